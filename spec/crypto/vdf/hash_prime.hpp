#pragma once

#include "spec/crypto/integer.hpp"

namespace touchstone::reference {

// Chia's HashPrime: the first prime of `bits` bits, with bit 0 and the bits in `ones` set, that the seed leads to.
// Throws InputError if the seed comes back to its start first.
Integer hash_prime(ByteView seed, std::size_t bits, std::initializer_list<std::size_t> ones);

// The negative of a prime that is 7 modulo 8. So the class group has odd order, and contains the form (2, 1).
inline Integer discriminant_from(ByteView seed, std::size_t bits) { return -hash_prime(seed, bits, {1, 2, bits - 1}); }

inline Integer challenge_prime(ByteView seed) { return hash_prime(seed, 264, {263}); }

}  // namespace touchstone::reference
