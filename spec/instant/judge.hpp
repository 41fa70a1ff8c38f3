#pragma once

#include "spec/instant/history.hpp"

namespace touchstone::instant {

// What the checks of all algorithms share as they go through a history.
struct Judge {
  const History& history;
  Findings& findings;
  Round round{};
  std::optional<std::string> failed_premise{};  // The first so far.

  [[nodiscard]] const Rules& rules() const { return history.rules; }
  [[nodiscard]] const RoundLog& log() const { return history.rounds[round.value]; }
  void fail_premise(std::string why) {
    if (!failed_premise) failed_premise = std::move(why);
  }
  // Excused if a premise has failed.
  void breach(const Invariant& invariant, const std::string& what);
  // One trial of each claim a run keeps the trials independent.
  void try_once(const Invariant& claim, double least_probability, bool success);

  // The honest speakers' seats among the least tickets of a step.
  [[nodiscard]] View honest_core(Step step) const;
  // The message of the least ticket's holder, if that is honest.
  [[nodiscard]] std::optional<Value> honest_leaders_value(Step step) const;
};

// Propositions 1 and 2, and Lemma 1.
void check_election(Judge& judge, Step step);
View check_committee(Judge& judge, Step step);
void check_broadcast(Judge& judge, Step step, const View& core);

}  // namespace touchstone::instant
