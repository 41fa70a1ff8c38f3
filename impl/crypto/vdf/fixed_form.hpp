#pragma once

#include "impl/crypto/vdf/fixed_integer.hpp"

namespace touchstone::fast {

// A primitive, positive definite form. It need not be reduced.
struct FixedForm {
  FixedInteger a, b, c;
};

inline constexpr int max_fixed_form_bits = 530;

// Squares up to `count` times, and returns how often. It stops early at a form of unusual shape: with a coefficient
// that is too long or far longer than a, with a factor common to a and b, or with a huge quotient. Under a prime
// discriminant of 1024 bits that is one form in some thousands.
std::uint64_t square_fixed_form(FixedForm& f, std::uint64_t count);

}  // namespace touchstone::fast
