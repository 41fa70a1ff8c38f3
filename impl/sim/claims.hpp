#pragma once

#include "impl/sim/strategy.hpp"

// Claims about probabilities, and the tests that can refute them.

namespace touchstone {

// A true claim is refuted in at most this share of campaigns, by all of its tests together.
inline constexpr double false_alarm_rate = 1e-9;

struct ClaimTotals {
  const Invariant* claim;
  double least_probability;
  std::uint64_t trials = 0;
  std::uint64_t successes = 0;
  const Adversary* adversary = nullptr;  // Null for all together.

  // P[Binomial(trials, least_probability) <= successes].
  [[nodiscard]] double p_value() const;
};

// The claim that a premise fails no more often than the chances of its draws add up to.
struct PremiseTotals {
  static constexpr double billion = 1e9;

  const Invariant* claim;
  std::uint64_t trials = 0;  // Draws.
  std::uint64_t failures = 0;
  std::uint64_t failing_runs = 0;
  // Each run's share is rounded up to an integer, so that the order of runs makes no difference.
  std::uint64_t expected_billionths = 0;
  const Adversary* adversary = nullptr;  // Null for all together.

  [[nodiscard]] double expected() const { return static_cast<double>(expected_billionths) / billion; }
  // At least the probability of so many failures, even if the chances and the number of draws depend on the runs.
  [[nodiscard]] double p_value() const;
};

// Each claim is tested on all runs, and on each adversary's, since many weak adversaries can hide a strong one. Runs
// that claim different probabilities are tested apart. These tests share the false-alarm rate equally.
bool is_refuted(const ClaimTotals& one, const std::vector<ClaimTotals>& all);
bool is_refuted(const PremiseTotals& one, const std::vector<PremiseTotals>& all);

}  // namespace touchstone
