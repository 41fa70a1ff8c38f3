#pragma once

#include <array>
#include <vector>

#include "spec/sleepy/margin.hpp"

// The chance that the recurrence of margin.hpp leaves room for a fork: an upper bound for every adversary.

namespace touchstone::sleepy {

// What the model fixes of a step's leaders, however the stake is divided and whoever sleeps.
struct Leaders {
  double corrupt;  // The most that are expected to be corrupt,
  double alert;    // the fewest that are expected to be alert,
  double all;      // and those expected if nobody sleeps.
  std::int64_t delta;
  std::int64_t offset = 0;
  bool corrupts_late = false;  // So the corrupt leaders of the past may have been among its alert ones.
};

// Works backwards from the fork, by half a block at a time, through a table of reaches and margins.
class ForkBound {
 public:
  // The table ends where an anchor falls with `negligible`, or at `widest`. What lies beyond counts against safety.
  ForkBound(const Leaders& leaders, double negligible, std::int64_t widest);

  // Goes on to `depth`, unless `of_block` is down to `enough` or `most_work` cells have been filled before that.
  // The chances fall with the depth, so they bound those of any greater one.
  void deepen(std::int64_t depth, double enough, double most_work);

  // Whether anchors come faster than they fall. If not, every chance is 1.
  [[nodiscard]] bool has_drift() const { return !falls_.empty(); }
  // The table tells nothing below this.
  [[nodiscard]] double resolution() const { return has_drift() ? falls_.back()[0] : 1; }
  [[nodiscard]] std::int64_t depth() const { return half_blocks_ / 2; }
  // That the block which follows the honest chain of a given step is confirmed and ever undone, after any past.
  [[nodiscard]] double of_block() const;
  // That there is room for a fork that parts before every anchor.
  [[nodiscard]] double from_genesis() const;
  // That there is room for any fork in so many steps. Each is charged to the last anchor that stands before it.
  [[nodiscard]] double in_run(std::int64_t steps) const;

 private:
  static constexpr std::size_t kinds_of_turn = 8;
  static constexpr std::size_t layers_kept = 4;  // A turn gives at most 3 half blocks.
  using Law = std::array<double, kinds_of_turn>;
  struct Cell {
    std::uint32_t place;
    std::array<std::uint32_t, kinds_of_turn> next;
    std::array<std::uint8_t, kinds_of_turn> half_blocks;
  };

  void find_falls(double negligible, std::int64_t widest);
  void lay_out();
  void lay_out_after_anchor();
  void add_layer();
  [[nodiscard]] double fall_from(std::int64_t margin, Standing::Burst burst) const;
  [[nodiscard]] double reach_at_least(std::int64_t reach) const;
  [[nodiscard]] std::uint32_t place_of(const Standing& standing) const;
  // The same, while an earlier anchor with this margin must not fall.
  [[nodiscard]] std::uint32_t place_of(const Standing& standing, std::int64_t earlier) const;

  double most_alert_;
  std::vector<Law> laws_;  // The adversary takes the worst at each turn.
  std::size_t kinds_in_use_;
  std::vector<std::array<double, 2>> falls_;  // That a margin ever comes to 0, in a barren burst and in another.
  std::int64_t width_ = 0;
  std::vector<Cell> cells_;
  // By the half blocks that a fork still lacks, and then by standing: the chance that it gets them and meets margin 0.
  std::array<std::vector<double>, layers_kept> layers_;
  std::int64_t half_blocks_ = 0;
  std::vector<double> by_depth_;
};

// The logarithm of the number of lotteries that an adversary can choose among (Claim 1 of 7.2, and 7.4).
double log_of_choices(std::uint64_t nodes, std::uint64_t most_corrupt, std::uint64_t keys, bool corrupts_late);
// The union bound over them.
double for_any_choice(double chance, double log_of_choices);

}  // namespace touchstone::sleepy
