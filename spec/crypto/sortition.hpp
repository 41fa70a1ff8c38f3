#pragma once

#include "spec/model/bytes.hpp"
#include "spec/model/units.hpp"

namespace touchstone {

inline constexpr Seats max_committee{100'000};

// Throws InputError unless total > 0, stake <= total, size <= total and size <= max_committee.
void require_sortition_domain(Stake stake, Stake total, Seats size);

namespace reference {

// The least j with digest / (2^256 - 1) <= P[Binomial(stake, size / total) <= j], exactly. The digest is big-endian.
Seats sortition(Stake stake, Stake total, Seats size, const Digest& digest);

}  // namespace reference
}  // namespace touchstone
