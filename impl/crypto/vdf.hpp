#pragma once

#include "spec/model/bytes.hpp"

// The delay function of the protocols: Wesolowski's, over RSA-2048.

namespace touchstone {

// The output and then its proof, 256 bytes each. Throws InputError unless the count is from 1 to 2^32.
Bytes prove_delay(ByteView input, std::uint64_t iterations);
// Accepts only the bytes that prove_delay gives. Never throws: no proof is right for a count of 0.
bool verify_delay(ByteView input, std::uint64_t iterations, ByteView proof);

}  // namespace touchstone
