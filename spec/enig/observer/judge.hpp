#pragma once

#include "spec/enig/observer/committees.hpp"
#include "spec/enig/observer/grounds.hpp"
#include "spec/model/text.hpp"

namespace touchstone::enig {

std::string show(const Choice& value);

// The value of all acts, if there are any and they have the same.
std::optional<Choice> common_value(const Acts& acts);

// The excused breaches that later rounds suffer from.
struct Setbacks {
  std::optional<Excuse> fork;  // The final blocks are not one chain.
  Round fork_round;
  std::optional<Excuse> straggler;  // A party did not end a round along with the others.
};

// The evidence on one round.
struct Judge {
  const Truth& truth;
  const Rules& rules;
  const RoundLog& log;
  const BlockTree& tree;
  const NodeSet& honest;
  const Outages& outages;
  Oracle& oracle;
  Findings& findings;
  const Chances& chances;
  const Setbacks& setbacks;
  Step only_attempt{};  // If set, the steps of other attempts and phases excuse nothing.
  Step only_phase{};

  [[nodiscard]] Judge within(Step attempt, Step phase = {}) const;
  [[nodiscard]] Committees committees() const { return {rules, log, honest, oracle}; }
  [[nodiscard]] Slot slot(Stage stage, Step attempt = {}, Step phase = {}) const {
    return {log.network.round(), attempt, phase, stage};
  }
  // A role stays honest once it has spoken, because its key is gone. A party that keeps its key must stay honest
  // itself.
  [[nodiscard]] Acts taken(const Slot& step) const;
  // Those of `taken` that had a seat.
  [[nodiscard]] Acts spoken(const Slot& step) const;
  // The time by which every honest party had done something in one of the lists; `never` if one had not.
  [[nodiscard]] Time all_done(std::initializer_list<const Acts*> lists) const;
  // The same for the first step of a protocol, or else its result. It waits for every role of `taken`.
  [[nodiscard]] Time all_begun(const Slot& first, const Acts& results) const;

  [[nodiscard]] Office office_of(NodeId node, const Slot& step) const;
  // The holder of the step's best ticket, and that ticket.
  [[nodiscard]] std::pair<NodeId, std::uint64_t> leader(const Slot& step) const;
  // A failed draw on which the guarantee rests.
  [[nodiscard]] std::optional<Excuse> excuse_for(const Invariant& guarantee) const;

  void breach(const Invariant& invariant, const std::string& explanation) const;
  void breach_justification(const Slot& step, const std::string& explanation) const;
  // Unless the interval leaves a period of synchrony. A party that never ends is left to the check of termination.
  void check_deadline(const Invariant& invariant, std::string_view what, Time from, Time allowed, Time ended) const;
  void check_termination(Time last_progress, bool ran_away) const;

 private:
  [[nodiscard]] std::optional<Excuse> failure_of(const Ground& ground) const;
  [[nodiscard]] std::optional<Excuse> shortage_before(const NodeSet& stuck) const;
  void record(const std::optional<Excuse>& excuse, const Invariant& invariant, const std::string& explanation) const;
};

// Sections 6 and 7.
void check_attempts(const Judge& judge);
// Section 8.
void check_round(const Judge& judge);

}  // namespace touchstone::enig
