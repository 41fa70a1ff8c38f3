#pragma once

#include <algorithm>
#include <array>

#include "impl/crypto/words.hpp"

// Integers of a fixed width, little-endian and in two's complement. An operation with a `size` reads and writes only
// that many words.

namespace touchstone::fast {

using FixedInteger = std::array<Word, 10>;

TOUCHSTONE_INLINE Word sign_of_word(Word word) { return sign_mask(static_cast<SignedWord>(word)); }

// Of a value that is not negative.
TOUCHSTONE_INLINE int bit_count(const FixedInteger& x) {
  std::size_t top = x.size() - 1;
  while (top > 0 && x[top] == 0) --top;
  return static_cast<int>(64 * top + 64) - std::countl_zero(x[top]);
}

// The 64 bits from `position` up, which may lie below bit 0.
TOUCHSTONE_INLINE Word word_at(const FixedInteger& x, int position) {
  const auto word = [&](int index) { return index < 0 ? 0 : x[static_cast<std::size_t>(index)]; };
  const int index = position >> 6;
  return word(index) >> (position & 63) | word(index + 1) << 1U << (~position & 63);
}

// The mask is all ones or zero.
template <std::size_t size>
TOUCHSTONE_INLINE void negate_if(Word mask, FixedInteger& x) {
  Word carry = mask & 1U;
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < size; ++i) {
    x[i] = (x[i] ^ mask) + carry;
    carry = x[i] < carry ? 1 : 0;
  }
}

// sum[0, size) += factor (x ^ flip) + carry. Returns what is carried out.
template <std::size_t size>
TOUCHSTONE_INLINE Word add_multiple(Word* sum, const Word* x, Word factor, Word flip = 0, Word carry = 0) {
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < size; ++i) {
    const DoubleWord product = wide_product(factor, x[i] ^ flip);
    Word low = low_word(product);
    Word high = high_word(product);
    high += __builtin_add_overflow(low, sum[i], &low) ? 1U : 0U;
    high += __builtin_add_overflow(low, carry, &sum[i]) ? 1U : 0U;
    carry = high;
  }
  return carry;
}

// As -x is ~x + 1, a negative factor needs no branch.
template <std::size_t size>
TOUCHSTONE_INLINE void add_signed_multiple(FixedInteger& sum, const FixedInteger& x, SignedWord factor) {
  const Word sign = sign_mask(factor);
  const Word magnitude = (static_cast<Word>(factor) ^ sign) - sign;
  add_multiple<size>(sum.data(), x.data(), magnitude, sign, magnitude & sign);
}

// The lowest `size` words of x y, where only the lowest `x_size` and `y_size` words are not zero.
template <std::size_t size, std::size_t x_size, std::size_t y_size, std::size_t row = 0>
TOUCHSTONE_INLINE void set_product(Word* product, const FixedInteger& x, const FixedInteger& y) {
  const Word carry = add_multiple<std::min(x_size, size - row)>(product + row, x.data(), y[row]);
  if constexpr (row + x_size < size) product[row + x_size] = carry;
  if constexpr (row + 1 < y_size) set_product<size, x_size, y_size, row + 1>(product, x, y);
}

}  // namespace touchstone::fast
