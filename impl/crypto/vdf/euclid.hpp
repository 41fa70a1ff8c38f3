#pragma once

#include "impl/crypto/vdf/lehmer.hpp"
#include "impl/crypto/vdf/number.hpp"

// Euclid's algorithm on numbers of any size: the fixed-width routine where it can, and GMP where it cannot.

namespace touchstone::fast {

// As FixedBasis.
struct Basis {
  std::array<Number, 2> r;
  std::array<Number, 2> y;
  bool flipped = false;
};

// For a >= b >= 0, a basis with r[1] < 2^bound.
void shorten(Basis& basis, const Number& a, const Number& b, std::size_t bound);
// For a >= b >= 0, gcd = cofactor b modulo a.
void gcd_with_cofactor(Number& gcd, Number& cofactor, const Number& a, const Number& b);
// Euclid's own steps, for as long as r[1] is above `most`.
void divide_until(Basis& basis, const Number& a, const Number& b, const Number& most);

// The absolute value must fit.
FixedInteger fixed_from(const Number& x);
void assign_fixed(Number& target, const FixedInteger& x);

}  // namespace touchstone::fast
