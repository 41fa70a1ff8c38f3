#pragma once

// The rates of "The Sleepy Model of Consensus", written once over any number type. `rate` is the paper's pN, the
// expected leaders in a step, and `alpha` the expected alert ones.

namespace touchstone::sleepy {

// 4.3: alert / corrupt > 1 / (1 - 2 p N Delta), for a corrupt share of the awake stake.
template <class Number>
auto is_compliant(const Number& corrupt, const Number& rate, const Number& delta) {
  return 2 * rate * delta < 1 && (1 - corrupt) * (1 - 2 * rate * delta) > corrupt;
}

// Lemma 2, for one step; also g_0 of Theorem 3 before its slack.
template <class Number>
Number published_convergence_rate(const Number& alpha, const Number& rate, const Number& delta) {
  return (1 - 2 * rate * delta) * alpha;
}

// A second leader in the step itself spoils it too (fault 19).
template <class Number>
Number convergence_rate(const Number& alpha, const Number& rate, const Number& delta) {
  return (1 - (2 * delta + 1) * rate) * alpha;
}

// Theorem 3's mu, with 1 + phi from 4.3. `slack` is 1 + epsilon as in Lemma 4, or the theorem's 1 - epsilon (fault 11).
template <class Number>
Number chain_quality(const Number& slack, const Number& corrupt, const Number& rate, const Number& delta) {
  return 1 - slack * corrupt / ((1 - corrupt) * (1 - 2 * rate * delta));
}

}  // namespace touchstone::sleepy
