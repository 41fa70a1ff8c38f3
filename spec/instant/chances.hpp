#pragma once

#include "spec/instant/rules.hpp"

// How often the lottery lets the proofs down: as the paper prints it, and as calculated.

namespace touchstone::instant {

// Proposition 5: that an iteration brings no agreement.
inline constexpr double printed_iteration_failure = 0.75;
// Lemma 1: that an honest core is not over n/2.
double printed_core_failure(double corrupt, std::int64_t n);
// Lemma 2: that binary agreement fails, if all cores are over n/2.
double printed_agreement_failure(std::int64_t iterations);
// The proof of Theorem 1: that honest nodes output different blocks.
double printed_block_failure(double corrupt, std::int64_t n, std::int64_t iterations);

// That the corrupt among the least `drawn` tickets of the awake stake leave no core of over half of n.
double core_failure(Stake corrupt, Stake awake, std::int64_t drawn, std::int64_t n);
// That no coin has an honest leader and falls on a bit that was settled before it.
double coins_failure(double corrupt, std::int64_t iterations);

// Bounds on the draws of the two premises. The calculated ones are for an adversary that has its whole budget and keeps
// as little awake as it may. One whose budget can grow sees its tickets before it decides to take more, so it is held
// to the paper's.
struct Chances {
  explicit Chances(const Rules& rules);

  double small_core;
  double no_lucky_coin;
};

}  // namespace touchstone::instant
