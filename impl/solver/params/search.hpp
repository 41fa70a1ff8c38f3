#pragma once

#include <cstdint>
#include <functional>
#include <optional>

// Searches for least parameters. Thresholds are whole numbers, so failure saws up and down as a committee grows, and
// bisection would miss the least size.

namespace touchstone::solver {

// Whether some size from `low` to `high` may do. It may err towards yes, but must be exact when the two are equal.
using MayDo = std::function<bool(std::int64_t low, std::int64_t high)>;

std::optional<std::int64_t> least_size(std::int64_t low, std::int64_t high, const MayDo& may_do);

using Curve = std::function<double(std::int64_t)>;

// The threshold at which a rising and a falling risk have their least sum, if that is within the target. Otherwise
// one at which the curves cross, where the sum is at most twice the least.
std::int64_t best_threshold(const Curve& rising, const Curve& falling, std::int64_t low, std::int64_t high,
                            double target);

// The least number of trials, each failing with this probability, that all fail with at most `target`.
std::int64_t least_trials(double each_fails, double target);

}  // namespace touchstone::solver
