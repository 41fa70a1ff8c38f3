#include <cmath>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/sortition.hpp"
#include "spec/algorand/risks.hpp"
#include "spec/algorand/thresholds.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::solver {
namespace {

using Count = std::int64_t;
using algorand::too_few_against_bad;
using algorand::too_many_for_first;

// Nothing if no committee can do.
std::optional<Electorate> algorand_electorate(Sheet& sheet) {
  if (sheet.settings.has("offline") && sheet.settings["offline"] > 0)
    throw InputError("'offline' has no calculation; count that stake as corrupt, as Algorand's section 1.2 does");
  if (sheet.settings.has("sortition") && sheet.settings.written("sortition") != "binomial")
    throw InputError("'sortition' must be binomial: under copies, the seats depend on which accounts are corrupt");
  sheet.settings.set("sortition", "binomial");
  sheet.failure_means = "in one step";
  const Electorate electorate{{sheet.setting("corrupt")}, sheet.total_stake()};
  const Term corrupt = exactly(electorate.corrupt);
  const bool has_majority = sheet.require("h > 2/3 (Algorand, 2.6)",
                                          [&](Lemma&) { return algorand::good_outnumber_bad(1 - corrupt, corrupt); });
  if (!has_majority && sheet.target) return std::nullopt;
  if (!sheet.seeks("committee") && sheet.setting("committee") > electorate.largest_committee())
    throw InputError("a total stake of ", *electorate.total, " cannot fill ", sheet.setting("committee"), " seats");
  return electorate;
}

void add_leaders(Sheet& sheet, const Electorate& electorate) {
  const auto nobody = [&](Count leaders) {
    return Electorate{{0}, electorate.total}.good(std::min(leaders, electorate.largest_committee())).below(1);
  };
  if (sheet.seeks("leaders"))
    sheet.choose("leaders", first_passing(1, 1000, [&](Count leaders) { return nobody(leaders) <= *sheet.target; }));
  sheet.conditions.push_back({"a round has a potential leader", nobody(sheet.setting("leaders")), {}, false});
}

// The remarks on Theorem 5.1. L has the mean 1 / q, and Lambda is left out.
void add_round_time(Sheet& sheet, double h, double quorum_share) {
  const auto p_h = [&](Variant variant) { return algorand::honest_leader_probability(variant, h); };
  const auto q = [&](Variant variant) { return algorand::coin_agreement_probability(variant, h, quorum_share); };
  const auto lambdas = [&](Variant variant) {
    return p_h(variant) * algorand::honest_leader_bound(1.0, 0.0) +
           (1 - p_h(variant)) * algorand::malicious_leader_bound(1 / q(variant), 1.0, 0.0);
  };
  if (p_h(Variant::as_published) == 0) return;
  sheet.figures.insert(
      sheet.figures.end(),
      {{"p_h", p_h(Variant::as_published), "the least chance of an honest leader, as printed"},
       {"round_lambdas", lambdas(Variant::as_published),
        "as printed, the mean round is at most this many lambda, plus Lambda"},
       {"p_h_repaired", p_h(Variant::repaired), "p_h against a choice of three seeds (fault 18)"},
       {"coin_repaired", q(Variant::repaired), "the least chance that a coin brings agreement (fault 17)"}});
  if (q(Variant::repaired) > 0)
    sheet.figures.push_back({"round_lambdas_repaired", lambdas(Variant::repaired), "round_lambdas at these two"});
}

// 5.1 needs L < m / 3: step m + 3 comes after m / 3 - 1 coins.
void add_step_limit(Sheet& sheet, double h) {
  const Variant variant = sheet.settings.variant;
  const double loop_fails = 1 - algorand::coin_agreement_probability(variant, h, algorand::first_quorum_share);
  if (sheet.seeks("m")) sheet.choose("m", 3 * (least_trials(loop_fails, *sheet.target) + 1));
  const Count coins = sheet.setting("m") / 3 - 1;
  sheet.conditions.push_back({"one of the m/3 coins is lucky", std::pow(loop_fails, coins), {}, false});
  if (variant == Variant::as_published)
    sheet.notes.emplace_back(
        "the coins are taken to be lucky with p_h/2, which is too often, so m is not safe (fault 17)");
}

void add_look_back(Sheet& sheet, double h) {
  if (sheet.seeks("k")) {
    const auto is_enough = [&](Count k) { return algorand::seed_is_foreseen(h, k) <= *sheet.target; };
    Count ample = 1;
    while (!is_enough(ample) && ample < 1000) ample *= 2;
    // A user of Algorand'2 must also have the blocks that far back.
    const Settings usual = with_defaults(sheet.settings);
    sheet.choose("k", first_passing((usual["block_lambda"] - 1) / (2 * usual["lambda"]) + 1, ample, is_enough));
  }
  sheet.conditions.push_back(
      {"the seed is not foreseen (Lemma 5.6)", algorand::seed_is_foreseen(h, sheet.setting("k")), {}, false});
}

std::array<double, 2> first_bounds(const Electorate& electorate, Count n) {
  return {electorate.chernoff(n, {-1, 2}, 0), electorate.chernoff(n, {1, 4}, 2 * static_cast<double>(n))};
}

void seek_first_committee(Sheet& sheet, const Electorate& electorate) {
  const double target = *sheet.target;
  const Count largest = electorate.largest_committee();
  // Each term takes the seats at whichever end of the range favours it.
  const auto found = least_size(1, largest, [&](Count low, Count high) {
    const Distribution bad = electorate.bad(low);
    return too_few_against_bad(electorate.good(high), bad) + too_many_for_first(electorate.good(low), bad, high) <=
           target;
  });
  choose_committee(sheet, found, largest);
  const Count by_bound = first_passing(1, largest, [&](Count n) {
    const auto [few, many] = first_bounds(electorate, n);
    return few + many <= target;
  });
  if (by_bound <= largest)
    sheet.figures.push_back({"committee_by_bound", static_cast<double>(by_bound), "the least by Chernoff's bound"});
}

ThresholdRisks exact_second_risks(const Electorate& electorate) {
  return {[=](Count n) -> Curve {
            return
                [good = electorate.good(n)](Count threshold) { return algorand::too_few_for_second(good, threshold); };
          },
          [=](Count n) -> Curve {
            return [good = electorate.good(n), bad = electorate.bad(n)](Count threshold) {
              return algorand::too_many_for_second(good, bad, threshold);
            };
          }};
}

ThresholdRisks bounded_second_risks(const Electorate& electorate) {
  return {[=](Count n) -> Curve {
            return [=](Count threshold) { return electorate.chernoff(n, {-1, 0}, -static_cast<double>(threshold)); };
          },
          [=](Count n) -> Curve {
            return [=](Count threshold) { return electorate.chernoff(n, {1, 2}, 2 * static_cast<double>(threshold)); };
          }};
}

}  // namespace

