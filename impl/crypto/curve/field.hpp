#pragma once

#include "impl/crypto/words.hpp"
#include "spec/model/bytes.hpp"

// Integers modulo p = 2^255 - 19, in five limbs of 51 bits. No operation's time depends on a value.

namespace touchstone::fast {

inline constexpr unsigned limb_bits = 51;
inline constexpr Word limb_mask = low_bits(limb_bits);

// Sums and differences do not carry. A product or a `carried` value has limbs of little over 51 bits. A factor's limbs
// must be below 2^54, and what is subtracted must be at most the sum of two products.
struct Field {
  static constexpr std::size_t width = 1;
  using Sum = Field;

  static Field of(Word small) { return {{small, 0, 0, 0, 0}}; }
  // Little-endian, without bit 255.
  static Field from_bytes(const Digest& bytes);
  // The least residue.
  [[nodiscard]] Digest bytes() const;

  // These make a Field the one-lane case of the kernels' templates.
  static Field in_every_lane(const Field& value) { return value; }
  template <class Source>
  static Field from_lanes(const Source& source) {
    return source(0);
  }
  [[nodiscard]] const Field& lane(std::size_t /*index*/) const { return *this; }

  std::array<Word, 5> limbs;
};

TOUCHSTONE_INLINE Field operator+(Field x, const Field& y) {
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i) x.limbs[i] += y.limbs[i];
  return x;
}

// Adding 4p keeps every limb positive.
TOUCHSTONE_INLINE Field operator-(Field x, const Field& y) {
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i) x.limbs[i] += 4 * (i == 0 ? limb_mask - 18 : limb_mask) - y.limbs[i];
  return x;
}

TOUCHSTONE_INLINE Field carried(const Field& x) {
  Field result;
  result.limbs[0] = (x.limbs[0] & limb_mask) + 19 * (x.limbs[4] >> limb_bits);
  TOUCHSTONE_UNROLL
  for (std::size_t i = 1; i < 5; ++i) result.limbs[i] = (x.limbs[i] & limb_mask) + (x.limbs[i - 1] >> limb_bits);
  return result;
}

TOUCHSTONE_INLINE Field operator-(const Field& x) { return carried(Field{} - x); }

// Two short rounds of carries side by side take less time than one long chain.
TOUCHSTONE_INLINE Field from_columns(const std::array<DoubleWord, 5>& columns) {
  Field result;
  result.limbs[0] = (low_word(columns[0]) & limb_mask) + 19 * low_word(columns[4] >> limb_bits);
  TOUCHSTONE_UNROLL
  for (std::size_t i = 1; i < 5; ++i)
    result.limbs[i] = (low_word(columns[i]) & limb_mask) + low_word(columns[i - 1] >> limb_bits);
  return carried(result);
}

// Limbs past the fifth come round times 19, as 2^255 = 19.
inline Field operator*(const Field& x, const Field& y) {
  std::array<DoubleWord, 5> columns{};
  TOUCHSTONE_UNROLL
  for (std::size_t k = 0; k < 5; ++k) {
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < 5; ++i)
      columns[k] += wide_product(x.limbs[i], i <= k ? y.limbs[k - i] : 19 * y.limbs[k + 5 - i]);
  }
  return from_columns(columns);
}

TOUCHSTONE_INLINE Field square(const Field& x) {
  std::array<DoubleWord, 5> columns{};
  TOUCHSTONE_UNROLL
  for (std::size_t k = 0; k < 5; ++k) {
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < 5; ++i) {
      const std::size_t j = (k + 5 - i) % 5;
      if (i <= j) columns[k] += wide_product(x.limbs[i] * (i < j ? 2 : 1), x.limbs[j] * (i + j < 5 ? 1 : 19));
    }
  }
  return from_columns(columns);
}

// These are for public values: their time does depend on the value.
bool is_zero(const Field& x);
bool is_odd(const Field& x);

}  // namespace touchstone::fast
