#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks::instant {

Subject committee();
Subject gradecast();
Subject bba();
Subject gc();
Subject instant();

}  // namespace touchstone::attacks::instant
