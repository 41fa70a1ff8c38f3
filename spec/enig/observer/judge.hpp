#pragma once

#include "spec/enig/invariants.hpp"
#include "spec/enig/observer/history.hpp"
#include "spec/model/text.hpp"

namespace touchstone::enig {

std::string show(const Choice& value);

// The value of all acts, if there are any and they have the same.
std::optional<Choice> common_value(const Acts& acts);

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

  [[nodiscard]] Office office_of(NodeId node, const Slot& step) const;
  // The holder of the step's best ticket, and that ticket.
  [[nodiscard]] std::pair<NodeId, std::uint64_t> leader(const Slot& step) const;
  // Appendix B: why some committee of the round is not sound, if one is not.
  [[nodiscard]] std::optional<std::string> failed_premise() const;

  void breach(const Invariant& invariant, const std::string& explanation) const;
  // Unless the interval leaves a period of synchrony. A party that never ends is left to the check of termination.
  void check_deadline(const Invariant& invariant, std::string_view what, Time from, Time allowed, Time ended) const;
};

// Sections 6 and 7.
void check_attempts(const Judge& judge);
// Section 8.
void check_round(const Judge& judge);

}  // namespace touchstone::enig
