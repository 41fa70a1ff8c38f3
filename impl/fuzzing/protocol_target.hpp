#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone {

// One run for a fuzzer. On a violation it stores the shrunk trace in touchstone-out, tells its story and aborts.
//
// TOUCHSTONE_SCENARIO may name the one scenario to run. TOUCHSTONE_FEEDBACK=off keeps protocol state from the fuzzer.
void fuzz_protocol(const Subject& subject, ByteView input);

}  // namespace touchstone
