#include <cmath>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/sortition.hpp"
#include "spec/instant/chances.hpp"
#include "spec/instant/thresholds.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::solver {
namespace {

// The n least tickets are a sample, without replacement, of the stake that is awake.
struct TicketPool {
  Electorate awake;

  // That the corrupt among the least `drawn` tickets leave no core of over half of n.
  [[nodiscard]] double core_fails(std::int64_t drawn, std::int64_t n) const {
    if (awake.total) return instant::core_failure(awake.corrupt.of(*awake.total), *awake.total, drawn, n);
    const Distribution bad = Distribution::binomial(static_cast<std::uint64_t>(drawn),
                                                    static_cast<std::uint64_t>(awake.corrupt.millionths), Share::whole);
    return bad.overshoots([&](std::int64_t corrupt) { return instant::over_half(n - corrupt, n); });
  }
  // For each ticket.
  [[nodiscard]] double hoeffding_factor() const {
    return std::sqrt(instant::hoeffding_base(std::max(0.0, 0.5 - awake.corrupt.as_double())));
  }
};

void add_iterations(Sheet& sheet, double h) {
  if (sheet.seeks("k")) {
    sheet.choose("k", least_trials(instant::printed_iteration_failure, *sheet.target));
    sheet.figures.push_back({"k_at_this_share", static_cast<double>(least_trials(1 - h / 2, *sheet.target)),
                             "the least k if a coin is lucky with h/2, not the paper's 1/4"});
  }
  const std::int64_t k = sheet.setting("k");
  const double unlucky = instant::coins_failure(1 - h, k);
  sheet.conditions.push_back({"one of the k coins is lucky", unlucky, instant::printed_agreement_failure(k), false});
  sheet.figures.push_back({"k", static_cast<double>(k), "iterations of binary agreement"});
  if (!sheet.settings.defines("rounds")) return;
  const double per_block =
      static_cast<double>(instant::committees_per_block(k)) * sheet.conditions.front().probability + unlucky;
  sheet.figures.push_back({"steps_per_block", static_cast<double>(instant::steps_per_block(k)), "each takes Delta"});
  sheet.figures.push_back({"failure_per_block", std::min(1.0, per_block), "at most, over all committees and coins"});
}

// Why the figures are no bound against every adversary, if they are not.
std::optional<std::string> why_unbounded(Sheet& sheet) {
  const Settings& settings = sheet.settings;
  if (sheet.setting("budget") != 0 && sheet.setting("awake") < Share::whole) {
    return "with budget=following the adversary can see its tickets before it lets participation and its budget grow, "
           "and that advantage is not calculated; size for budget=fixed";
  }
  if (settings.defines("selection")) {
    if (!settings.has("selection") || settings.written("selection") != "strawman") return std::nullopt;
    return "the strawman can give a view with a corrupt majority although the core is over half (Instant, Appendix A)";
  }
  if (settings.variant != Variant::as_published) return std::nullopt;
  return settings.defines("k") ? "as published the coin comes before the vote, so no k is enough (fault 5)"
                               : "as published an echo reuses known tickets, so no committee is enough (fault 6)";
}

// Nothing for an unbounded population.
std::optional<Stake> units_of_stake(Sheet& sheet) {
  if (const auto total = sheet.total_stake()) return total;
  if (!sheet.settings.has("stakes") || sheet.settings.written("stakes") != "unit") return std::nullopt;
  const Stake units{static_cast<std::uint64_t>(sheet.setting("n"))};
  sheet.population = text(units, " holders of one unit of stake each");
  return units;
}

}  // namespace

void size_instant(Sheet& sheet) {
  if (const auto why = why_unbounded(sheet)) sheet.target ? sheet.refuse(*why) : sheet.notes.push_back(*why);
  TicketPool pool{{{sheet.setting("corrupt")}, units_of_stake(sheet)}};
  if (auto& total = pool.awake.total) total = std::max(Stake{1}, Share{sheet.setting("awake")}.of(*total));
  const Term h = 1 - exactly(pool.awake.corrupt);
  sheet.failure_means = "of one committee";
  const bool has_majority =
      sheet.require("h > 1/2 (Instant, Theorem 1)", [&](Lemma&) { return instant::over_half(h, Term(1)); });
  if (!has_majority && sheet.target) return;

  const std::int64_t largest = pool.awake.largest_committee();
  if (sheet.seeks("committee")) {
    const auto may_do = [&](std::int64_t low, std::int64_t high) {
      return pool.core_fails(low, high) <= *sheet.target;
    };
    choose_committee(sheet, least_size(1, largest, may_do), largest);
    sheet.figures.push_back({"committee_by_bound",
                             static_cast<double>(least_trials(pool.hoeffding_factor(), *sheet.target)),
                             "the least by Hoeffding's bound"});
  }
  const std::int64_t n = *(sheet.committee = sheet.setting("committee"));
  if (n > largest) throw InputError("an awake stake of ", *pool.awake.total, " cannot fill ", n, " seats");
  sheet.threshold = first_passing(0, n, [&](std::int64_t seats) { return instant::over_half(seats, n); });
  sheet.conditions = {{"the honest core is over n/2", pool.core_fails(n, n), std::pow(pool.hoeffding_factor(), n)}};
  sheet.require("two sets of threshold seats overlap (Instant, Proposition 3)",
                [&](Lemma&) { return 2 * Term(*sheet.threshold) > n; });
  if (sheet.settings.defines("k")) add_iterations(sheet, 1 - pool.awake.corrupt.as_double());
}

}  // namespace touchstone::solver
