#pragma once

#include "spec/model/settings.hpp"

// Every threshold of "Algorand", written once over any number type, so that a solver can be given the very
// expression that a node runs. Fractions are multiplied out.

namespace touchstone::algorand {

// 3.4 and 3.5 assume this of n players with at most t malicious.
template <class Number>
auto tolerates(const Number& n, const Number& t) {
  return n >= 3 * t + 1;
}

// 3.4 and 3.5 print 2t + 1, which is too few once n > 3t + 1 (fault 1).
template <class Number>
Number quorum(Variant variant, const Number& n, const Number& t) {
  return variant == Variant::as_published ? 2 * t + 1 : n - t;
}

// 3.5: enough votes to hold an honest one.
template <class Number>
Number weak_quorum(const Number& t) {
  return t + 1;
}

// 5.4: shares of the votes received.
template <class Number>
auto over_two_thirds(const Number& part, const Number& whole) {
  return 3 * part > 2 * whole;
}

template <class Number>
auto over_one_third(const Number& part, const Number& whole) {
  return 3 * part > whole;
}

// 6.3, step 4(c): at least t_H / 2, rounded up.
template <class Number>
auto reaches_half(const Number& votes, const Number& threshold) {
  return 2 * votes >= threshold;
}

// 5.1: t_H = 2n/3 + 1, rounded up. The division is of integers.
template <class Number>
Number first_threshold(const Number& expected) {
  return (2 * expected + 2) / 3 + 1;
}

// 5.1: what the lottery must give in each step of Algorand'1.
template <class Number>
auto good_outnumber_bad(const Number& good, const Number& bad) {
  return good > 2 * bad;
}

template <class Number>
auto first_committee_is_small(const Number& good, const Number& bad, const Number& expected) {
  return good + 4 * bad < 2 * expected;
}

template <class Number>
auto first_committee_is_sound(const Number& good, const Number& bad, const Number& expected) {
  return good_outnumber_bad(good, bad) && first_committee_is_small(good, bad, expected);
}

// 6.1: the same for Algorand'2.
template <class Number>
auto good_exceed_threshold(const Number& good, const Number& threshold) {
  return good > threshold;
}

template <class Number>
auto second_committee_is_small(const Number& good, const Number& bad, const Number& threshold) {
  return good + 2 * bad < 2 * threshold;
}

template <class Number>
auto second_committee_is_sound(const Number& good, const Number& bad, const Number& threshold) {
  return good_exceed_threshold(good, threshold) && second_committee_is_small(good, bad, threshold);
}

// 6.3, step 3, footnote a, never counts votes that contradict each other. A quorum that one user has seen can then be
// hidden from the others, who fall more than lambda behind (fault 13).
constexpr bool counts_contradicted_votes(Variant variant) { return variant != Variant::as_published; }

// Fault 17: the adversary can keep a quorum within reach for both bits until all but so many good seats have voted.
template <class Number>
Number late_seats(const Number& good, const Number& all, const Number& quorum) {
  return good - 2 * (all - quorum);
}

// 6.3: how long a user of Algorand'2 waits for credentials, and in each step from 4 on.
template <class Number>
Number step_wait(const Number& lambda) {
  return 2 * lambda;
}

// 5.4: t_s, from the start of a round.
template <class Number>
Number step_deadline(const Number& step, const Number& lambda, const Number& block_lambda) {
  return (2 * step - 3) * lambda + block_lambda;
}

// Theorem 5.1 (2).
template <class Number>
Number honest_leader_bound(const Number& lambda, const Number& block_lambda) {
  return 8 * lambda + block_lambda;
}

// Theorem 5.1 (3), for L loops.
template <class Number>
Number malicious_leader_bound(const Number& loops, const Number& lambda, const Number& block_lambda) {
  return (6 * loops + 10) * lambda + block_lambda;
}

// Theorem 5.1 (4): p_h. Lemma 5.4 gives a corrupt leader a choice of two seeds. It has a third: it can also yield to
// the best honest user, whose seed is public by then (fault 18).
template <class Number>
Number honest_leader_probability(Variant variant, const Number& h) {
  return h * h * (variant == Variant::as_published ? 1 + h - h * h : 1 + h * h - h * h * h);
}

}  // namespace touchstone::algorand
