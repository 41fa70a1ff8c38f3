#pragma once

#include "spec/sleepy/fork_bound.hpp"
#include "spec/sleepy/rules.hpp"

namespace touchstone::sleepy {

// How the adversary of one run could choose its lottery.
struct Liberties {
  std::uint64_t keys = 1;  // For each corrupt node.
  bool corrupts_late = false;
};

// Upper bounds on the chances that one run's lottery is unkind: the constants that the theorems leave out.
class Chances {
 public:
  Chances(const Rules& rules, Liberties liberties);

  // Anywhere in the run, and for one given block.
  [[nodiscard]] double room_for_a_fork() const { return in_run_; }
  [[nodiscard]] double room_to_undo_a_block() const { return of_block_; }
  // That a window of this length has fewer alert leaders, each Delta after the last and Delta before its end.
  [[nodiscard]] double less_growth_than(std::int64_t blocks, Time window) const;
  // These two are of the whole run.
  [[nodiscard]] double more_leaders_than(std::int64_t steps) const;
  [[nodiscard]] double less_quality_than(double mu) const;

 private:
  [[nodiscard]] double at_best_choice(double chance) const { return for_any_choice(chance, log_of_choices_); }

  const Rules& rules_;
  double log_of_choices_;
  double in_run_ = 1;
  double of_block_ = 1;
};

// Rounds a chance up to a power of two, so that runs of different settings are tested together.
double pooled(double chance);

}  // namespace touchstone::sleepy
