#pragma once

#include "impl/report/result.hpp"

namespace touchstone::cli {

// This program's version, and an identifier that any change to its code changes.
const Maker& this_maker();

}  // namespace touchstone::cli
