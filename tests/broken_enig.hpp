#pragma once

#include "impl/registry.hpp"
#include "spec/enig/instance.hpp"
#include "tests/broken_node.hpp"
#include "tests/support.hpp"

namespace touchstone::testing::broken_enig {

// What is wrong with every party of one of Enig's protocols.
struct Sabotage {
  Defect defect{};
  std::function<void(enig::Rules&)> rules = [](enig::Rules&) {};
  Node (*party)(const std::shared_ptr<const enig::Rules>&) = nullptr;  // In place of the right one.
};

template <class Kind>
Sabotage changing(const std::function<void(Kind&, NodeId)>& change) {
  return {{.outputs = [=](const Message& message, NodeId node) {
    if (message.as<Kind>() == nullptr) return message;
    Kind changed = *message.as<Kind>();
    change(changed, node);
    return Message(changed);
  }}};
}

// The protocol with such parties. Only one may exist at a time.
template <enig::Part Which>
class Sabotaged {
 public:
  explicit Sabotaged(Sabotage how) : subject_(find_subject(ids.at(static_cast<std::size_t>(Which)))) {
    sabotage = std::move(how);
    subject_.protocol.instantiate = [](const Settings& given) -> std::unique_ptr<Instance> {
      return std::make_unique<Broken>(Which, given);
    };
  }

  [[nodiscard]] Scenario scenario(const std::vector<std::string>& settings, const char* adversary) const {
    Scenario scenario = scenario_of(subject_, settings);
    if (adversary != nullptr) scenario.adversary = &subject_.adversary(adversary);
    return scenario;
  }

 private:
  struct Broken final : enig::EnigInstance {
    using EnigInstance::EnigInstance;
    [[nodiscard]] Node make_node(NodeId /*node*/) const override {
      auto wrong = std::make_shared<enig::Rules>(rules());
      sabotage.rules(*wrong);
      return Node::of(
          BrokenNode(sabotage.party != nullptr ? sabotage.party(wrong) : node_with(wrong), sabotage.defect));
    }
  };

  static constexpr std::array ids{"yabba", "freeze", "wba", "enig-hbd", "enig-sps"};
  static inline Sabotage sabotage;
  Subject subject_;
};

}  // namespace touchstone::testing::broken_enig
