#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace touchstone {

// The least x from `low` up to `high` that passes a test which, once passed, stays passed; high + 1 if there is none.
template <class Test>
std::int64_t first_passing(std::int64_t low, std::int64_t high, const Test& passes) {
  while (low <= high) {
    const std::int64_t middle = low + (high - low) / 2;
    if (passes(middle)) {
      high = middle - 1;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

// The share of its peak at which a table ends.
struct Cutoff {
  // Enough to tell whether a probability is within the target, and several times faster than the default.
  static Cutoff for_target(double target) { return {target * 1e-14}; }
  double share = 1e-300;
};

// The law of a count, as a table. Each tail is summed from its own far end, so
// a small one keeps its relative accuracy. Boost.Math has single tails, but the conditions need whole tables, of
// populations up to 2^64.
class Distribution {
 public:
  static Distribution poisson(double mean, Cutoff cutoff = {});
  // Each trial succeeds with probability part / whole.
  static Distribution binomial(std::uint64_t trials, std::uint64_t part, std::uint64_t whole, Cutoff cutoff = {});
  static Distribution hypergeometric(std::uint64_t draws, std::uint64_t marked, std::uint64_t population);

  [[nodiscard]] std::int64_t least() const { return least_; }
  [[nodiscard]] std::int64_t most() const { return least_ + static_cast<std::int64_t>(mass_.size()) - 1; }
  // From least() to most().
  [[nodiscard]] double exactly(std::int64_t count) const { return mass_[static_cast<std::size_t>(count - least_)]; }
  [[nodiscard]] double below(std::int64_t count) const { return below_[place(count)]; }
  [[nodiscard]] double at_least(std::int64_t count) const { return at_least_[place(count)]; }

  // The probability that a condition fails, for one that holds from some count on, and for one that holds up to some.
  template <class Condition>
  [[nodiscard]] double falls_short(const Condition& holds) const {
    return below(first_passing(least(), most(), holds));
  }
  template <class Condition>
  [[nodiscard]] double overshoots(const Condition& holds) const {
    return at_least(first_passing(least(), most(), [&](std::int64_t count) { return !holds(count); }));
  }
  // The same for a condition on this count and an independent one.
  template <class Condition>
  [[nodiscard]] double falls_short(const Distribution& other, const Condition& holds) const {
    return joint_tail(other, below_, holds);
  }
  template <class Condition>
  [[nodiscard]] double overshoots(const Distribution& other, const Condition& holds) const {
    return joint_tail(other, at_least_, [&](std::int64_t count, std::int64_t beside) { return !holds(count, beside); });
  }

 private:
  template <class Ratio>
  Distribution(long double peak, std::uint64_t lowest, std::uint64_t highest, Cutoff cutoff,
               const Ratio& next_over_this);
  [[nodiscard]] std::size_t place(std::int64_t count) const {
    return static_cast<std::size_t>(std::clamp(count, least(), most() + 1) - least_);
  }
  // The first count that passes moves little from one value of the other to the next.
  template <class Test>
  [[nodiscard]] double joint_tail(const Distribution& other, const std::vector<double>& tail,
                                  const Test& passes) const {
    double sum = 0;
    std::int64_t first = least();
    for (std::int64_t beside = other.least(); beside <= other.most(); ++beside) {
      while (first > least() && passes(first - 1, beside)) --first;
      while (first <= most() && !passes(first, beside)) ++first;
      sum += other.exactly(beside) * tail[place(first)];
    }
    return sum;
  }

  std::int64_t least_ = 0;
  std::vector<double> mass_;
  std::vector<double> below_;
  std::vector<double> at_least_;
};

}  // namespace touchstone
