#pragma once

#include "impl/registry.hpp"
#include "spec/instant/instance.hpp"
#include "spec/instant/node.hpp"
#include "spec/instant/observer.hpp"
#include "tests/broken_node.hpp"

namespace touchstone::testing::broken_instant {

struct Sabotage {
  Defect defect{};
  std::function<void(instant::Rules&)> rules = [](instant::Rules&) {};
  bool understates_corruption = false;  // The observer is told of 30%.
};

// One of Instant's protocols with broken nodes, for as long as it lives. One at a time.
template <instant::Algorithm Which>
class Sabotaged {
 public:
  explicit Sabotaged(Sabotage how) : how_(std::move(how)) {
    current = &how_;
    subject.protocol.instantiate = [](const Settings& given) -> std::unique_ptr<Instance> {
      return std::make_unique<Broken>(Which, given);
    };
  }
  Sabotaged(const Sabotaged&) = delete;
  Sabotaged& operator=(const Sabotaged&) = delete;
  ~Sabotaged() { current = nullptr; }

  Subject subject = find_subject(ids.at(static_cast<std::size_t>(Which)));

 private:
  struct Broken final : instant::InstantInstance {
    using InstantInstance::InstantInstance;
    [[nodiscard]] Node make_node(NodeId /*node*/) const override {
      auto wrong = std::make_shared<instant::Rules>(*rules());
      current->rules(*wrong);
      return Node::of(BrokenNode(Node::of(instant::InstantNode(wrong)), current->defect));
    }
    [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override {
      auto claimed = std::make_shared<instant::Rules>(*rules());
      if (current->understates_corruption) {
        claimed->corrupt = 0.3;
        claimed->corruptible = Share{300'000}.of(claimed->least_awake);
      }
      return std::make_unique<instant::InstantObserver>(claimed, oracle);
    }
  };

  static constexpr std::array ids{"instant-committee", "instant-gradecast", "instant-bba", "instant-gc", "instant"};
  static inline const Sabotage* current = nullptr;
  Sabotage how_;
};

// As if it had worked something out wrongly: node 0 reports each output of one kind changed.
template <class Output>
Defect miscomputing(void (*change)(Output&)) {
  return {.outputs = [=](const Message& message, NodeId node) {
    if (message.as<Output>() == nullptr || node != NodeId{0}) return message;
    Output wrong = *message.as<Output>();
    change(wrong);
    return Message(std::move(wrong));
  }};
}

}  // namespace touchstone::testing::broken_instant
