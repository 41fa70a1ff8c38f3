#include "spec/algorand/risks.hpp"

#include <cmath>

#include "spec/algorand/thresholds.hpp"

namespace touchstone::algorand {
namespace {

using Count = std::int64_t;

}  // namespace

double too_few_against_bad(const Distribution& good, const Distribution& bad) {
  return good.falls_short(bad, [](Count g, Count b) { return good_outnumber_bad(g, b); });
}

double too_many_for_first(const Distribution& good, const Distribution& bad, Count expected) {
  return good.overshoots(bad, [&](Count g, Count b) { return first_committee_is_small(g, b, expected); });
}

double too_few_for_second(const Distribution& good, Count threshold) {
  return good.falls_short([&](Count g) { return good_exceed_threshold(g, threshold); });
}

double too_many_for_second(const Distribution& good, const Distribution& bad, Count threshold) {
  return good.overshoots(bad, [&](Count g, Count b) { return second_committee_is_small(g, b, threshold); });
}

// Lemma 5.3 needs only that the least credential is honest. It must also be among those that come too late for the
// adversary to change its bit (fault 17).
double coin_agreement_probability(Variant variant, double h, double quorum_share) {
  const double p_h = honest_leader_probability(variant, h);
  if (variant == Variant::as_published || p_h == 0) return p_h / 2;
  return p_h / 2 * std::clamp(late_seats(h, 1.0, quorum_share) / h, 0.0, 1.0);
}

// The Markov chain of 5.9. With x - 1 malicious users ahead of the first honest one, the adversary has x seeds.
double seed_is_foreseen(double h, Count look_back) {
  constexpr std::size_t most_seeds = 80;
  std::vector<double> seeds(most_seeds + 1);
  seeds[1] = 1;
  double survives = 1;
  for (Count round = 0; round <= look_back && survives > 1e-300; ++round) {
    // That the best of the seeds in hand puts at least so many malicious users first.
    const auto reaches = [&](std::size_t malicious) {
      const double each_misses = std::log1p(-std::pow(1 - h, malicious));
      double sum = 0;
      for (std::size_t x = 1; x <= most_seeds; ++x) sum -= seeds[x] * std::expm1(static_cast<double>(x) * each_misses);
      return sum;
    };
    std::vector<double> next(seeds.size());
    for (std::size_t x = 2; x <= most_seeds; ++x) next[x] = reaches(x - 1);
    survives = next[2];
    for (std::size_t x = 2; x < most_seeds; ++x) next[x] -= next[x + 1];
    seeds = std::move(next);
  }
  return survives;
}

}  // namespace touchstone::algorand
