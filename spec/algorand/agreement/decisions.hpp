#pragma once

#include <optional>

#include "spec/algorand/bit.hpp"

// What a player of section 3 makes of its vote counts, over any number type, so that a solver can follow each branch.

namespace touchstone::algorand {

struct Ruling {
  std::optional<Bit> bit;  // Nothing: take the common coin.
  bool halts = false;
};

// 3.4: the end of a step of BBA*.
template <class Number>
Ruling rule_on_bits(Coin coin, const Number& zeros, const Number& ones, const Number& quorum) {
  if (coin == Coin::fixed_to_zero) {
    if (zeros >= quorum) return {Bit::zero, true};  // 1.1
    if (ones >= quorum) return {Bit::one};          // 1.2
    return {Bit::zero};                             // 1.3
  }
  if (coin == Coin::fixed_to_one) {
    if (ones >= quorum) return {Bit::one, true};  // 2.1
    if (zeros >= quorum) return {Bit::zero};      // 2.2
    return {Bit::one};                            // 2.3
  }
  if (zeros >= quorum) return {Bit::zero};  // 3.1
  if (ones >= quorum) return {Bit::one};    // 3.2
  return {};                                // 3.3
}

// 3.5, step 3: whether to pass on the leading value.
template <class Number>
auto echoes(const Number& votes, const Number& quorum) {
  return votes >= quorum;
}

// 3.5, output determination, for the leading value.
template <class Number>
std::uint8_t grade_for(const Number& votes, const Number& quorum, const Number& weak_quorum) {
  if (votes >= quorum) return 2;
  if (votes >= weak_quorum) return 1;
  return 0;
}

// 3.6: the input to BBA*.
constexpr Bit bit_for_grade(std::uint8_t grade) { return grade == 2 ? Bit::zero : Bit::one; }

}  // namespace touchstone::algorand
