#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks::sleepy {

Subject sleepy();
Subject sleepy_adaptive();

}  // namespace touchstone::attacks::sleepy
