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
  std::vector<Shared<Statement>> annexes;  // The statements that have one.
  NodeSet forwarded;                       // In the step after.
  ByNode<Elected> elected;
  ByNode<Selected> selected;
  ByNode<Accepted> accepted;
  ByNode<Iterated> iterated;

  // The value of all honest speakers, if they have one in common.
  [[nodiscard]] std::optional<Value> unanimous() const;
  // Whether the iteration with this vote left all honest nodes with one bit.
  [[nodiscard]] bool ends_in_agreement() const;
};

struct RoundLog {
  std::map<Step, StepLog> steps;
  ByNode<Graded> graded;
  ByNode<Halted> halted;

  // A node that halted with another output than the first, or null.
  [[nodiscard]] const NodeId* dissenter() const;
};

struct History {
  const Rules& rules;
  Oracle& oracle;
  std::vector<RoundLog> rounds;
  std::vector<Value> initial;
  NodeSet corrupt{};
  std::vector<std::pair<Time, NodeId>> corruptions{};
  std::map<Time, NodeSet> rosters{};  // Who is asleep from then on.
  std::vector<std::pair<Time, Transaction>> transactions{};
};

void check_history(const History& history, Findings& findings);

}  // namespace touchstone::instant
