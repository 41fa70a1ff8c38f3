#pragma once

#include "impl/sim/trace.hpp"

namespace touchstone {

// A trace that violates the same invariant with as little of the adversary's doing as a bounded search can find.
// It works on moves, so it serves every source of choices. The same trace always shrinks to the same result.
Trace shrink(const Trace& violating);

}  // namespace touchstone
