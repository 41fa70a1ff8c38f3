#include <algorithm>
#include <cmath>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/race.hpp"
#include "spec/model/distribution.hpp"
#include "spec/model/numerals.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::solver {
namespace {

constexpr std::int64_t deepest_confirmation = 100'000;

// The adversary takes the largest accounts that fit its share. The others are each awake in proportion.
Race race_of(const Sheet& sheet, Share corrupt, Share awake, double rate, std::int64_t delta) {
  const double beta = rate * awake.as_double() * corrupt.as_double();
  const double alpha = rate * awake.as_double() - beta;
  const auto total = sheet.total_stake();
  if (!total) return {-std::expm1(-alpha), -std::expm1(-beta), delta};

  std::vector<Stake> stakes = *sheet.settings.stake_table;
  std::ranges::sort(stakes, std::greater());
  Stake budget = corrupt.of(awake.of(*total));
  double log_no_corrupt = 0;
  double log_no_honest = 0;
  for (const Stake stake : stakes) {
    const bool is_corrupt = stake <= budget;
    if (is_corrupt) budget -= stake;
    (is_corrupt ? log_no_corrupt : log_no_honest) +=
        std::log1p(-rate * static_cast<double>(stake.value) / static_cast<double>(total->value));
  }
  const double alert_share =
      awake.as_double() * (1 - corrupt.as_double()) / (1 - awake.as_double() * corrupt.as_double());
  return {-std::expm1(log_no_honest * alert_share), -std::expm1(log_no_corrupt), delta};
}

}  // namespace

void size_sleepy(Sheet& sheet) {
  const Share corrupt{sheet.setting("corrupt")};
  const Share awake{sheet.setting("awake")};
  const std::int64_t delta = sheet.setting("delta") + 2 * sheet.setting("offset");
  const auto ticks = static_cast<double>(delta);
  const std::int64_t too_fast = first_passing(1, Share::whole, [&](std::int64_t millionths) {
    return !sleepy::is_compliant(corrupt.as_double(), Share{millionths}.as_double(), ticks);
  });
  sheet.figures.push_back({"largest_rate", Share{too_fast - 1}.as_double(), "the largest compliant pN"});
  if (!sheet.settings.has("rate")) {
    const std::int64_t half = std::max<std::int64_t>((too_fast - 1) / 2, 1);
    sheet.settings.set("rate", format_decimal(static_cast<std::uint64_t>(half), 6));
  }
  const Share rate{sheet.setting("rate")};
  sheet.failure_means = "against one private chain";
  sheet.require("alert > corrupt (Sleepy, Theorem 10)", [&](Lemma&) { return 2 * exactly(corrupt) < 1; });
  sheet.require("alert / corrupt > 1 / (1 - 2 pN Delta) (Sleepy, 4.3)",
                [&](Lemma&) { return sleepy::is_compliant<Term>(exactly(corrupt), exactly(rate), delta); });
  if (sheet.unmet) return;

  const Race race = race_of(sheet, corrupt, awake, rate.as_double(), delta);
  if (sheet.seeks("depth")) {
    const auto depth = race.least_depth(*sheet.target, deepest_confirmation);
    if (!depth) return sheet.refuse(text("a private chain wins too often at every depth up to ", deepest_confirmation));
    sheet.choose("depth", *depth);
  }
  const std::int64_t depth = sheet.setting("depth");
  sheet.conditions = {{"a private chain undoes no confirmed block", race.attack_wins(depth)}};
  const double alpha = rate.as_double() * awake.as_double() * (1 - corrupt.as_double());
  const double growth = sleepy::published_convergence_rate(alpha, rate.as_double(), ticks);
  sheet.figures.insert(sheet.figures.end(),
                       {{"depth", static_cast<double>(depth), "T, in blocks"},
                        {"g_0", growth, "the least blocks a step, before Theorem 3's slack"},
                        {"mu", sleepy::chain_quality(1.0, corrupt.as_double(), rate.as_double(), ticks),
                         "the least honest share of them"},
                        {"confirmation_steps", static_cast<double>(depth) / growth, "T / g_0"}});
  sheet.notes.emplace_back(
      "this is the chance of one attack, so others may need more depth; the paper gives no constants");
}

}  // namespace touchstone::solver
