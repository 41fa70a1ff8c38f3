#pragma once

#include "impl/attacks/generic/corruption.hpp"
#include "impl/sim/strategy.hpp"

namespace touchstone::attacks {

// Corrupts all that it can before the start. Honest messages are as slow as allowed, unless a part hastens them.
template <std::unique_ptr<Strategy> (*... Parts)()>
Team corrupting(const Instance& /*instance*/, Choices& /*choices*/) {
  return team(corrupt_at_once(), Parts()...);
}

// For a strategy that does its own corrupting.
template <std::unique_ptr<Strategy> (*Part)()>
Team alone(const Instance& /*instance*/, Choices& /*choices*/) {
  return team(Part());
}

// The adversaries that work on any protocol, followed by `specific`.
std::vector<Adversary> with_generic_adversaries(std::initializer_list<Adversary> specific);

}  // namespace touchstone::attacks
