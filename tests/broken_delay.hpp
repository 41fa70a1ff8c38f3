#pragma once

#include "impl/registry.hpp"
#include "spec/delay/ballot.hpp"
#include "spec/delay/instance.hpp"
#include "tests/broken_node.hpp"
#include "tests/support.hpp"

// Replicas of the paper Delay that are broken in one way.

namespace touchstone::testing::broken_delay {

struct Sabotage {
  Defect defect{};
  std::function<void(delay::Rules&)> rules = [](delay::Rules&) {};
};

// A protocol whose replicas are all broken for as long as this lives.
class Sabotaged {
 public:
  Sabotaged(std::string_view id, Sabotage how) : subject_(find_subject(id)), how_(std::move(how)) {
    current = &how_;
    using enum delay::Task;
    subject_.protocol.instantiate = id == "vdf-consensus"          ? instantiate<consensus>
                                    : id.starts_with("clock-sync") ? instantiate<clock>
                                                                   : instantiate<agreement>;
  }
  Sabotaged(const Sabotaged&) = delete;
  Sabotaged& operator=(const Sabotaged&) = delete;
  ~Sabotaged() { current = nullptr; }

  // With few nodes, unless the settings say otherwise.
  [[nodiscard]] Scenario scenario(const std::vector<std::string>& settings, const char* adversary) const {
    Scenario scenario = scenario_of(subject_, settings);
    if (scenario.settings.defines("scale") && !scenario.settings.has("scale")) scenario.settings.set("scale", "few");
    if (adversary != nullptr) scenario.adversary = &subject_.adversary(adversary);
    return scenario;
  }

 private:
  struct Broken final : delay::DelayInstance {
    using DelayInstance::DelayInstance;
    [[nodiscard]] Node make_node(NodeId /*node*/) const override {
      auto wrong = std::make_shared<delay::Rules>(rules());
      current->rules(*wrong);
      return Node::of(BrokenNode(node_with(wrong), current->defect));
    }
  };

  template <delay::Task Which>
  static std::unique_ptr<Instance> instantiate(const Settings& given) {
    return std::make_unique<Broken>(Which, given);
  }

  static inline const Sabotage* current = nullptr;
  Subject subject_;
  Sabotage how_;
};

inline Sabotage quorum_of(double share) {
  return {.rules = [=](delay::Rules& rules) {
    rules.ack_quorum = rules.quorum =
        std::max<std::int64_t>(1, static_cast<std::int64_t>(share * static_cast<double>(rules.quorum)));
  }};
}

inline Sabotage deaf(bool (*unheard)(const delay::Ballot&)) {
  return {{.misses = [=](const Event& event) {
    const auto* received = std::get_if<Received>(&event);
    return received != nullptr && unheard(*delay::ballot_in(received->message));
  }}};
}

template <delay::Stage Which>
Sabotage deaf_to_step() {
  return deaf([](const delay::Ballot& ballot) { return ballot.claim.stage == Which; });
}

inline Sabotage waiting(std::int64_t times, std::int64_t parts) {
  return {{.waits = [=](Time delay, TimerId) { return Time{std::max<std::int64_t>(1, delay.value * times / parts)}; }}};
}

// It reports a value of its own as committed.
inline Sabotage misreporting(delay::Value (*instead)(delay::Value, NodeId)) {
  using Commit = delay::Reached<delay::Milestone::committed>;
  return {{.outputs = [=](const Message& message, NodeId node) {
    const auto* commit = message.as<Commit>();
    return commit != nullptr ? Message(Commit{commit->epoch, instead(commit->value, node)}) : message;
  }}};
}

}  // namespace touchstone::testing::broken_delay
