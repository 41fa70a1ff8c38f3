#include "impl/solver/params/search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "spec/model/distribution.hpp"

namespace touchstone::solver {

std::optional<std::int64_t> least_size(std::int64_t low, std::int64_t high, const MayDo& may_do) {
  if (low > high || !may_do(low, high)) return std::nullopt;
  if (low == high) return low;
  const std::int64_t middle = low + (high - low) / 2;
  const auto found = least_size(low, middle, may_do);
  return found ? found : least_size(middle + 1, high, may_do);
}

std::int64_t best_threshold(const Curve& rising, const Curve& falling, std::int64_t low, std::int64_t high,
                            double target) {
  const std::int64_t crossing =
      first_passing(low, high - 1, [&](std::int64_t at) { return rising(at) >= falling(at); });
  std::int64_t best = crossing;
  double least = rising(best) + falling(best);
  // Each way, one of the risks only grows, and ends the walk once it alone is too much.
  const auto walk = [&](std::int64_t direction, const Curve& growing, const Curve& shrinking) {
    for (std::int64_t at = crossing + direction; at >= low && at <= high; at += direction) {
      const double part = growing(at);
      if (part >= least || (part > target && at != crossing - 1)) return;
      if (const double sum = part + shrinking(at); sum < least) std::tie(best, least) = std::pair(at, sum);
    }
  };
  walk(-1, falling, rising);
  walk(1, rising, falling);
  return best;
}

std::int64_t least_trials(double each_fails, double target) {
  return first_passing(1, std::numeric_limits<std::int32_t>::max(), [&](std::int64_t trials) {
    return std::pow(each_fails, static_cast<double>(trials)) <= target;
  });
}

}  // namespace touchstone::solver
