#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks {

// The adversaries that work on any protocol, followed by `specific`.
std::vector<Adversary> with_generic_adversaries(std::initializer_list<Adversary> specific);

}  // namespace touchstone::attacks
