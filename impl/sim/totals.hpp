#pragma once

#include <array>
#include <tuple>

#include "impl/sim/claims.hpp"
#include "impl/sim/scenario.hpp"

namespace touchstone {

// The runs that broke one invariant, and the shortest of them.
struct BreachTotals {
  const Invariant* invariant;
  std::uint64_t runs;
  std::uint64_t shortest_index;
  std::uint64_t shortest_events;
  std::string failed_premise;  // Of that run, if it was excused.
};

// The runs without a violation in which one premise excused one invariant, whether or not another broke first.
struct ExcusedBreaches {
  const Invariant* invariant;
  const Invariant* premise;  // Null for excuses whose probability has no bound.
  std::uint64_t runs;
};

// A run that the harness could not finish. It ends its campaign, and is not counted among the runs.
struct Fault {
  std::uint64_t index;
  std::string words;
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
  void add(std::uint64_t index, const Run& run);
  void add(const Totals& other);
  // At most how many excused runs the premises that gave an excuse lead one to expect. Nothing if one has no bound.
  [[nodiscard]] std::optional<double> expected_excuses() const;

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
  std::vector<PremiseTotals> premises;
  std::vector<BreachTotals> violations;
  std::vector<BreachTotals> excuses;
  std::vector<ExcusedBreaches> excused_breaches;
  std::optional<Fault> fault;  // The one of lowest index.
  std::vector<MeasureTotals> measures;
  std::array<std::uint64_t, 65> runs_by_multicasts{};  // By the bit width of a run's count.
};

// The lists of `Totals` are sorted by these keys, so that they do not depend on the order of runs.
inline std::string_view name_or_empty(const auto* named) { return named != nullptr ? named->name : ""; }
inline auto key_of(const ClaimTotals& one) {
  return std::tuple(one.claim->name, one.least_probability, name_or_empty(one.adversary));
}
inline auto key_of(const PremiseTotals& one) { return std::tuple(one.claim->name, name_or_empty(one.adversary)); }
inline auto key_of(const BreachTotals& one) { return std::tuple(one.invariant->name); }
inline auto key_of(const ExcusedBreaches& one) { return std::tuple(one.invariant->name, name_or_empty(one.premise)); }
inline auto key_of(const MeasureTotals& one) { return std::tuple(one.bounded_by->name, one.what); }

}  // namespace touchstone
