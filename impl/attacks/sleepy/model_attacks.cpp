// Attacks on the setting of Sleepy: who sleeps, and when.

#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/generic/sleep.hpp"
#include "impl/attacks/sleepy/attacks.hpp"
#include "impl/attacks/sleepy/miner.hpp"

namespace touchstone::attacks::sleepy {
namespace {

// 6.1: puts to sleep whoever the common string alone would elect. That is every leader of Figure 1, and says nothing
// about those of Figure 4.
class SleepLeaders final : public Miner {
 private:
  void on_step() override {
    if (!powers().can_set_roster()) return;
    NodeSet asleep;
    powers().honest().for_each([&](NodeId node) {
      if (lottery().elects(node, powers().now()) && powers().leaves_enough_alert(asleep | NodeSet{node}))
        asleep.insert(node);
    });
    if (asleep != powers().asleep()) powers().set_roster(powers().now(), asleep);
  }
};

// Theorem 10: one node sleeps from the start, while the corrupt nodes run the protocol among themselves. It wakes to
// their chain first.
class LateJoiner final : public Miner {
 private:
  void on_start() override {
    for (const NodeId node : in_random_order(powers().honest(), choices())) {
      if (powers().leaves_enough_alert({node})) joiner_ = {node};
    }
    wakes_at_ = Time{rules().steps.value * 9 / 10};
    if (joiner_.empty()) return;
    powers().set_roster(Time{0}, joiner_);
    powers().set_roster(wakes_at_, {});
  }

  void on_step() override {
    if (powers().now() == wakes_at_) publish(genesis(), potential(genesis()), joiner_);
  }

  NodeSet joiner_;
  Time wakes_at_;
};

}  // namespace

std::unique_ptr<Strategy> sleep_leaders() { return std::make_unique<SleepLeaders>(); }
std::unique_ptr<Strategy> deceive_late_joiner() { return std::make_unique<LateJoiner>(); }

}  // namespace touchstone::attacks::sleepy
