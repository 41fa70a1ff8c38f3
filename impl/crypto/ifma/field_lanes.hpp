#pragma once

#include "impl/crypto/curve/field.hpp"
#include "impl/crypto/ifma/vector.hpp"

// Eight values modulo 2^255 - 19, one in each lane, in limbs of 51 bits.

TOUCHSTONE_BEGIN_IFMA
namespace touchstone::fast::ifma {

// Not carried. A product's limbs are below 2^59. What is subtracted must be at most the sum of two products.
struct alignas(64) SumLanes {
  Vector limbs[5];
};

// Carried, so that the limbs fit the multiplier's 52 bits. The types see to it that no factor is left uncarried.
struct FieldLanes : SumLanes {
  static constexpr std::size_t width = 8;
  using Sum = SumLanes;

  FieldLanes() = default;
  TOUCHSTONE_INLINE FieldLanes(const SumLanes& x) {
    limbs[0] = add_low(x.limbs[0] & limb_mask, x.limbs[4] >> limb_bits, broadcast(19));
    TOUCHSTONE_UNROLL
    for (std::size_t i = 1; i < 5; ++i) limbs[i] = (x.limbs[i] & limb_mask) + (x.limbs[i - 1] >> limb_bits);
  }

  template <class Source>
  static FieldLanes from_lanes(const Source& source) {
    SumLanes result;
    for (std::size_t lane = 0; lane < width; ++lane) {
      const Field& value = source(lane);
      TOUCHSTONE_UNROLL
      for (std::size_t i = 0; i < 5; ++i) result.limbs[i][lane] = value.limbs[i];
    }
    return result;
  }

  // The value must be carried.
  TOUCHSTONE_INLINE static FieldLanes in_every_lane(const Field& value) {
    FieldLanes result;
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < 5; ++i) result.limbs[i] = broadcast(value.limbs[i]);
    return result;
  }

  [[nodiscard]] Field lane(std::size_t index) const {
    return {{limbs[0][index], limbs[1][index], limbs[2][index], limbs[3][index], limbs[4][index]}};
  }
};

TOUCHSTONE_INLINE SumLanes operator+(const SumLanes& x, const SumLanes& y) {
  SumLanes sum;
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i) sum.limbs[i] = x.limbs[i] + y.limbs[i];
  return sum;
}

// Adding 512p keeps every limb positive.
TOUCHSTONE_INLINE SumLanes operator-(const SumLanes& x, const SumLanes& y) {
  SumLanes difference;
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i)
    difference.limbs[i] = x.limbs[i] + 512 * (i == 0 ? limb_mask - 18 : limb_mask) - y.limbs[i];
  return difference;
}

template <class Kind>
TOUCHSTONE_INLINE Kind choose(LaneMask mask, const Kind& chosen, const Kind& otherwise) {
  Kind result;
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i) result.limbs[i] = choose(mask, chosen.limbs[i], otherwise.limbs[i]);
  return result;
}

// 2^255 = 19. The compiler is kept from knowing the factor, or it would spend four instructions in place of one.
TOUCHSTONE_INLINE SumLanes folded(const Vector (&columns)[10]) {
  const Vector nineteen = broadcast(in_register(19));
  SumLanes result;
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i) result.limbs[i] = columns[i] + columns[i + 5] * nineteen;
  return result;
}

// The multiplier splits a product at bit 52, so a high half counts twice in the next limb.
TOUCHSTONE_INLINE SumLanes operator*(const FieldLanes& x, const FieldLanes& y) {
  Vector columns[10] = {};
  TOUCHSTONE_UNROLL
  for (std::size_t n = 0; n < 25; ++n) {
    const std::size_t i = n / 5;
    const std::size_t j = n % 5;
    columns[i + j + 1] = add_high(columns[i + j + 1], x.limbs[i], y.limbs[j]);
  }
  TOUCHSTONE_UNROLL
  for (Vector& column : columns) column += column;
  TOUCHSTONE_UNROLL
  for (std::size_t n = 0; n < 25; ++n) {
    const std::size_t i = n / 5;
    const std::size_t j = n % 5;
    columns[i + j] = add_low(columns[i + j], x.limbs[i], y.limbs[j]);
  }
  return folded(columns);
}

// The halves that count four times, twice and once are added in that order, with a doubling between.
TOUCHSTONE_INLINE SumLanes square(const FieldLanes& x) {
  Vector columns[10] = {};
  TOUCHSTONE_UNROLL
  for (std::size_t n = 0; n < 25; ++n) {
    const std::size_t i = n / 5;
    const std::size_t j = n % 5;
    if (i < j) columns[i + j + 1] = add_high(columns[i + j + 1], x.limbs[i], x.limbs[j]);
  }
  TOUCHSTONE_UNROLL
  for (Vector& column : columns) column += column;
  TOUCHSTONE_UNROLL
  for (std::size_t n = 0; n < 25; ++n) {
    const std::size_t i = n / 5;
    const std::size_t j = n % 5;
    if (i < j) columns[i + j] = add_low(columns[i + j], x.limbs[i], x.limbs[j]);
    if (i == j) columns[2 * i + 1] = add_high(columns[2 * i + 1], x.limbs[i], x.limbs[i]);
  }
  TOUCHSTONE_UNROLL
  for (Vector& column : columns) column += column;
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < 5; ++i) columns[2 * i] = add_low(columns[2 * i], x.limbs[i], x.limbs[i]);
  return folded(columns);
}

}  // namespace touchstone::fast::ifma
TOUCHSTONE_END_IFMA
