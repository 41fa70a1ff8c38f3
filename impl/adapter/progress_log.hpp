#pragma once

#include <chrono>
#include <iosfwd>

#include "impl/crypto/progress.hpp"

namespace touchstone {

// Writes a line each time an evaluation has gone on for another `interval`, so a short one writes nothing.
Progress progress_log(std::ostream& log, std::chrono::milliseconds interval = std::chrono::seconds(2));

}  // namespace touchstone
