#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks::enig {

Subject yabba();
Subject freeze();
Subject wba();
Subject hbd();
Subject sps();

}  // namespace touchstone::attacks::enig
