#include <cmath>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/sortition.hpp"
#include "spec/instant/thresholds.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::solver {
namespace {

// The n least tickets are a sample, without replacement, of the stake that is awake.
struct TicketPool {
  Electorate awake;

  // That the corrupt among the least `drawn` tickets leave no core of over half of n.
  [[nodiscard]] double core_fails(std::int64_t drawn, std::int64_t n) const {
    const auto draws = static_cast<std::uint64_t>(drawn);
    const Distribution bad =
        awake.total ? Distribution::hypergeometric(draws, awake.corrupt.of(*awake.total).value, awake.total->value)
                    : Distribution::binomial(draws, static_cast<std::uint64_t>(awake.corrupt.millionths), Share::whole);
    return bad.overshoots([&](std::int64_t corrupt) { return instant::over_half(n - corrupt, n); });
  }
  // For each ticket.
  [[nodiscard]] double hoeffding_factor() const {
    return std::sqrt(instant::hoeffding_base(std::max(0.0, 0.5 - awake.corrupt.as_double())));
  }
};

void add_iterations(Sheet& sheet, double h) {
  constexpr double papers_chance = 0.75;  // That an iteration brings no agreement: Proposition 5.
  if (sheet.seeks("k")) {
    sheet.choose("k", least_trials(papers_chance, *sheet.target));
    sheet.figures.push_back({"k_at_this_share", static_cast<double>(least_trials(1 - h / 2, *sheet.target)),
                             "the least k if a coin is lucky with h/2, not the paper's 1/4"});
  }
  const std::int64_t k = sheet.setting("k");
  sheet.conditions.push_back(
      {"one of the k coins is lucky", std::pow(1 - h / 2, k), std::pow(papers_chance, k), false});
  sheet.figures.push_back({"k", static_cast<double>(k), "iterations of binary agreement"});
  if (!sheet.settings.defines("rounds")) return;
  // Theorem 1 draws 6 committees for graded consensus, and 2 for each iteration.
  const double per_block =
      static_cast<double>(6 + 2 * k) * sheet.conditions.front().probability + std::pow(1 - h / 2, k);
  sheet.figures.push_back({"steps_per_block", static_cast<double>(instant::steps_per_block(k)), "each takes Delta"});
  sheet.figures.push_back({"failure_per_block", std::min(1.0, per_block), "at most, over all committees and coins"});
}

}  // namespace

void size_instant(Sheet& sheet) {
  TicketPool pool{{{sheet.setting("corrupt")}, sheet.total_stake()}};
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
