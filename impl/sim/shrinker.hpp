#pragma once

#include "impl/sim/trace.hpp"

namespace touchstone {

struct Shrunk {
  Trace trace;
  std::optional<std::string> fault;  // Of the harness, on the first of the shorter traces that met one.
};

// A trace that violates the same invariant with as little of the adversary's doing as a bounded search can find.
// It works on moves, so it serves every source of choices. The same trace always shrinks to the same result.
Shrunk shrink(const Trace& violating);

}  // namespace touchstone
