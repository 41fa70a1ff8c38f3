#pragma once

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
auto over_half_plus_one(const Number& seats, const Number& n) {
  return 2 * seats > n + 2;
}

// Step 4 of Algorithm 5: more than |V| - n/2, so that a member of the honest core is among them.
template <class Number>
auto is_consistent(const Number& seats, const Number& view, const Number& n) {
  return 2 * seats + n > 2 * view;
}

// Appendix D, in steps of Delta.
template <class Number>
Number steps_per_block(const Number& iterations) {
  return 13 + 5 * iterations;
}

}  // namespace touchstone::instant
