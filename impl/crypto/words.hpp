#pragma once

#include <bit>
#include <cstdint>

// The kernels' loops have small fixed counts. Unrolled and inlined, their arrays live in registers.
#define TOUCHSTONE_UNROLL _Pragma("GCC unroll 64")
#define TOUCHSTONE_INLINE [[gnu::always_inline]] inline

namespace touchstone::fast {

using Word = std::uint64_t;
using SignedWord = std::int64_t;
__extension__ using DoubleWord = unsigned __int128;
__extension__ using SignedDoubleWord = __int128;

static_assert(std::endian::native == std::endian::little, "words are copied to and from little-endian bytes");

constexpr Word low_word(DoubleWord value) { return static_cast<Word>(value); }
constexpr Word high_word(DoubleWord value) { return static_cast<Word>(value >> 64U); }
constexpr DoubleWord wide_product(Word x, Word y) { return DoubleWord{x} * y; }
constexpr Word low_bits(unsigned count) { return (Word{1} << count) - 1; }
// All ones if the value is negative, else zero.
constexpr Word sign_mask(SignedWord value) { return static_cast<Word>(value >> 63U); }

// Hides from the compiler what a value is and where it came from, so that it stays a plain word.
TOUCHSTONE_INLINE Word in_register(Word value) {
  asm("" : "+r"(value));
  return value;
}

}  // namespace touchstone::fast
