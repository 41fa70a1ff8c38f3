#include "impl/solver/params/race.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "spec/model/distribution.hpp"

// Let S_k be the private blocks made by the step of the k-th honest block. The attack wins if S_k >= k for some
// k >= depth + 2. S_k - k drifts down by single steps, so it has a last k at which it is 0, and from 0 it never comes
// back with probability 1 - E[S_1]. So the attack wins with (1 - E[S_1]) times the sum of P[S_k = k] over those k.

namespace touchstone::solver {
namespace {

double gain_per_block(const Race& race) {
  return race.corrupt * (static_cast<double>(race.delta - 1) + 1 / race.honest);
}

// P[S_k = k]. Delta steps of each block give a binomial j, and the idle steps a negative binomial k - j.
double level_after(const Race& race, std::int64_t blocks) {
  const auto k = static_cast<double>(blocks);
  const double steps = k * static_cast<double>(race.delta);
  const double beta = race.corrupt;
  const double rho = (1 - race.honest) * beta / (race.honest + (1 - race.honest) * beta);
  const double odds = beta / (1 - beta) / rho;
  const auto next_over_this = [&](std::int64_t count) {
    const auto j = static_cast<double>(count);
    return odds * (steps - j) * (k - j) / ((j + 1) * (2 * k - j - 1));
  };
  const std::int64_t peak = first_passing(0, blocks - 1, [&](std::int64_t j) { return next_over_this(j) < 1; });
  constexpr double negligible = 1e-14;
  double sum = 1;
  double term = 1;
  for (std::int64_t j = peak; j < blocks && term > negligible; ++j) sum += term *= next_over_this(j);
  term = 1;
  for (std::int64_t j = peak; j > 0 && term > negligible; --j) sum += term /= next_over_this(j - 1);

  const auto log_choose = [](long double n, long double r) {
    return std::lgamma(n + 1) - std::lgamma(r + 1) - std::lgamma(n - r + 1);
  };
  const auto j = static_cast<long double>(peak);
  const long double log_peak = log_choose(steps, j) + j * std::log(beta) + (steps - j) * std::log1p(-beta) +
                               log_choose(2 * k - j - 1, k - j) + k * std::log1p(-rho) + (k - j) * std::log(rho);
  return sum * static_cast<double>(std::exp(log_peak));
}

// The chance of the attack at each depth from 0 on, at least until `deepest` or until it is down to `floor`.
std::vector<double> chances(const Race& race, std::int64_t deepest, double floor) {
  const double escapes = 1 - gain_per_block(race);
  if (escapes <= 0 || race.corrupt == 0) return {race.corrupt == 0 ? 0.0 : 1.0};
  // While the chance is large it is found by subtraction, because the sum may then converge too slowly to finish.
  constexpr double large = 1e-2;
  std::vector<double> wins{1 - escapes * (1 + level_after(race, 1))};
  const auto is_done = [&](double chance) { return std::ssize(wins) > deepest || chance <= floor; };
  while (wins.back() > large && !is_done(wins.back()))
    wins.push_back(wins.back() - escapes * level_after(race, std::ssize(wins) + 1));
  if (wins.back() > large) return wins;

  wins.pop_back();
  const std::size_t summed_from = wins.size();
  for (double scale = 0; scale == 0 || wins.back() > scale * escapes * escapes * 1e-9;) {
    wins.push_back(escapes * level_after(race, std::ssize(wins) + 2));
    if (wins.back() == 0) break;
    if (scale == 0 && is_done(wins.back() / (escapes * escapes))) scale = wins.back();
  }
  for (std::size_t depth = wins.size() - 1; depth-- > summed_from;) wins[depth] += wins[depth + 1];
  return wins;
}

}  // namespace

double Race::attack_wins(std::int64_t depth) const {
  const std::vector<double> wins = chances(*this, depth, 0);
  return wins[std::min(static_cast<std::size_t>(depth), wins.size() - 1)];
}

std::optional<std::int64_t> Race::least_depth(double target, std::int64_t deepest) const {
  const std::vector<double> wins = chances(*this, deepest, target);
  const auto found = std::ranges::find_if(wins, [&](double chance) { return chance <= target; });
  if (found == wins.end() || found - wins.begin() > deepest) return std::nullopt;
  return std::max<std::int64_t>(1, found - wins.begin());
}

}  // namespace touchstone::solver
