#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks {

// Goes ahead of whatever the rest of the adversary sends, with repeats of it, or with copies under every other name,
// for another round or step, or with the best proofs that one could wish for. A correct node makes nothing of them. One
// that lacks a check sees a quorum for whatever it was being pushed towards.
std::unique_ptr<Strategy> counterfeits();

}  // namespace touchstone::attacks
