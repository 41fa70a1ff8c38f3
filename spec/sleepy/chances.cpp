#include "spec/sleepy/chances.hpp"

#include <cmath>

#include "spec/model/distribution.hpp"

namespace touchstone::sleepy {
namespace {

// No campaign can tell smaller chances apart.
constexpr double least_chance = 1e-7;

Distribution steps_with(double chance, std::int64_t steps) {
  constexpr std::uint64_t whole = std::uint64_t{1} << 52U;
  const auto part = static_cast<std::uint64_t>(std::min(chance, 1.0) * static_cast<double>(whole));
  return Distribution::binomial(static_cast<std::uint64_t>(std::max<std::int64_t>(steps, 0)), part, whole);
}

}  // namespace

Chances::Chances(const Rules& rules, Liberties liberties)
    : rules_(rules),
      log_of_choices_(
          log_of_choices(rules.difficulty.size(), rules.most_corrupt, liberties.keys, liberties.corrupts_late)) {
  if (!rules.sleep_is_blind) return;
  const Leaders leaders{
      rules.rate * rules.corruptible, rules.rate * rules.least_alert, rules.rate, rules.delta.value, rules.offset.value,
      liberties.corrupts_late};
  // The calculation should not cost more than the run.
  constexpr std::int64_t widest = 80;
  const double most_work = 1e6 + 40 * static_cast<double>(rules.steps.value * std::ssize(rules.difficulty));
  const double enough = least_chance * std::exp(-log_of_choices_);
  ForkBound bound(leaders, enough / 10, widest);
  if (at_best_choice(bound.resolution()) >= 1) return;
  bound.deepen(static_cast<std::int64_t>(rules.depth), enough, most_work);
  of_block_ = at_best_choice(bound.of_block());
  in_run_ = at_best_choice(bound.in_run(rules.steps.value));
}

// Each leader that counts is followed by Delta - 1 steps that do not.
double Chances::less_growth_than(std::int64_t blocks, Time window) const {
  const std::int64_t delta = rules_.local_delta().value;
  const std::int64_t open_steps = window.value - delta - rules_.offset.value - (blocks - 1) * (delta - 1);
  return steps_with(-std::expm1(-rules_.rate * rules_.least_alert), open_steps).below(blocks);
}

double Chances::more_leaders_than(std::int64_t steps) const {
  return at_best_choice(steps_with(rules_.rate, rules_.steps.value).at_least(steps + 1));
}

// Each step with a corrupt leader gives the chain one block at most. Any length divides the two ways to fail.
double Chances::less_quality_than(double mu) const {
  const Distribution corrupt = steps_with(rules_.rate * rules_.corruptible, rules_.steps.value);
  const auto too_corrupt = [&](std::int64_t length) {
    return at_best_choice(corrupt.at_least(static_cast<std::int64_t>((1 - mu) * static_cast<double>(length)) + 1));
  };
  const auto too_short = [&](std::int64_t length) { return less_growth_than(length, rules_.steps); };
  const auto most = static_cast<std::int64_t>(rules_.rate * static_cast<double>(rules_.steps.value));
  const std::int64_t length =
      first_passing(1, most, [&](std::int64_t blocks) { return too_short(blocks) >= too_corrupt(blocks); });
  return too_short(length) + too_corrupt(length);
}

double pooled(double chance) { return std::exp2(std::ceil(std::log2(std::max(chance, least_chance)))); }

}  // namespace touchstone::sleepy
