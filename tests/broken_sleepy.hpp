#pragma once

#include "impl/registry.hpp"
#include "spec/sleepy/instance.hpp"
#include "spec/sleepy/node.hpp"
#include "spec/sleepy/observer.hpp"
#include "tests/broken_node.hpp"

namespace touchstone::testing {

struct SleepySabotage {
  Defect defect{};
  std::function<void(sleepy::Rules&)> rules = [](sleepy::Rules&) {};
  std::function<void(sleepy::Rules&)> claimed_rules = [](sleepy::Rules&) {};
};

// `sleepy` with broken nodes or false claims. One at a time.
class BrokenSleepy {
 public:
  explicit BrokenSleepy(SleepySabotage how) {
    sabotage() = std::move(how);
    subject.protocol.instantiate = [](const Settings& given) -> std::unique_ptr<Instance> {
      return std::make_unique<Broken>(sleepy::Election::open, given);
    };
  }

  Subject subject = find_subject("sleepy");

 private:
  static SleepySabotage& sabotage() {
    static SleepySabotage present;
    return present;
  }

  struct Broken final : sleepy::SleepyInstance {
    using SleepyInstance::SleepyInstance;
    [[nodiscard]] std::shared_ptr<const sleepy::Rules> changed(
        const std::function<void(sleepy::Rules&)>& change) const {
      auto wrong = std::make_shared<sleepy::Rules>(*rules());
      change(*wrong);
      return wrong;
    }
    [[nodiscard]] Node make_node(NodeId /*node*/) const override {
      return Node::of(BrokenNode(Node::of(sleepy::SleepyNode(changed(sabotage().rules))), sabotage().defect));
    }
    [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override {
      return std::make_unique<sleepy::SleepyObserver>(changed(sabotage().claimed_rules), oracle);
    }
  };
};

}  // namespace touchstone::testing
