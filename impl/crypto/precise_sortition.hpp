#pragma once

#include "spec/model/bytes.hpp"
#include "spec/model/units.hpp"

namespace touchstone::fast {

// Sortition for the digests that doubles cannot decide. The arguments must be within its domain.
Seats precise_sortition(Stake stake, Stake total, Seats size, const Digest& digest);

}  // namespace touchstone::fast
