#pragma once

#include "impl/crypto/words.hpp"
#include "spec/model/bytes.hpp"

namespace touchstone::fast {

// Little-endian, and below 2^255.
using Scalar = Digest;

// Modulo L, the order of the base point, and in constant time.
Scalar reduce_scalar(const std::array<std::uint8_t, 64>& wide);
Scalar multiply_add(const Scalar& x, const Scalar& y, const Scalar& reduced_addend);
// For any 32 bytes.
bool is_below_order(const Digest& value);

// Digit `index` of a scalar in base 2^bits, from -2^(bits-1) to 2^(bits-1). A window whose top bit is set counts as
// negative and lends 1 to the next, so each digit depends on bits + 1 bits and on no carry.
TOUCHSTONE_INLINE SignedWord signed_digit(const Scalar& scalar, unsigned bits, std::size_t index) {
  const std::size_t start = index * bits + 7;  // Of the lent bit, in the scalar with a zero byte before it.
  const std::size_t byte = start / 8;
  const Word pair = (byte > 0 ? Word{scalar[byte - 1]} : 0) | (byte < scalar.size() ? Word{scalar[byte]} << 8U : 0);
  const Word window = pair >> (start % 8) & low_bits(bits + 1);
  return static_cast<SignedWord>((window + 1) / 2 - (window >> bits << bits));
}

}  // namespace touchstone::fast
