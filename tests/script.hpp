#pragma once

#include <functional>

#include "impl/registry.hpp"
#include "tests/support.hpp"

namespace touchstone::testing {

struct Script final : Strategy {
  explicit Script(std::function<void(Powers&)> turn) : on_turn(std::move(turn)) {}
  void act(Powers& powers, Choices& /*choices*/) override { on_turn(powers); }
  std::function<void(Powers&)> on_turn;
};

// One run, with the plainest open settings, in which `turn` is the whole adversary.
inline void play(const char* id, const std::vector<std::string>& settings, std::function<void(Powers&)> turn,
                 CryptoKind crypto = CryptoKind::ideal) {
  SeededChoices choices(0);
  simulate(*plainest_instance(scenario_of(find_subject(id), settings)), crypto, 1,
           team(std::make_unique<Script>(std::move(turn))), choices, nullptr);
}

}  // namespace touchstone::testing
