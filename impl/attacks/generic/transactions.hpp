#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks {

// An environment that gives some two dozen transactions to alert nodes, over a run of fixed duration.
std::unique_ptr<Strategy> transactions(const Instance& instance);

}  // namespace touchstone::attacks
