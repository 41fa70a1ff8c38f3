#pragma once

#include "spec/model/settings.hpp"

// The thresholds of "Instant Block Confirmation in the Sleepy Model", written once over any number type.
// n is the committee size.

namespace touchstone::instant {

// Algorithms 3 to 5, and the size of the honest core.
template <class Number>
auto over_half(const Number& seats, const Number& n) {
  return 2 * seats > n;
}

// Step 3 of Algorithm 5 prints > n/2 + 1, which the honest core need not reach (fault 4).
template <class Number>
auto makes_a_set(Variant variant, const Number& seats, const Number& n) {
  return over_half(seats, variant == Variant::as_published ? n + 2 : n);
}

// Step 4 of Algorithm 5: more than |V| - n/2, so that a member of the honest core is among them.
template <class Number>
auto is_consistent(const Number& seats, const Number& view, const Number& n) {
  return 2 * seats + n > 2 * view;
}

// Step 4 of Algorithm 5, for the seats of the consistent sets. Its second branch prints grade 2 (fault 4).
template <class Number>
std::uint8_t grade_for(Variant variant, const Number& seats, const Number& n) {
  if (over_half(seats, n)) return 2;
  if (seats >= 1) return variant == Variant::as_published ? 2 : 1;
  return 0;
}

// Lemma 1: a core of n tickets fails with probability at most this to the power n/2.
template <class Number>
Number hoeffding_base(const Number& epsilon) {
  return 1 - 4 * epsilon * epsilon;
}

// The proof of Theorem 1: 6 for graded consensus, and 2 for each iteration.
template <class Number>
Number committees_per_block(const Number& iterations) {
  return 6 + 2 * iterations;
}

// Appendix D, in steps of Delta.
template <class Number>
Number steps_per_block(const Number& iterations) {
  return 13 + 5 * iterations;
}

}  // namespace touchstone::instant
