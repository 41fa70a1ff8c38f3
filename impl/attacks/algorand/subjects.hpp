#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks::algorand {

Subject bba();
Subject gc();
Subject ba();
Subject algorand1();
Subject algorand2();

}  // namespace touchstone::attacks::algorand
