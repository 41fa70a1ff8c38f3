#include "spec/model/distribution.hpp"

#include <algorithm>
#include <numeric>

namespace touchstone {

// Works outwards from the peak and then normalizes, which needs no factorial and loses one rounding a step.
template <class Ratio>
Distribution::Distribution(long double peak, std::uint64_t lowest, std::uint64_t highest, Cutoff cutoff,
                           const Ratio& next_over_this) {
  const std::uint64_t start = std::clamp(static_cast<std::uint64_t>(peak), lowest, highest);
  std::uint64_t count = start;
  for (mass_ = {1}; count > lowest && mass_.back() > cutoff.share; --count)
    mass_.push_back(mass_.back() / next_over_this(count - 1));
  least_ = static_cast<std::int64_t>(count);
  std::ranges::reverse(mass_);
  for (count = start; count < highest && mass_.back() > cutoff.share; ++count)
    mass_.push_back(mass_.back() * next_over_this(count));

  const double total = std::accumulate(mass_.begin(), mass_.end(), 0.0);
  for (double& mass : mass_) mass /= total;
  below_.resize(mass_.size() + 1);
  at_least_.resize(mass_.size() + 1);
  std::partial_sum(mass_.begin(), mass_.end(), below_.begin() + 1);
  std::partial_sum(mass_.rbegin(), mass_.rend(), at_least_.rbegin() + 1);
}

Distribution Distribution::poisson(double mean, Cutoff cutoff) {
  return {mean, 0, mean > 0 ? ~std::uint64_t{0} : 0, cutoff,
          [&](std::uint64_t count) { return mean / static_cast<double>(count + 1); }};
}

Distribution Distribution::binomial(std::uint64_t trials, std::uint64_t part, std::uint64_t whole, Cutoff cutoff) {
  const double odds = static_cast<double>(part) / static_cast<double>(std::max<std::uint64_t>(whole - part, 1));
  return {
      static_cast<long double>(trials) * part / whole, part == whole ? trials : 0, part == 0 ? 0 : trials, cutoff,
      [&](std::uint64_t count) { return odds * static_cast<double>(trials - count) / static_cast<double>(count + 1); }};
}

Distribution Distribution::hypergeometric(std::uint64_t draws, std::uint64_t marked, std::uint64_t population) {
  const std::uint64_t unmarked = population - marked;
  return {static_cast<long double>(draws) * marked / population,
          draws - std::min(draws, unmarked),
          std::min(draws, marked),
          {},
          [&](std::uint64_t count) {
            return static_cast<double>(marked - count) * static_cast<double>(draws - count) /
                   (static_cast<double>(count + 1) * static_cast<double>(unmarked - (draws - count - 1)));
          }};
}

}  // namespace touchstone
