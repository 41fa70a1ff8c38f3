#pragma once

#include "spec/delay/observer/committees.hpp"

namespace touchstone::delay {

// Judges Figure 2.
class ConsensusObserver final : public CommitteeObserver {
 public:
  ConsensusObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, bool speeds_differ);

  void on_input(Time now, NodeId node, const Message& input) override;
  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_corruption(Time now, NodeId node) override;
  void on_injection(Time now, NodeId node, const Message& message) override;
  [[nodiscard]] Time horizon() const override;
  Findings judge() override;

 private:
  using Commit = Reached<Milestone::committed>;

  void commit(NodeId node, const Commit& commit);
  // What the sender had said in that step while it was honest.
  [[nodiscard]] std::optional<Value> said_by(NodeId sender, const Claim& claim) const;
  [[nodiscard]] std::optional<NodeId> sole_honest_leader(Round epoch) const;
  void check_validity();
  void check_multicasts();
  void check_epochs(Round through);
  void try_epochs(Round through);

  // The failed draws on which each guarantee rests.
  [[nodiscard]] std::optional<Excuse> false_closing() const;
  [[nodiscard]] std::optional<Excuse> byzantine_in(Epochs epochs) const;
  std::optional<Excuse> room_for_two(Round epoch);
  [[nodiscard]] std::optional<Excuse> broken_locks(Epochs epochs) const;
  [[nodiscard]] std::optional<Excuse> spoiled(Round epoch) const;

  Round last_epoch_;
  std::vector<Value> inputs_;
  std::set<Value> corrupt_proposals_;
  std::optional<std::pair<NodeId, Commit>> first_commit_;
  std::optional<std::string> second_vote_;  // The first that counted.
  NodeSet committed_;
  std::map<NodeId, Round> commit_epochs_;
  std::optional<Round> final_epoch_;  // The first by whose end all honest replicas had committed.
};

}  // namespace touchstone::delay
