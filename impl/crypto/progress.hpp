#pragma once

#include <cstdint>
#include <functional>

namespace touchstone {

// Told now and then how many of an evaluation's squarings are done, starting with 0. It may throw to end the
// evaluation. An empty one is not called.
using Progress = std::function<void(std::uint64_t done, std::uint64_t total)>;

}  // namespace touchstone
