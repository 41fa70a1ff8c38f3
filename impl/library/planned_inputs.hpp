#pragma once

#include "impl/sim/strategy.hpp"
#include "include/touchstone/protocol.hpp"

namespace touchstone::library {

// Asks `user` for a run's inputs at its first turn, and gives each when it is due. `user` must outlive it.
std::unique_ptr<Strategy> planned_inputs(const UserProtocol& user);

}  // namespace touchstone::library
