#include "impl/solver/params/sortition.hpp"

#include <algorithm>
#include <cmath>

#include "spec/crypto/sortition.hpp"
#include "spec/model/text.hpp"

namespace touchstone::solver {

std::int64_t Electorate::largest_committee() const {
  return static_cast<std::int64_t>(total ? std::min(total->value, max_committee.value) : max_committee.value);
}

Distribution Electorate::good(std::int64_t committee) const {
  if (!total) return Distribution::poisson(static_cast<double>(committee) * (1 - corrupt.as_double()), cutoff);
  return Distribution::binomial((*total - corrupt.of(*total)).value, static_cast<std::uint64_t>(committee),
                                total->value, cutoff);
}

Distribution Electorate::bad(std::int64_t committee) const {
  if (!total) return Distribution::poisson(static_cast<double>(committee) * corrupt.as_double(), cutoff);
  return Distribution::binomial(corrupt.of(*total).value, static_cast<std::uint64_t>(committee), total->value, cutoff);
}

// Poisson's generating function is above that of any binomial with its mean, so this holds for both.
double chernoff(double committee, double corrupt_share, Weights weights, double limit) {
  const double bad = committee * corrupt_share;
  const double good = committee - bad;
  double low = 0;
  double high = 100;
  for (int halving = 0; halving < 40; ++halving) {
    const double at = (low + high) / 2;
    const double slope =
        good * weights.good * std::exp(at * weights.good) + bad * weights.bad * std::exp(at * weights.bad);
    (slope < limit ? low : high) = at;
  }
  return std::exp(good * std::expm1(low * weights.good) + bad * std::expm1(low * weights.bad) - low * limit);
}

double Electorate::chernoff(std::int64_t committee, Weights weights, double limit) const {
  const double share =
      total ? static_cast<double>(corrupt.of(*total).value) / static_cast<double>(total->value) : corrupt.as_double();
  return solver::chernoff(static_cast<double>(committee), share, weights, limit);
}

std::int64_t ThresholdRisks::threshold_for(std::int64_t committee, double target) const {
  return best_threshold(too_few_good(committee), too_many_seats(committee), 1, 2 * committee, target);
}

std::optional<std::int64_t> ThresholdRisks::least_committee(std::int64_t largest, double target,
                                                            std::optional<std::int64_t> threshold) const {
  return least_size(1, largest, [&](std::int64_t low, std::int64_t high) {
    const Curve rising = too_few_good(high);
    const Curve falling = too_many_seats(low);
    if (threshold) return rising(*threshold) + falling(*threshold) <= target;
    const std::int64_t too_high = first_passing(1, 2 * high, [&](std::int64_t at) { return rising(at) > target; });
    const std::int64_t last = too_high - 1;
    // Counted down from the last, near which the best lies.
    const auto may_do = [&](std::int64_t nearest, std::int64_t farthest) {
      return rising(last - farthest) + falling(last - nearest) <= target;
    };
    return least_size(0, last - 1, may_do).has_value();
  });
}

void choose_committee(Sheet& sheet, std::optional<std::int64_t> found, std::int64_t largest) {
  sheet.choose("committee", found.value_or(largest));
  if (!found) sheet.notes.push_back(text("no committee of up to ", largest, " seats meets the target"));
}

}  // namespace touchstone::solver
