#pragma once

#include "spec/algorand/observer/history.hpp"

// What the lottery gave in each step, and how likely it was to fall short.

namespace touchstone::algorand::chain {

// A verifier is bad in a step if the adversary ever held its key for that step.
bool is_bad(const History& history, const BlockLog& block, NodeId node, Step step);

struct Committee {
  Seats good;
  Seats bad;
  // Good seats that need not vote: a lazy user looks only at the steps of its stash, and may rest through a later one.
  Seats idle;
  Stake idle_stake;

  [[nodiscard]] bool is_sound(const Rules& rules) const;  // 5.1 or 6.1
  [[nodiscard]] bool has_honest_quorum(const Rules& rules) const { return good - idle >= rules.threshold; }
};
Committee committee_of(const History& history, const BlockLog& block, Step step);

// Bounds for one step, against an adversary that holds all that it may.
struct StepRisks {
  double unsound;
  double no_honest_quorum;
};
StepRisks step_risks(const History& history, Stake idle);

// 10.1: that two steps of rival branches have 2 t_H seats together, with each honest user counted on one.
double two_branch_risk(const History& history);

}  // namespace touchstone::algorand::chain
