#pragma once

#include "spec/crypto/vdf/powers.hpp"

// Wesolowski's proof that y = x^(2^T). For a prime l that is drawn after y, write 2^T = q l + r. The proof is x^q.

namespace touchstone::reference::wesolowski {

// Long division gives the bits of q from the top, so q itself is never held.
template <class Group>
ElementOf<Group> proof(const Group& group, const ElementOf<Group>& x, std::uint64_t iterations, const Integer& prime) {
  ElementOf<Group> pi = group.identity();
  Integer remainder = 1;
  for (std::uint64_t i = 0; i < iterations; ++i) {
    pi = group.multiply(pi, pi);
    remainder *= 2;
    if (remainder < prime) continue;
    remainder -= prime;
    pi = group.multiply(pi, x);
  }
  return pi;
}

// pi^l x^r, which is y if the proof is right.
template <class Group>
ElementOf<Group> implied_output(const Group& group, const ElementOf<Group>& x, std::uint64_t iterations,
                                const Integer& prime, const ElementOf<Group>& pi) {
  return group.multiply(raise(group, pi, prime), raise(group, x, power(2, iterations, prime)));
}

}  // namespace touchstone::reference::wesolowski