void size_coin_loops(Sheet& sheet) {
  const Count n = sheet.setting("n");
  const Count t = sheet.setting("t");
  sheet.population = "players with one vote each";
  sheet.committee = n;
  sheet.threshold = algorand::quorum(sheet.settings.variant, n, t);
  if (!sheet.require("n >= 3t + 1 (Algorand, 3.4)", [&](Lemma&) { return algorand::tolerates<Term>(n, t); })) return;
  sheet.require("two quorums share an honest player", [&](Lemma&) { return 2 * Term(*sheet.threshold) - n > t; });
  // The least ticket is honest, and its bit is the one that some may have a quorum for.
  const double loop_fails = 1 - static_cast<double>(n - t) / static_cast<double>(2 * n);
  const Count loops = sheet.target ? least_trials(loop_fails, *sheet.target) : 1;
  sheet.failure_means = "to agree in so many loops, at most";
  sheet.figures.push_back({"loops", static_cast<double>(loops), "of three steps each"});
  sheet.conditions.push_back({"some coin is lucky", std::pow(loop_fails, loops), std::pow(2.0 / 3, loops)});
}

void size_first_algorand(Sheet& sheet) {
  const auto electorate = algorand_electorate(sheet);
  if (!electorate) return;
  if (sheet.seeks("committee")) seek_first_committee(sheet, electorate->for_search(*sheet.target));
  const Count n = *(sheet.committee = sheet.setting("committee"));
  const Count threshold = *(sheet.threshold = sheet.setting("threshold"));
  const Distribution good = electorate->good(n);
  const Distribution bad = electorate->bad(n);
  const auto [few, many] = first_bounds(*electorate, n);
  sheet.conditions = {{"good > 2 bad", too_few_against_bad(good, bad), few},
                      {"good + 4 bad < 2n", too_many_for_first(good, bad, n), many},
                      {"good >= t_H, for the time bounds (fault 3)", good.below(threshold),
                       electorate->chernoff(n, {-1, 0}, static_cast<double>(1 - threshold)), false}};
  sheet.require("a certificate excludes two thirds for the other bit (Lemma 5.5)", [&](Lemma& lemma) {
    const Term for_it = lemma.count("good_for_it");
    const Term against = lemma.count("good_against_it");
    const Term corrupt = lemma.count("bad");
    lemma.assume(algorand::first_committee_is_sound<Term>(for_it + against, corrupt, n));
    return !(for_it + corrupt >= threshold && algorand::over_two_thirds(against + corrupt, for_it + against + corrupt));
  });
  add_leaders(sheet, *electorate);
  const double h = 1 - electorate->corrupt.as_double();
  add_step_limit(sheet, h);
  add_look_back(sheet, h);
  add_round_time(sheet, h, algorand::first_quorum_share);
}

