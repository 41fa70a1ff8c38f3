#pragma once

#include "spec/algorand/chain/round_record.hpp"
#include "spec/model/node.hpp"

namespace touchstone::algorand {

// What the steps of a round can see and do, on the branch that the user follows.
struct Duty {
  const Rules& rules;
  const RoundRecord& record;
  const Status* status;  // S^r; null while an earlier block is missing.
  Context& context;
  std::uint32_t attempt;  // Counts the rounds begun, so that timers of an abandoned one can be told apart.
  bool& has_acted;        // Set once a step after the first is done, with or without a seat.

  // The timeout comes back as this step.
  void set_timer(Step step, Time delay) const { context.set_timer(delay, TimerId{attempt} << 32U | step.value); }
  static std::uint32_t attempt_of(TimerId timer) { return static_cast<std::uint32_t>(timer >> 32U); }
  static Step step_of(TimerId timer) { return {static_cast<std::uint32_t>(timer)}; }

  void wait(Step step, Time at_most) const;
  // If selected: signs, destroys the key, and then propagates.
  void vote(Step step, const Choice& choice) const;
  [[nodiscard]] std::optional<Shared<Proposal>> valid_proposal(std::optional<NodeId> leader) const;
};

inline BlockRef reference_to(const Shared<Proposal>& proposal) {
  return {block_hash(proposal), proposal->block.credential.leader};
}

}  // namespace touchstone::algorand
