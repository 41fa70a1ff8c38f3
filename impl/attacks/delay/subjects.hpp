#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks::delay {

Subject consensus();
Subject clock();
Subject agreement();
Subject sublinear_clock();
Subject sublinear_agreement();

}  // namespace touchstone::attacks::delay
