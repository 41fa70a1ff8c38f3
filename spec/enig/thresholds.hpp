#pragma once

#include "spec/model/settings.hpp"

// The thresholds and counting rules of "Enig", written once over any number type. Counts are of distinct parties, or of
// seats where committees are drawn.

namespace touchstone::enig {

template <class Number>
auto tolerates(const Number& n, const Number& t) {
  return n > 3 * t;
}

// What a party can wait for: the h of 2.4.
template <class Number>
Number quorum(const Number& n, const Number& t) {
  return n - t;
}

template <class Number>
auto is_quorum(const Number& count, const Number& n, const Number& t) {
  return count >= quorum(n, t);
}

template <class Number>
auto includes_honest(const Number& count, const Number& t) {
  return count > t;
}

// The honest parties in any quorum.
template <class Number>
Number honest_in_quorum(const Number& n, const Number& t) {
  return quorum(n, t) - t;
}

// T of Definition 8, in 5.1 and in 5.2.
template <class Number>
Number hbd_ghost_threshold(const Number& n, const Number& t) {
  return honest_in_quorum(n, t);
}
template <class Number>
Number sps_ghost_threshold(const Number& n, const Number& t) {
  return quorum(n, t);
}

// The parties from whom Definition 8 takes its prevotes. Fault 25: Remark 1 goes on while it has T.
template <class Number>
Number least_prevoters(Variant variant, const Number& ghost_threshold, const Number& n, const Number& t) {
  return variant == Variant::as_published ? ghost_threshold : quorum(n, t);
}

// 5.2, step 3.
template <class Duration>
Duration prevote_wait(const Duration& delta) {
  return 2 * delta;
}

// Lemma 1, and so Theorems 8 and 12.
template <class Number>
Number validity(const Number& ghost_threshold, const Number& t) {
  return ghost_threshold - t;
}

// Whether a party doubles a bit. Fault 23: corruptions can bring either bit to n - t proposals once the coin is out,
// but they cannot take back the t + 1 that one bit has in the first quorum.
template <class Number>
auto is_certain(Variant variant, const Number& for_bit, const Number& for_other, const Number& n, const Number& t) {
  if (variant == Variant::as_published) return is_quorum(for_bit, n, t);
  return is_quorum(for_bit, n, t) && !includes_honest(for_other, t);
}

// Definition 11, from the counts of the phase before.
template <class Number>
auto justifies_next_proposal(const Number& doubles_for_bit, const Number& proposals_for_bit,
                             const Number& blank_doubles, const Number& n, const Number& t) {
  return doubles_for_bit > 0 || (includes_honest(proposals_for_bit, t) && is_quorum(blank_doubles, n, t));
}

// Definition 12, for no bit.
template <class Number>
auto justifies_blank_double(const Number& zeros, const Number& ones) {
  return zeros > 0 && ones > 0;
}

// Definition 16, for a value.
template <class Number>
auto justifies_freeze_vote(const Number& filtered_for_value, const Number& n, const Number& t) {
  return filtered_for_value >= honest_in_quorum(n, t);
}

// Definition 16, for no value.
template <class Number>
auto justifies_blank_vote(const Number& filtered_values, const Number& senders) {
  return filtered_values > 1 && senders > 1;
}

// Appendix B: the largest t with h > 2t, for committees of at most n seats.
template <class Number>
Number tolerated_seats(const Number& n) {
  return (n - 1) / 3;
}

// Appendix B: what a step's lottery must give.
template <class Number>
auto is_sound_committee(const Number& honest, const Number& malicious, const Number& n, const Number& t) {
  return honest + malicious <= n && malicious <= t && is_quorum(honest, n, t);
}

// All that the proofs take from its bound on seats. A malicious seat can count in both quorums.
template <class Number>
auto quorums_intersect(const Number& honest, const Number& malicious, const Number& n, const Number& t) {
  return honest + 2 * malicious < 2 * quorum(n, t);
}

}  // namespace touchstone::enig
