#pragma once

#include "impl/crypto/vdf/fixed_integer.hpp"

// Euclid's algorithm on numbers of a fixed width, which is where a class group's time goes.

namespace touchstone::fast {

inline constexpr std::size_t max_lehmer_bits = 570;

// Two vectors (r, y) that generate the lattice of all with r = y b modulo a. Neither r is negative.
struct FixedBasis {
  std::array<FixedInteger, 2> r;
  std::array<FixedInteger, 2> y;
  bool flipped;  // r[0] y[1] - r[1] y[0] is -a, and not a.
};

// Starts from r = (a, b) with a >= b >= 0, and goes on until r[1] < 2^bound. With a bound of 0, r[0] is the gcd. The
// quotients need not be Euclid's own. Returns false, with nothing of use in `basis`, at a quotient of some 30 bits.
bool shorten_basis(FixedBasis& basis, std::size_t bound);

}  // namespace touchstone::fast
