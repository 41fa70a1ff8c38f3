#pragma once

// The thresholds and inequalities of "A Lower Bound for Byzantine Agreement and Consensus for Adaptive Adversaries
// using VDFs", written once over any number type.

namespace touchstone::delay {

template <class Number>
auto tolerates(const Number& n, const Number& f) {
  return n > 3 * f;
}

// Figure 5: more than 2n/3.
template <class Number>
Number linear_quorum(const Number& n) {
  return 2 * n / 3 + 1;
}

// B.1, steps 5 to 9.
template <class Number>
Number text_quorum(const Number& f) {
  return 2 * f + 1;
}

// B.1, step 4: the announcements that end the wait.
template <class Number>
Number enough_announcements(const Number& n) {
  return 2 * n / 3;
}

// Figure 6 as printed (fault 8).
template <class Number>
Number published_ack_quorum(const Number& n) {
  return 2 * n / 3;
}

// Figure 6, step (f): enough to include an honest replica.
template <class Number>
Number linear_weak_quorum(const Number& f) {
  return f + 1;
}

// 2L/3, rounded up, for the paper's L = log^d n. It also stands for Figure 3's 2 lambda + 1 (fault 9).
template <class Number>
Number committee_quorum(const Number& scale) {
  return (2 * scale + 2) / 3;
}

// L/3 of Lemma 6.2, which the Byzantine seats stay below. It stands for Figure 4's "> f" (fault 9).
template <class Number>
Number committee_weak_quorum(const Number& quorum) {
  return (quorum + 1) / 2;
}

// Lemmas 6.2 and 6.8: a weak quorum holds an honest seat, and no two values reach a quorum.
template <class Number>
auto is_safe_committee(const Number& honest, const Number& byzantine, const Number& quorum) {
  return byzantine < committee_weak_quorum(quorum) && honest + 2 * byzantine < 2 * quorum;
}

// Any two such sets of replicas share an honest one.
template <class Number>
auto is_byzantine_majority(const Number& replicas, const Number& n, const Number& f) {
  return 2 * replicas > n + f;
}

// (1) to (4), for one step: a second message comes after the epoch. `earlier` is the sum of the difficulties before it.
template <class Number>
auto outlasts_epoch(const Number& earlier, const Number& difficulty, const Number& fastest, const Number& adversary,
                    const Number& epoch) {
  return fastest * (earlier + difficulty) + adversary * difficulty > epoch;
}

// (5). `verification` is the sum of the four logarithms.
template <class Number>
auto fits_epoch(const Number& difficulties, const Number& verification, const Number& slowest, const Number& delta,
                const Number& epoch) {
  return epoch >= slowest * (difficulties + verification) + 4 * delta;
}

// Fault 27: the time from the opening of a step to that of the next.
template <class Number>
Number step_length(const Number& difficulty, const Number& verification, const Number& slowest, const Number& delta) {
  return slowest * (difficulty + verification) + delta;
}

template <class Number>
Number fourth_power(const Number& x) {
  return x * x * x * x;
}

// (16), without the division. Its denominator is ((h + a)^4 - a^4) / h.
template <class Number>
auto speeds_are_close(const Number& slowest, const Number& fastest, const Number& adversary) {
  const Number whole = fourth_power<Number>(fastest + adversary);
  return slowest * (whole - fourth_power(adversary)) < fastest * whole;
}

// Fault 10: (1) to (5) force X > 4 Delta (1 + fastest / adversary)^4.
template <class Number>
auto exceeds_least_epoch(const Number& epoch, const Number& delta, const Number& fastest, const Number& adversary) {
  return epoch * fourth_power(adversary) > 4 * delta * fourth_power<Number>(fastest + adversary);
}

}  // namespace touchstone::delay