void size_second_algorand(Sheet& sheet) {
  const auto electorate = algorand_electorate(sheet);
  if (!electorate) return;
  const ThresholdRisks exact = exact_second_risks(*electorate);
  const ThresholdRisks bounded = bounded_second_risks(*electorate);
  if (sheet.seeks("committee")) {
    const Count largest = electorate->largest_committee();
    const auto given = sheet.seeks("threshold") ? std::nullopt : std::optional(sheet.setting("threshold"));
    const ThresholdRisks quick = exact_second_risks(electorate->for_search(*sheet.target));
    choose_committee(sheet, quick.least_committee(largest, *sheet.target, given), largest);
    if (const auto size = bounded.least_committee(largest, *sheet.target, given))
      sheet.figures.push_back({"committee_by_bound", static_cast<double>(*size), "the least by Chernoff's bound"});
  }
  const Count n = *(sheet.committee = sheet.setting("committee"));
  if (sheet.seeks("threshold")) sheet.choose("threshold", exact.threshold_for(n, *sheet.target));
  const Count threshold = *(sheet.threshold = sheet.setting("threshold"));
  sheet.conditions = {
      {"good > t_H", exact.too_few_good(n)(threshold), bounded.too_few_good(n)(threshold)},
      {"good + 2 bad < 2 t_H", exact.too_many_seats(n)(threshold), bounded.too_many_seats(n)(threshold)}};
  const Term bad = exactly(electorate->corrupt) * n;
  sheet.require("good > t_H for the expected seats (Algorand, 6.1)",
                [&](Lemma&) { return algorand::good_exceed_threshold<Term>(n - bad, threshold); });
  sheet.require("good + 2 bad < 2 t_H for the expected seats (Algorand, 6.1)",
                [&](Lemma&) { return algorand::second_committee_is_small<Term>(n - bad, bad, threshold); });
  add_leaders(sheet, *electorate);
  const double h = 1 - electorate->corrupt.as_double();
  add_look_back(sheet, h);
  add_round_time(sheet, h, static_cast<double>(threshold) / static_cast<double>(n));
}

}  // namespace touchstone::solver
