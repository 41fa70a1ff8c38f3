#pragma once

#include <array>

#include "impl/sim/scenario.hpp"

namespace touchstone {

// A claim is refuted if a true one would do this badly in at most this share of campaigns.
inline constexpr double false_alarm_rate = 1e-9;

struct ClaimTotals {
  const Invariant* claim;
  double least_probability;
  std::uint64_t trials = 0;
  std::uint64_t successes = 0;

  // P[Binomial(trials, least_probability) <= successes].
  [[nodiscard]] double p_value() const;
  [[nodiscard]] bool refuted() const { return p_value() <= false_alarm_rate; }
};

// The runs that broke one invariant, and the shortest of them.
struct BreachTotals {
  const Invariant* invariant;
  std::uint64_t runs;
  std::uint64_t shortest_index;
  std::uint64_t shortest_events;
  std::string failed_premise;  // Of that run, if it was excused.
};

// How the measures of one invariant compare with their bounds, which may differ from one to the next.
struct MeasureTotals {
  static constexpr std::size_t parts = 20;

  const Invariant* bounded_by;
  Measure::Of what;
  std::uint64_t sum_of_values = 0;
  std::uint64_t sum_of_bounds = 0;
  // Bin i counts the values above i twentieths of their bound and up to i + 1. Zero is in the first bin, and the last
  // has those beyond the bound.
  std::array<std::uint64_t, parts + 1> bins{};
};

// What a set of runs adds up to. Its size does not grow with their number, and their order makes no difference.
struct Totals {
  explicit Totals(const Protocol& of) : protocol(&of), reached(of.situations.size()) {}
  void add(std::uint64_t index, const Outcome& outcome);
  void add(const Totals& other);

  const Protocol* protocol;
  std::uint64_t runs = 0;
  std::uint64_t held = 0;
  std::uint64_t excused = 0;
  std::uint64_t violated = 0;
  std::uint64_t events = 0;
  std::uint64_t multicasts = 0;
  Confirmations confirmations;
  std::uint64_t digest = 0;
  std::size_t nodes = 0;  // These two are of the largest run.
  Stake total_stake;
  double corrupt_share = 0;            // The most in any run.
  std::vector<std::uint64_t> reached;  // Runs, for each of the protocol's situations.
  std::vector<ClaimTotals> claims;
  std::vector<BreachTotals> violations;
  std::vector<BreachTotals> excuses;
  std::vector<MeasureTotals> measures;
  std::array<std::uint64_t, 65> runs_by_multicasts{};  // By the bit width of a run's count.
};

}  // namespace touchstone
