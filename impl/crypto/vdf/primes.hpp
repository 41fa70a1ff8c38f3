#pragma once

#include "impl/crypto/code_path.hpp"
#include "impl/crypto/vdf/number.hpp"

// Chia's HashPrime. These throw InputError for a seed that leads to no prime.

namespace touchstone::fast {

// Each thread remembers its last one, as proofs come in runs under one challenge.
Number discriminant_for(ByteView seed, std::size_t bits, CodePath path);
Number challenge_prime_for(ByteView seed, CodePath path);

}  // namespace touchstone::fast
