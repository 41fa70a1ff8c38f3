#pragma once

#include "impl/sim/strategy.hpp"

// Ways of choosing nodes. Among many nodes they choose neighbours, which keeps traces short.

namespace touchstone::attacks {

std::vector<NodeId> in_random_order(const NodeSet& nodes, Choices& choices);
// Of any size, from none to all.
NodeSet random_subset(const NodeSet& nodes, Choices& choices);
// So many of them, or all if there are fewer.
NodeSet random_group(const NodeSet& nodes, std::int64_t size, Choices& choices);
// Honest nodes that hold at least this share of all stake, and as little more as a few tries can find.
NodeSet honest_group(double share, const Powers& powers, Choices& choices);
// The same for half of the honest stake.
NodeSet honest_half(const Powers& powers, Choices& choices);

double share_of(const NodeSet& nodes, const Powers& powers);

}  // namespace touchstone::attacks
