#include <cmath>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/sortition.hpp"
#include "spec/delay/instance.hpp"
#include "spec/delay/odds.hpp"
#include "spec/delay/protocols.hpp"
#include "spec/delay/thresholds.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::solver {
namespace {

constexpr std::int64_t largest_scale = 60'000;

// The quorum, the expected seats and the repeats, as replicas work them out from these settings.
delay::Rules committee_rules(const Settings& given) {
  static const Protocol protocol = delay::sublinear_clock_protocol();
  Settings settings(protocol.settings);
  settings.variant = given.variant;
  for (const auto& [name, value] : given.written()) {
    if (settings.defines(name)) settings.set(name, value);
  }
  return delay::DelayInstance(delay::Task::clock, with_defaults(settings)).rules();
}

using delay::ReplicaLottery;

// Without VDFs each bit has its own committee, so what counts is the largest set that is no Byzantine majority.
Curve second_quorum(const ReplicaLottery& lottery, bool has_vdfs, std::int64_t size) {
  return has_vdfs ? lottery.two_quorums(size) : lottery.minority_quorum(size);
}

ThresholdRisks risks_of(const ReplicaLottery& lottery, bool has_vdfs) {
  return {[=](std::int64_t size) { return lottery.too_few_honest(size); },
          [=](std::int64_t size) -> Curve {
            return [one = lottery.too_many_byzantine(size), other = second_quorum(lottery, has_vdfs, size)](
                       std::int64_t quorum) { return one(quorum) + other(quorum); };
          }};
}

// The share of the target that is set aside for lost and missing messages.
constexpr double share_for_hearing = 0.02;

// Enough that no replica loses any vote of a step. A node's replicas share their messages, so one loss can cost it all.
void seek_repeats(Sheet& sheet) {
  const auto n = static_cast<double>(sheet.setting("n"));
  const Share drop{sheet.setting("drop")};
  const auto suffice = [&](std::int64_t copies) {
    return n * n * delay::loss_of(drop, copies) <= *sheet.target * share_for_hearing / 2;
  };
  sheet.choose("repeats", first_passing(1, 1000, suffice));
}

void add_hearing(Sheet& sheet, const delay::Rules& rules) {
  const delay::Chances chances = delay::chances_under(rules, {});
  sheet.conditions.push_back({"drops leave every replica a quorum", chances.too_many_losses});
  sheet.conditions.push_back({"(n - f)/2 given nodes hold a seat", chances.unannounced});
  sheet.figures.push_back({"repeats", static_cast<double>(rules.repeats), "the copies of each vote"});
}

// L and epsilon stand for a quorum and an expected size. Whichever is open, the search is for the fewest seats.
void seek_scale(Sheet& sheet, ReplicaLottery lottery, bool has_vdfs) {
  const double target = *sheet.target * (has_vdfs ? 1 : 1 - share_for_hearing);
  lottery.cutoff = Cutoff::for_target(target);
  const ThresholdRisks risks = risks_of(lottery, has_vdfs);
  const auto rules_with = [&](std::string_view name, const std::string& value) {
    Settings settings = sheet.settings;
    settings.set(name, value);
    return committee_rules(settings);
  };
  const auto size_of = [](const delay::Rules& rules) { return static_cast<std::int64_t>(rules.committee.value); };
  if (!sheet.seeks("epsilon")) {
    const auto may_do = [&](std::int64_t low, std::int64_t high) {
      const auto [least, most] = std::pair(rules_with("committee", text(low)), rules_with("committee", text(high)));
      return risks.too_few_good(size_of(most))(least.quorum) + risks.too_many_seats(size_of(least))(most.quorum) <=
             target;
    };
    return choose_committee(sheet, least_size(1, largest_scale, may_do), largest_scale);
  }
  const std::int64_t largest = std::min(lottery.all, largest_scale);
  std::optional<std::int64_t> quorum;
  if (!sheet.seeks("committee")) quorum = delay::committee_quorum(sheet.settings["committee"]);
  const auto size = risks.least_committee(largest, target, quorum);
  if (!size) sheet.notes.push_back(text("no committee of up to ", largest, " seats meets the target"));
  if (!quorum) {
    quorum = risks.threshold_for(size.value_or(largest), target);
    const auto gives_it = [&](std::int64_t scale) { return delay::committee_quorum(scale) >= *quorum; };
    sheet.choose("committee", first_passing(1, largest_scale - 1, gives_it));
  }
  if (!size) return;
  const auto written = [](std::int64_t millionths) {
    return format_decimal(static_cast<std::uint64_t>(millionths), 6);
  };
  const auto fills = [&](std::int64_t epsilon) { return size_of(rules_with("epsilon", written(epsilon))) >= *size; };
  sheet.settings.set("epsilon", written(first_passing(0, Share::whole / 2 - 1, fills)));
}

void size_replica_committees(Sheet& sheet, bool has_vdfs) {
  const std::int64_t replicas = sheet.setting("replicas");
  const ReplicaLottery lottery{sheet.setting("n") * replicas, sheet.setting("t") * replicas};
  if (!has_vdfs) sheet.setting("drop");
  if (!has_vdfs && sheet.seeks("repeats") && sheet.settings.variant == Variant::repaired) seek_repeats(sheet);
  if (sheet.seeks("committee") || sheet.seeks("epsilon")) seek_scale(sheet, lottery, has_vdfs);
  sheet.committee = sheet.setting("committee");
  sheet.setting("epsilon");
  const delay::Rules rules = committee_rules(sheet.settings);
  const auto size = static_cast<std::int64_t>(rules.committee.value);
  const std::int64_t quorum = *(sheet.threshold = rules.quorum);
  const double corrupt = static_cast<double>(lottery.corrupt) / static_cast<double>(lottery.all);
  const auto bound = [&](double share, Weights weights, std::int64_t limit) {
    return chernoff(static_cast<double>(size), share, weights, static_cast<double>(limit));
  };
  sheet.population = text(lottery.all, " replicas");
  sheet.failure_means = "in one step";
  sheet.conditions = {
      {"honest seats heard >= 2L/3", lottery.too_few_honest(size)(quorum), bound(corrupt, {-1, 0}, 1 - quorum)},
      {"Byzantine < L/3", lottery.too_many_byzantine(size)(quorum), bound(corrupt, {0, 1}, rules.weak_quorum)},
      {has_vdfs ? "honest + 2 Byzantine < 4L/3" : "(n + f)/2 given replicas hold no quorum",
       second_quorum(lottery, has_vdfs, size)(quorum),
       has_vdfs ? bound(corrupt, {1, 2}, 2 * quorum) : bound((1 + corrupt) / 2, {0, 1}, quorum)}};
  if (!has_vdfs) add_hearing(sheet, rules);
  sheet.figures.push_back({"expected_seats", static_cast<double>(size), "2L / (3 (1 - epsilon))"});
  const Term byzantine = ratio(lottery.corrupt, lottery.all) * size;
  sheet.require("honest > 2L/3 for the expected seats (Delay, Lemma 6.6)",
                [&](Lemma&) { return size - byzantine > quorum; });
  sheet.require("the expected seats are safe (Delay, Lemma 6.8)",
                [&](Lemma&) { return delay::is_safe_committee<Term>(size - byzantine, byzantine, quorum); });
}

// Lemmas 6.5, 7.8 and B.16. In the binary protocols a Byzantine replica has a chance for each bit.
void add_lone_leader(Sheet& sheet, bool is_binary) {
  const auto n = static_cast<double>(sheet.setting("n"));
  const auto f = static_cast<double>(sheet.setting("t"));
  const double chance = Share{sheet.setting("leaders")}.as_double() / n;
  const double lone = (n - f) * chance * std::pow(1 - chance, n - 1 + (is_binary ? f : 0));
  const std::int64_t epochs = sheet.target ? least_trials(1 - lone, *sheet.target) : 1;
  const bool is_alone = sheet.conditions.empty();
  if (is_alone) sheet.failure_means = "of leaders in so many epochs";
  sheet.conditions.push_back({"some epoch has one leader, who is honest", std::pow(1 - lone, epochs), {}, is_alone});
  sheet.figures.push_back({"lone_leader", lone, "the chance of that in one epoch"});
  sheet.figures.push_back({"epochs", static_cast<double>(epochs), "the epochs allowed for it"});
}

void add_timetable(Sheet& sheet) {
  const std::int64_t delta = sheet.setting("delta");
  const std::int64_t real_fastest = sheet.setting("fastest");
  const std::int64_t slowest = sheet.setting("slowest");
  const std::int64_t adversary = sheet.setting("adversary_pace");
  if (slowest < real_fastest) throw InputError("'slowest' takes fewer ticks than 'fastest'");
  sheet.setting("padding");
  const std::int64_t fastest = sheet.settings.written("padding") == "yes" ? slowest : real_fastest;
  const auto are_close = [&](Lemma&) { return delay::speeds_are_close<Term>(slowest, fastest, adversary); };
  if (!sheet.require("inequality (16) (Delay, Lemma 6.2)", are_close)) return;
  const double floor = 4 * delay::fourth_power(1 + static_cast<double>(fastest) / static_cast<double>(adversary));
  sheet.figures.push_back({"least_epoch_deltas", floor, "X / Delta is above this (fault 10)"});

  delay::Timetable table;
  try {
    table = delay::DelayInstance(delay::Task::consensus, with_defaults(sheet.settings)).rules().timetable;
  } catch (const InputError& error) {
    return sheet.refuse(error.what());
  }
  const std::int64_t epoch = table.epoch.value;
  sheet.figures.push_back({"epoch", static_cast<double>(epoch), "X, in ticks"});
  std::int64_t earlier = 0;
  std::int64_t logarithms = 0;
  for (std::size_t step = 0; step < table.difficulties.size(); ++step) {
    const auto difficulty = static_cast<std::int64_t>(table.difficulties.at(step));
    sheet.figures.push_back(
        {text("D_", std::array{"m", "v", "p", "c"}.at(step)), static_cast<double>(difficulty), "a difficulty"});
    sheet.require(text("inequality (", step + 1, ")"),
                  [&](Lemma&) { return delay::outlasts_epoch<Term>(earlier, difficulty, fastest, adversary, epoch); });
    earlier += difficulty;
    logarithms += static_cast<std::int64_t>(std::ceil(std::log2(difficulty)));
  }
  sheet.require("inequality (5)",
                [&](Lemma&) { return delay::fits_epoch<Term>(earlier, logarithms, slowest, delta, epoch); });
}

void require_weak_quorum_in_reach(Sheet& sheet) {
  const delay::Rules rules = delay::DelayInstance(delay::Task::agreement, with_defaults(sheet.settings)).rules();
  sheet.require("step (f) needs no more ACKs than a quorum (Delay, Figure 4)",
                [&](Lemma&) { return Term(rules.weak_quorum) <= rules.ack_quorum; });
}

// For a setting under which no size helps.
void refuse_word(Sheet& sheet, std::string_view name, std::string_view word, const std::string& why) {
  const Settings& given = sheet.settings;
  if (given.defines(name) && given.has(name) && given.written(name) == word) sheet.refuse(why);
}

bool has_few_faults(Sheet& sheet) {
  const std::int64_t n = sheet.setting("n");
  const std::int64_t f = sheet.setting("t");
  return sheet.require("n >= 3f + 1 (Delay, 3)", [&](Lemma&) { return delay::tolerates<Term>(n, f); });
}

}  // namespace

