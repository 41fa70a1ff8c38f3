#include "impl/sim/totals.hpp"

#include <bit>
#include <cmath>
#include <set>

namespace touchstone {
namespace {

void add_to(ClaimTotals& sum, const ClaimTotals& more) {
  sum.trials += more.trials;
  sum.successes += more.successes;
}

void add_to(PremiseTotals& sum, const PremiseTotals& more) {
  sum.trials += more.trials;
  sum.failures += more.failures;
  sum.failing_runs += more.failing_runs;
  sum.expected_billionths += std::min(more.expected_billionths, ~sum.expected_billionths);
}

void add_to(BreachTotals& sum, const BreachTotals& more) {
  const std::uint64_t runs = sum.runs + more.runs;
  if (std::tie(more.shortest_events, more.shortest_index) < std::tie(sum.shortest_events, sum.shortest_index))
    sum = more;
  sum.runs = runs;
}

void add_to(ExcusedBreaches& sum, const ExcusedBreaches& more) { sum.runs += more.runs; }

void add_to(MeasureTotals& sum, const MeasureTotals& more) {
  sum.sum_of_values += more.sum_of_values;
  sum.sum_of_bounds += more.sum_of_bounds;
  std::ranges::transform(sum.bins, more.bins, sum.bins.begin(), std::plus{});
}

template <class Row>
void merge_into(std::vector<Row>& rows, const Row& more) {
  const auto key = key_of(more);
  const auto place = std::ranges::lower_bound(rows, key, {}, [](const Row& one) { return key_of(one); });
  if (place == rows.end() || key_of(*place) != key) {
    rows.insert(place, more);
  } else {
    add_to(*place, more);
  }
}

template <class Row>
void merge_all(std::vector<Row>& rows, const std::vector<Row>& more) {
  for (const Row& row : more) merge_into(rows, row);
}

// A replay has no adversary.
template <class Row>
void pool_and_attribute(std::vector<Row>& rows, Row row, const Adversary* adversary) {
  merge_into(rows, row);
  row.adversary = adversary;
  if (adversary != nullptr) merge_into(rows, row);
}

MeasureTotals totals_of(const Measure& one) {
  const auto value = static_cast<std::uint64_t>(std::max<std::int64_t>(one.value, 0));
  const auto bound = static_cast<std::uint64_t>(std::max<std::int64_t>(one.bound, 0));
  MeasureTotals totals{one.bounded_by, one.what, value, bound};
  if (value == 0 || value > bound) {
    ++(value == 0 ? totals.bins.front() : totals.bins.back());
  } else {
    ++totals.bins[static_cast<std::size_t>((Wide{value} * MeasureTotals::parts - 1) / bound)];
  }
  return totals;
}

PremiseTotals totals_of(const PremiseDraws& one) {
  return {one.premise, one.draws, one.failures, one.failures > 0 ? 1U : 0U,
          static_cast<std::uint64_t>(std::ceil(one.expected * PremiseTotals::billion))};
}

void keep_largest(Totals& totals, std::size_t nodes, Stake total_stake, double corrupt_share) {
  std::tie(totals.nodes, totals.total_stake) =
      std::max(std::pair(totals.nodes, totals.total_stake), std::pair(nodes, total_stake));
  totals.corrupt_share = std::max(totals.corrupt_share, corrupt_share);
}

}  // namespace

void Totals::add(std::uint64_t index, const Run& run) {
  const Outcome& outcome = run.outcome;
  ++runs;
  events += outcome.events;
  digest += outcome.digest;
  multicasts += outcome.multicasts;
  confirmations += outcome.findings.confirmations;
  keep_largest(*this, outcome.nodes, outcome.total_stake,
               static_cast<double>(outcome.corrupt_stake.value) / static_cast<double>(outcome.total_stake.value));
  const Findings& findings = outcome.findings;
  for (std::size_t i = 0; i < reached.size(); ++i)
    reached[i] += findings.has_reached(*protocol->situations[i]) ? 1U : 0U;
  for (const Trial& trial : findings.trials) {
    pool_and_attribute(claims, {trial.claim, trial.least_probability, trial.trials, trial.successes},
                       run.scenario.adversary);
  }
  for (const PremiseDraws& draws : findings.premises)
    pool_and_attribute(premises, totals_of(draws), run.scenario.adversary);
  for (const Measure& measure : findings.measures) merge_into(measures, totals_of(measure));
  ++runs_by_multicasts[static_cast<std::size_t>(std::bit_width(outcome.multicasts))];
  const Breach* breach = findings.worst();
  if (breach == nullptr) {
    ++held;
    return;
  }
  ++(breach->failed_premise ? excused : violated);
  merge_into(breach->failed_premise ? excuses : violations,
             {breach->invariant, 1, index, outcome.events, breach->failed_premise.value_or("")});
  if (!breach->failed_premise) return;
  for (auto one = findings.breaches.begin(); one != findings.breaches.end(); ++one) {
    if (std::ranges::find(findings.breaches, one->invariant, &Breach::invariant) == one)
      merge_into(excused_breaches, {one->invariant, one->premise, 1});
  }
}

void Totals::add(const Totals& other) {
  runs += other.runs;
  held += other.held;
  excused += other.excused;
  violated += other.violated;
  events += other.events;
  digest += other.digest;
  multicasts += other.multicasts;
  confirmations += other.confirmations;
  keep_largest(*this, other.nodes, other.total_stake, other.corrupt_share);
  for (std::size_t i = 0; i < reached.size(); ++i) reached[i] += other.reached[i];
  merge_all(claims, other.claims);
  merge_all(premises, other.premises);
  merge_all(violations, other.violations);
  merge_all(excuses, other.excuses);
  merge_all(excused_breaches, other.excused_breaches);
  merge_all(measures, other.measures);
  if (other.fault && (!fault || other.fault->index < fault->index)) fault = other.fault;
  std::ranges::transform(runs_by_multicasts, other.runs_by_multicasts, runs_by_multicasts.begin(), std::plus{});
}

std::optional<double> Totals::expected_excuses() const {
  std::set<const Invariant*> excusing;
  for (const ExcusedBreaches& breaches : excused_breaches) excusing.insert(breaches.premise);
  if (excusing.empty() || excusing.contains(nullptr)) return std::nullopt;
  double sum = 0;
  for (const PremiseTotals& premise : premises) {
    if (premise.adversary == nullptr && excusing.contains(premise.claim)) sum += premise.expected();
  }
  return std::min(sum, static_cast<double>(runs));
}

}  // namespace touchstone
