#pragma once

#include "spec/delay/observer/committees.hpp"

namespace touchstone::delay {

// Judges Figure 2.
class ConsensusObserver final : public CommitteeObserver {
 public:
  ConsensusObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, bool speeds_differ);

  void on_input(Time now, NodeId node, const Message& input) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_corruption(Time now, NodeId node) override;
  void on_injection(Time now, NodeId node, const Message& message) override;
  [[nodiscard]] Time horizon() const override;
  Findings judge() override;

 private:
  // Whether the sender had spoken in that step while it was honest.
  [[nodiscard]] bool reuses_key(NodeId sender, const Claim& claim) const;
  void check_epochs(Round through);

  Round last_epoch_;
  std::map<NodeId, Value> inputs_;
  std::optional<std::pair<NodeId, Reached<Milestone::committed>>> first_commit_;
  NodeSet committed_;
  std::map<NodeId, Round> commit_epochs_;
  Round latest_commit_;
  bool all_committed_ = false;
};

}  // namespace touchstone::delay
