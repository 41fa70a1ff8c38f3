#include <algorithm>
#include <cmath>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/race.hpp"
#include "spec/model/distribution.hpp"
#include "spec/model/numerals.hpp"
#include "spec/model/sleepy_model.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/fork_bound.hpp"
#include "spec/sleepy/instance.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::solver {
namespace {

constexpr std::int64_t deepest_confirmation = 100'000;
// These two keep a request within a few seconds.
constexpr std::int64_t widest_table = 256;
constexpr double most_work = 3e8;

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

void settle_rate(Sheet& sheet, Share corrupt, std::int64_t delta) {
  const std::int64_t too_fast = first_passing(1, Share::whole, [&](std::int64_t millionths) {
    return !sleepy::is_compliant(corrupt.as_double(), Share{millionths}.as_double(), static_cast<double>(delta));
  });
  sheet.figures.push_back({"largest_rate", Share{too_fast - 1}.as_double(), "the largest compliant pN"});
  if (sheet.settings.has("rate")) return;
  const std::int64_t half = std::max<std::int64_t>((too_fast - 1) / 2, 1);
  sheet.settings.set("rate", format_decimal(static_cast<std::uint64_t>(half), 6));
}

bool is_adaptive(const Sheet& sheet) { return sheet.settings.defines("keys"); }

void require_the_model(Sheet& sheet, Share corrupt, Share rate, std::int64_t delta) {
  sheet.require("alert > corrupt (Sleepy, Theorem 10)", [&](Lemma&) { return 2 * exactly(corrupt) < 1; });
  sheet.require("alert / corrupt > 1 / (1 - 2 pN Delta) (Sleepy, 4.3)",
                [&](Lemma&) { return sleepy::is_compliant<Term>(exactly(corrupt), exactly(rate), delta); });
  const Settings all = with_defaults(sheet.settings);
  if (all["delay"] > all["delta"]) sheet.refuse("no depth is safe if 'delay' is above 'delta' (Sleepy, Theorem 11)");
  if (!is_adaptive(sheet) && all.written("sleep") == "adaptive")
    sheet.refuse("no depth is safe if known leaders can be put to sleep (Sleepy, 6.1); sleepy-adaptive hides them");
}

// The logarithm of the lotteries that the adversary chooses among. They depend on the nodes, so it fixes those.
double settle_choices(Sheet& sheet) {
  if (!is_adaptive(sheet)) return 0;
  if (!sheet.settings.has("keys")) sheet.choose("keys", sleepy::all_keys);
  const auto nodes = static_cast<std::uint64_t>(sheet.setting("n"));
  if (!sheet.total_stake()) {
    sheet.population = text(nodes, " nodes");
    sheet.setting("stakes");
  }
  const std::uint64_t most = sleepy::most_corrupt_nodes(sleepy_assumptions(sheet.settings));
  const double log_of_choices =
      sleepy::log_of_choices(nodes, most, static_cast<std::uint64_t>(sheet.settings["keys"]), true);
  sheet.figures.push_back({"corrupt_nodes", static_cast<double>(most), "the most that the adversary can afford"});
  sheet.figures.push_back({"choice_bits", log_of_choices / std::log(2.0), "of its choice of them, and of their keys"});
  return log_of_choices;
}

std::string why_out_of_reach(const sleepy::ForkBound& bound, double log_of_choices) {
  if (!bound.has_drift()) return "the alert leaders are too few, or too close together, for a bound at any depth";
  std::string why = "the depth for this target is beyond what can be calculated";
  if (bound.depth() > 0) why += text(", and above ", bound.depth());
  if (log_of_choices == 0) return why;
  return text("by its choice of nodes and keys the adversary has 2^", std::llround(log_of_choices / std::log(2.0)),
              " lotteries, and Theorem 8 needs T_0 >= cLN: ", why, "; fewer nodes or fewer 'keys' would lower it");
}

sleepy::ForkBound seek_depth(Sheet& sheet, const sleepy::Leaders& leaders, double log_of_choices) {
  const double enough = *sheet.target * std::exp(-log_of_choices) * (1 - 1e-9);
  sleepy::ForkBound bound(leaders, enough * 1e-5, widest_table);
  if (bound.resolution() < enough) bound.deepen(deepest_confirmation, enough, most_work);
  if (bound.depth() > 0 && bound.of_block() <= enough) {
    sheet.choose("depth", bound.depth());
    // The target is for one block, so a run is held to the calculation alone.
    if (!sheet.settings.has("risk")) sheet.choose("risk", 1);
  } else {
    sheet.refuse(why_out_of_reach(bound, log_of_choices));
  }
  return bound;
}

// Widens the table until its edge makes no difference.
sleepy::ForkBound bound_at(std::int64_t depth, const sleepy::Leaders& leaders) {
  for (std::int64_t width = widest_table / 8;; width *= 2) {
    sleepy::ForkBound bound(leaders, least_target * 1e-50, width);
    bound.deepen(depth, 10 * bound.resolution(), most_work);
    if (width == widest_table || bound.of_block() > 1e5 * bound.resolution()) return bound;
  }
}

void add_rates(Sheet& sheet, const sleepy::Leaders& leaders, double corrupt, double delta) {
  const auto depth = static_cast<double>(sheet.settings["depth"]);
  const double growth = sleepy::published_convergence_rate(leaders.alert, leaders.all, delta);
  sheet.figures.insert(sheet.figures.end(), {{"depth", depth, "T, in blocks"},
                                             {"g_0", growth, "the least blocks a step, before Theorem 3's slack"},
                                             {"mu", sleepy::chain_quality(1.0, corrupt, leaders.all, delta),
                                              "the least honest share of them"},
                                             {"confirmation_steps", depth / growth, "T / g_0"}});
}

}  // namespace

