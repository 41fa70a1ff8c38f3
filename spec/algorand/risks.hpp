#pragma once

#include "spec/model/distribution.hpp"
#include "spec/model/settings.hpp"

// The probabilities with which the lottery lets Algorand down. The observer holds runs to them, and the calculator
// sizes parameters by them.

namespace touchstone::algorand {

// That one step fails each condition of 5.1 and 6.1, from the laws of its good and bad seats.
double too_few_against_bad(const Distribution& good, const Distribution& bad);
double too_many_for_first(const Distribution& good, const Distribution& bad, std::int64_t expected);
double too_few_for_second(const Distribution& good, std::int64_t threshold);
double too_many_for_second(const Distribution& good, const Distribution& bad, std::int64_t threshold);

// The least probability that a coin step brings agreement, where a quorum is this share of the expected seats.
double coin_agreement_probability(Variant variant, double h, double quorum_share);
inline constexpr double first_quorum_share = 2.0 / 3;

// Lemma 5.6: that k + 1 leaders in a row are malicious, so that the first can pay the keys that a later seed will pick.
double seed_is_foreseen(double h, std::int64_t look_back);

}  // namespace touchstone::algorand
