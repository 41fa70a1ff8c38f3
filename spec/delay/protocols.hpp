#pragma once

#include "spec/model/protocol.hpp"

// Dryja, Liu and Narula, "A Lower Bound for Byzantine Agreement and Consensus for Adaptive Adversaries using VDFs".

namespace touchstone::delay {

Protocol consensus_protocol();
Protocol clock_protocol();
Protocol agreement_protocol();
Protocol sublinear_clock_protocol();
Protocol sublinear_agreement_protocol();

}  // namespace touchstone::delay
