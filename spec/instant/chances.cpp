#include "spec/instant/chances.hpp"

#include <cmath>

#include "spec/instant/thresholds.hpp"
#include "spec/model/distribution.hpp"

namespace touchstone::instant {

double printed_core_failure(double corrupt, std::int64_t n) {
  return std::pow(hoeffding_base(std::max(0.0, 0.5 - corrupt)), static_cast<double>(n) / 2);
}

double printed_agreement_failure(std::int64_t iterations) { return std::pow(printed_iteration_failure, iterations); }

double printed_block_failure(double corrupt, std::int64_t n, std::int64_t iterations) {
  return printed_agreement_failure(iterations) +
         static_cast<double>(committees_per_block(iterations)) * printed_core_failure(corrupt, n);
}

double core_failure(Stake corrupt, Stake awake, std::int64_t drawn, std::int64_t n) {
  const auto draws = static_cast<std::uint64_t>(drawn);
  if (awake.value < draws) return over_half(static_cast<std::int64_t>((awake - corrupt).value), n) ? 0 : 1;
  return Distribution::hypergeometric(draws, corrupt.value, awake.value).overshoots([&](std::int64_t seats) {
    return over_half(n - seats, n);
  });
}

double coins_failure(double corrupt, std::int64_t iterations) { return std::pow(1 - (1 - corrupt) / 2, iterations); }

Chances::Chances(const Rules& rules) : small_core(0), no_lucky_coin(coins_failure(rules.corrupt, rules.iterations)) {
  const auto n = static_cast<std::int64_t>(rules.committee.value);
  small_core = core_failure(rules.corruptible, rules.least_awake, n, n);
  if (!rules.budget_can_grow) return;
  small_core = std::max(small_core, printed_core_failure(rules.corrupt, n));
  no_lucky_coin = std::max(no_lucky_coin, printed_agreement_failure(rules.iterations));
}

}  // namespace touchstone::instant
