#pragma once

#include "spec/crypto/sortition.hpp"

namespace touchstone::fast {

// Equal to reference::sortition on every input. It walks in doubles, and with more bits when they cannot decide.
Seats sortition(Stake stake, Stake total, Seats size, const Digest& digest);

}  // namespace touchstone::fast