void size_vdf_consensus(Sheet& sheet) {
  if (!has_few_faults(sheet)) return;
  refuse_word(sheet, "validity", "honest-input", "a corrupt leader's proposal can be committed (fault 32)");
  size_replica_committees(sheet, true);
  add_lone_leader(sheet, false);
  add_timetable(sheet);
}

void size_partial_synchrony(Sheet& sheet) {
  if (!has_few_faults(sheet)) return;
  const std::int64_t n = sheet.settings["n"];
  refuse_word(sheet, "drops", "chosen", "no committee is safe from chosen drops (Delay, Theorem 5.5)");
  refuse_word(sheet, "reading", "text", "with the early exit of B.1, replicas can be kept from confirming (fault 28)");
  refuse_word(sheet, "halts", "yes", "a replica that halts can leave the others without an output (fault 29)");
  if (sheet.settings.defines("committee")) {
    size_replica_committees(sheet, false);
    if (sheet.settings.defines("leaders")) require_weak_quorum_in_reach(sheet);
  } else {
    sheet.population = "replicas that all speak in every step";
    sheet.committee = n;
    sheet.threshold = sheet.settings.defines("acks") ? sheet.setting("acks") : delay::linear_quorum(n);
    sheet.require("two quorums share an honest replica (Delay, Lemma B.14)",
                  [&](Lemma&) { return 2 * Term(*sheet.threshold) - n > sheet.settings["t"]; });
    sheet.require("the honest replicas make a quorum",
                  [&](Lemma&) { return Term(n) - sheet.settings["t"] >= *sheet.threshold; });
  }
  const delay::Rules waits{.delay = {sheet.setting("delta") + sheet.setting("phi")}};
  sheet.figures.push_back({"wait", static_cast<double>(waits.wait().value), "2 (Delta + Phi), in ticks"});
  if (sheet.settings.defines("leaders")) add_lone_leader(sheet, true);
  if (!sheet.conditions.empty()) return;
  sheet.failure_means = "without committees";
  sheet.conditions.push_back({"nothing is left to chance", 0});
}

}  // namespace touchstone::solver
