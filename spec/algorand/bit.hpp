#pragma once

#include <array>

#include "spec/model/bytes.hpp"
#include "spec/model/units.hpp"

namespace touchstone::algorand {

enum class Bit : std::uint8_t { zero, one };
constexpr Bit last(Bit /*tag*/) { return Bit::one; }
constexpr Bit other(Bit bit) { return bit == Bit::zero ? Bit::one : Bit::zero; }
constexpr unsigned number(Bit bit) { return static_cast<unsigned>(bit); }
constexpr Bit least_significant_bit(const Digest& digest) { return digest.back() % 2 == 0 ? Bit::zero : Bit::one; }

template <class T>
struct PerBit {
  std::array<T, 2> values{};
  T& operator[](Bit bit) { return values[number(bit)]; }
  const T& operator[](Bit bit) const { return values[number(bit)]; }
  friend bool operator==(const PerBit&, const PerBit&) = default;
};

// The three steps of the loop of BBA* (3.4), in order.
enum class Coin : std::uint8_t { fixed_to_zero, fixed_to_one, flipped };

}  // namespace touchstone::algorand
