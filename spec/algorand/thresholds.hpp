#pragma once

// Every threshold of "Algorand", written once over any number type, so that a solver can be given the very
// expression that a node runs. There is no division: fractions are multiplied out.

namespace touchstone::algorand {

// 3.4 and 3.5 assume this of n players with at most t malicious.
template <class Number>
auto tolerates(const Number& n, const Number& t) {
  return n >= 3 * t + 1;
}

// 3.4 and 3.5 print 2t + 1, which is too few once n > 3t + 1 (fault 1).
template <class Number>
Number published_quorum(const Number& t) {
  return 2 * t + 1;
}

template <class Number>
Number quorum(const Number& n, const Number& t) {
  return n - t;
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

// 5.1: what the lottery must give in each step of Algorand'1.
template <class Number>
auto first_committee_is_sound(const Number& good, const Number& bad, const Number& expected) {
  return good > 2 * bad && good + 4 * bad < 2 * expected;
}

// 6.1: the same for Algorand'2.
template <class Number>
auto second_committee_is_sound(const Number& good, const Number& bad, const Number& threshold) {
  return good > threshold && good + 2 * bad < 2 * threshold;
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

// Theorem 5.1 (4): p_h. Lemma 5.4 gives a corrupt leader a choice of two seeds.
template <class Number>
Number published_honest_leader_probability(const Number& h) {
  return h * h * (1 + h - h * h);
}

// The same argument with a third: it can also yield to the best honest user, whose seed is public by then (fault 18).
template <class Number>
Number honest_leader_probability(const Number& h) {
  return h * h * (1 + h * h - h * h * h);
}

}  // namespace touchstone::algorand
