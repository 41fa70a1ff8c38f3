#pragma once

#include <vector>

#include "spec/model/units.hpp"

namespace touchstone::sleepy {

// The leaders of one step.
struct Slot {
  std::uint32_t alert = 0;      // Never corrupted, and awake.
  bool corrupt = false;         // Corrupted at any time: a key serves for past steps too.
  std::uint32_t turncoats = 0;  // Alert in this step, and corrupted later.
};

// Convergence opportunities, adversarial slots and strong pivots (5.2, 5.4, 5.6.1). Step 0 is the genesis.
class LotteryRecord {
 public:
  LotteryRecord(const std::vector<Slot>& slots, Time delta);

  // Up to and including a step, which may lie outside the run.
  [[nodiscard]] std::int64_t opportunities(Time through) const { return at(opportunities_, through); }
  [[nodiscard]] std::int64_t adversarial(Time through) const { return at(adversarial_, through); }
  [[nodiscard]] std::int64_t elected(Time through) const { return at(elected_, through); }
  [[nodiscard]] bool is_opportunity(Time step) const { return opportunities(step) > opportunities(step.previous()); }

  // The latest convergence opportunity that is a strong pivot of the run up to `now`, counting only opportunities
  // whose Delta steps have passed. This stands for Lemma 5's waiting time. Step 0 if there is none.
  [[nodiscard]] Time pivot(Time now) const { return {at(pivots_, now)}; }

 private:
  static std::int64_t at(const std::vector<std::int64_t>& series, Time step);
  void find_pivots();

  Time delta_;

  std::vector<std::int64_t> opportunities_;
  std::vector<std::int64_t> adversarial_;
  std::vector<std::int64_t> elected_;
  std::vector<std::int64_t> pivots_;
};

}  // namespace touchstone::sleepy
