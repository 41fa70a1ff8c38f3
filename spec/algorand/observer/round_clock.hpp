#pragma once

#include "spec/algorand/observer/history.hpp"
#include "spec/model/findings.hpp"

// Which guarantees bind the round after a block, and until when.

namespace touchstone::algorand::chain {

// A lazy user who rested through part of the round although it had a seat.
std::optional<NodeId> absent_verifier(const History& history, const BlockLog& block);

// A lazy user with a seat in the round, one of whose rests would have reached into it after the quickest rounds.
std::optional<NodeId> reckless_sleeper(const History& history, const BlockLog& block);

// Theorem 5.1 covers what is due in the round before this time.
Time calm_until(const History& history, const BlockLog& block);

// The leader, if it was honest and online when its turn came.
std::optional<NodeId> leader_if_honest(const History& history, const BlockLog& block);

struct Deadline {
  const Invariant* invariant;
  Time time;
  std::string reason;
  Step certifying_step;  // Its honest votes are to end the round.
};
// The bound of Theorem 5.1 (2) or (3). Nothing if Algorand'2 ran out of steps before a coin was lucky.
std::optional<Deadline> deadline_of(const History& history, const BlockLog& block);
// That bound, if the round was still open when it passed, before `horizon`.
std::optional<Deadline> missed_deadline(const History& history, const BlockLog& block, Time horizon);

}  // namespace touchstone::algorand::chain
