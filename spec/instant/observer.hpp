#pragma once

#include "spec/instant/history.hpp"
#include "spec/model/erasure_watch.hpp"
#include "spec/model/observer.hpp"

namespace touchstone::instant {

// Keeps the history of a run, and judges its timing.
class InstantObserver final : public Observer {
 public:
  InstantObserver(std::shared_ptr<const Rules> rules, Oracle& oracle);

  void on_input(Time now, NodeId node, const Message& input) override;
  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_erasure(NodeId node, KeySlot slot) override { keys_.note_erasure({node, slot}); }
  void on_roster(Time now, const NodeSet& asleep) override;
  void on_corruption(Time now, NodeId node) override;
  [[nodiscard]] Time horizon() const override { return std::int64_t{rules_->rounds.value} * rules_->round_time(); }
  Findings judge() override;

 private:
  // The node has been alert through this tick.
  void require_caught_up(NodeId node, Time through);

  std::shared_ptr<const Rules> rules_;
  History history_;
  NodeSet asleep_;
  NodeSet begun_;
  Stake corrupt_stake_;
  std::vector<Round> round_of_;
  ErasureWatch keys_;
  Findings findings_;
};

}  // namespace touchstone::instant
