#include "impl/sim/totals.hpp"

#include <bit>
#include <tuple>

#include <boost/math/distributions/binomial.hpp>

namespace touchstone {
namespace {

// The lists stay sorted, so that they do not depend on the order of runs.
void merge_into(std::vector<ClaimTotals>& claims, const ClaimTotals& more) {
  const auto key = [](const ClaimTotals& one) { return std::pair(one.claim->name, one.least_probability); };
  const auto place = std::ranges::lower_bound(claims, key(more), {}, key);
  if (place == claims.end() || key(*place) != key(more)) {
    claims.insert(place, more);
    return;
  }
  place->trials += more.trials;
  place->successes += more.successes;
}

void merge_into(std::vector<BreachTotals>& breaches, const BreachTotals& more) {
  const auto key = [](const BreachTotals& one) { return one.invariant->name; };
  const auto place = std::ranges::lower_bound(breaches, key(more), {}, key);
  if (place == breaches.end() || key(*place) != key(more)) {
    breaches.insert(place, more);
    return;
  }
  const std::uint64_t runs = place->runs + more.runs;
  if (std::tie(more.shortest_events, more.shortest_index) < std::tie(place->shortest_events, place->shortest_index)) {
    *place = more;
  }
  place->runs = runs;
}

MeasureTotals& totals_of(std::vector<MeasureTotals>& measures, const Invariant* invariant, Measure::Of what) {
  const auto key = [](const MeasureTotals& one) { return std::pair(one.bounded_by->name, one.what); };
  const auto place = std::ranges::lower_bound(measures, std::pair(invariant->name, what), {}, key);
  const bool found = place != measures.end() && place->bounded_by == invariant && place->what == what;
  return found ? *place : *measures.insert(place, {invariant, what});
}

void merge_into(std::vector<MeasureTotals>& measures, const Measure& one) {
  const auto value = static_cast<std::uint64_t>(std::max<std::int64_t>(one.value, 0));
  const auto bound = static_cast<std::uint64_t>(std::max<std::int64_t>(one.bound, 0));
  MeasureTotals& totals = totals_of(measures, one.bounded_by, one.what);
  totals.sum_of_values += value;
  totals.sum_of_bounds += bound;
  if (value == 0 || value > bound) {
    ++(value == 0 ? totals.bins.front() : totals.bins.back());
  } else {
    ++totals.bins[static_cast<std::size_t>((Wide{value} * MeasureTotals::parts - 1) / bound)];
  }
}

void merge_into(std::vector<MeasureTotals>& measures, const MeasureTotals& more) {
  MeasureTotals& totals = totals_of(measures, more.bounded_by, more.what);
  totals.sum_of_values += more.sum_of_values;
  totals.sum_of_bounds += more.sum_of_bounds;
  std::ranges::transform(totals.bins, more.bins, totals.bins.begin(), std::plus{});
}

void keep_largest(Totals& totals, std::size_t nodes, Stake total_stake, double corrupt_share) {
  std::tie(totals.nodes, totals.total_stake) =
      std::max(std::pair(totals.nodes, totals.total_stake), std::pair(nodes, total_stake));
  totals.corrupt_share = std::max(totals.corrupt_share, corrupt_share);
}

}  // namespace

double ClaimTotals::p_value() const {
  return cdf(boost::math::binomial(static_cast<double>(trials), least_probability), static_cast<double>(successes));
}

void Totals::add(std::uint64_t index, const Outcome& outcome) {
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
    merge_into(claims, {trial.claim, trial.least_probability, trial.trials, trial.successes});
  }
  for (const Measure& measure : findings.measures) merge_into(measures, measure);
  ++runs_by_multicasts[static_cast<std::size_t>(std::bit_width(outcome.multicasts))];
  const Breach* breach = findings.worst();
  if (breach == nullptr) {
    ++held;
    return;
  }
  ++(breach->failed_premise ? excused : violated);
  merge_into(breach->failed_premise ? excuses : violations,
             {breach->invariant, 1, index, outcome.events, breach->failed_premise.value_or("")});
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
  for (const ClaimTotals& claim : other.claims) merge_into(claims, claim);
  for (const BreachTotals& breach : other.violations) merge_into(violations, breach);
  for (const BreachTotals& breach : other.excuses) merge_into(excuses, breach);
  for (const MeasureTotals& measure : other.measures) merge_into(measures, measure);
  std::ranges::transform(runs_by_multicasts, other.runs_by_multicasts, runs_by_multicasts.begin(), std::plus{});
}

}  // namespace touchstone