void size_sleepy(Sheet& sheet) {
  const Share corrupt{sheet.setting("corrupt")};
  const Share awake{sheet.setting("awake")};
  const std::int64_t delay = sheet.setting("delta");
  const std::int64_t offset = sheet.setting("offset");
  const std::int64_t delta = delay + 2 * offset;
  settle_rate(sheet, corrupt, delta);
  const Share rate{sheet.setting("rate")};
  sheet.failure_means = "for one block, against every adversary";
  require_the_model(sheet, corrupt, rate, delta);
  if (sheet.unmet) return;

  const double log_of_choices = settle_choices(sheet);
  const double beta = rate.as_double() * awake.as_double() * corrupt.as_double();
  const sleepy::Leaders leaders{
      beta, rate.as_double() * awake.as_double() - beta, rate.as_double(), delay, offset, is_adaptive(sheet)};
  const sleepy::ForkBound bound =
      sheet.seeks("depth") ? seek_depth(sheet, leaders, log_of_choices) : bound_at(sheet.setting("depth"), leaders);
  if (sheet.unmet) return;

  const Race race = race_of(sheet, corrupt, awake, rate.as_double(), delta);
  sheet.conditions = {
      {"no fork undoes a given confirmed block", sleepy::for_any_choice(bound.of_block(), log_of_choices)},
      {"a private chain undoes no confirmed block", race.attack_wins(sheet.settings["depth"]), {}, false}};
  add_rates(sheet, leaders, corrupt.as_double(), static_cast<double>(delta));
  if (const auto floor = sheet.target ? race.least_depth(*sheet.target, deepest_confirmation) : std::nullopt)
    sheet.figures.push_back({"private_chain_depth", static_cast<double>(*floor), "what one private chain alone needs"});
  const Time steps{with_defaults(sheet.settings)["steps"]};
  sheet.figures.push_back({"steps", static_cast<double>(steps.value), "the length of a run"});
  sheet.figures.push_back({"run_failure", sleepy::for_any_choice(bound.in_run(steps.value), log_of_choices),
                           "at most: the chance that any block of a run is undone"});
}

}  // namespace touchstone::solver
