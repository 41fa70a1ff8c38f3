#pragma once

#include <map>

#include "spec/instant/outputs.hpp"
#include "spec/instant/rules.hpp"
#include "spec/model/findings.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::instant {

template <class Output>
using ByNode = std::vector<std::pair<NodeId, Shared<Output>>>;

// What honest nodes said in one step, and what they made of it.
struct StepLog {
  std::map<NodeId, Shared<Claim>> spoken;
  NodeSet forwarded;  // In the step after.
  ByNode<Elected> elected;
  ByNode<Selected> selected;
  ByNode<Accepted> accepted;
  ByNode<Iterated> iterated;

  // The value of all honest speakers, if they have one in common.
  [[nodiscard]] std::optional<Value> unanimous() const;
};

struct RoundLog {
  std::map<Step, StepLog> steps;
  ByNode<Graded> graded;
  ByNode<Halted> halted;
};

struct History {
  const Rules& rules;
  Oracle& oracle;
  std::vector<RoundLog> rounds;
  std::vector<Value> initial;
  NodeSet corrupt{};
  std::vector<std::pair<Time, Transaction>> transactions{};
};

// Judges the steps and rounds in order, so that a failed premise excuses only what comes after it.
void check_history(const History& history, Findings& findings);

}  // namespace touchstone::instant
