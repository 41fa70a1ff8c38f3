#pragma once

#include "spec/crypto/integer.hpp"

// Powers in an RsaGroup or a ClassGroup.

namespace touchstone::reference {

template <class Group>
using ElementOf = typename Group::Element;

// x^(2^count): the delay itself.
template <class Group>
ElementOf<Group> square_repeatedly(const Group& group, ElementOf<Group> x, std::uint64_t count) {
  for (std::uint64_t i = 0; i < count; ++i) x = group.multiply(x, x);
  return x;
}

template <class Group>
ElementOf<Group> raise(const Group& group, const ElementOf<Group>& x, const Integer& exponent) {
  ElementOf<Group> result = group.identity();
  for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
    result = group.multiply(result, result);
    if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = group.multiply(result, x);
  }
  return result;
}

}  // namespace touchstone::reference
