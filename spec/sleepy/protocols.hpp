#pragma once

#include "spec/model/protocol.hpp"

// Pass and Shi, "The Sleepy Model of Consensus".

namespace touchstone::sleepy {

Protocol sleepy_protocol();
Protocol sleepy_adaptive_protocol();

}  // namespace touchstone::sleepy
