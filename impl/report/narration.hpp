#pragma once

#include "impl/sim/moves.hpp"

namespace touchstone {

// "vote round=2 step=4 bit=0". Proofs are left out, and so is a field that only names `speaker`.
std::string describe(const Message& message, std::optional<NodeId> speaker = std::nullopt);

// The run in words. Nodes that do the same at one tick share a line, and long lists of like things become one.
std::vector<std::string> narrate(const Story& story);

}  // namespace touchstone
