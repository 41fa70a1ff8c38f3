#pragma once

#include "spec/model/observer.hpp"
#include "spec/sleepy/chances.hpp"
#include "spec/sleepy/ideal_tree.hpp"
#include "spec/sleepy/lottery_record.hpp"

namespace touchstone::sleepy {

// Follows the run as one of the ideal protocol (Figure 3), and notes which chains alert nodes held when.
class SleepyObserver final : public Observer {
 public:
  SleepyObserver(std::shared_ptr<const Rules> rules, Oracle& oracle);

  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_delivery(Time now, NodeId node, const Message& message) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_roster(Time now, const NodeSet& asleep) override;
  void on_clock(NodeId node, Time offset) override;
  void on_corruption(Time now, NodeId node) override;
  void on_injection(Time now, NodeId node, const Message& message) override;
  [[nodiscard]] Time horizon() const override { return rules_->steps; }
  Findings judge() override;

 private:
  struct NodeLog {
    Time offset;
    Branch* chain = nullptr;
    Time since;               // By its own clock: when it took the chain, or last woke.
    std::int64_t owed = 0;    // The longest valid chain that it has been given,
    Time owed_at;             // and the step by whose end it must have as much.
    std::vector<Time> mined;  // Steps in which it made a block.
    Time corrupted = never;
    bool has_been_awake = true;
  };

  [[nodiscard]] bool is_alert(NodeId node) const {
    return !corrupt_.contains(node) && !rosters_.rbegin()->second.contains(node);
  }
  // Ends the holding of its chain with the step before `now`.
  void close_holding(Time now, NodeId node);
  void check_debt(Time now, NodeId node);
  std::vector<Slot> draw_slots();
  [[nodiscard]] Liberties liberties_taken() const;

  std::shared_ptr<const Rules> rules_;
  Oracle& oracle_;
  IdealTree tree_;
  std::vector<NodeLog> nodes_;
  NodeSet corrupt_;
  std::map<Time, NodeSet> rosters_{{Time{0}, {}}};
  std::vector<std::pair<Time, Transaction>> transactions_;
  std::map<std::pair<NodeId, Time>, Digest> corrupt_slots_;
  Findings findings_;
};

}  // namespace touchstone::sleepy
