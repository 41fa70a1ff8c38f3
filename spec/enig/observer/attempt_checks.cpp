#include "spec/enig/observer/judge.hpp"

namespace touchstone::enig {
namespace {

constexpr Step tried_phases{4};

struct Guarantees {
  const Invariant& consistency;
  const Invariant& validity;
  const Invariant* support;
  bool blank_may_differ;
};

class AttemptChecks {
 public:
  AttemptChecks(const Judge& judge, Step attempt, const AttemptLog& results)
      : judge_(judge.within(attempt)),
        rules_(judge.rules),
        delta_(judge.truth.delta),
        attempt_(attempt),
        results_(results) {}

  void check_freeze() const {
    const Slot first = judge_.slot(Stage::proposal, attempt_);
    check_results(first, results_.frozen, {freeze_consistency, freeze_validity, &freeze_support, true});
    if (!results_.frozen.empty() && !common_value(results_.frozen)) judge_.findings.reach(split_freeze);
    judge_.check_deadline(freeze_time, "FilteredFreeze", start_of(first), 3 * delta_,
                          judge_.all_done({&results_.frozen, &results_.decided}));
    const auto input = common_value(judge_.spoken(first));
    for (const Tally::Pile& pile : judge_.log.network.at(Stage::freeze_vote, attempt_).piles) {
      if (!input || pile.value == *input) continue;
      judge_.breach(only_decision,
                    text("all input ", show(*input), " and a vote for ", show(pile.value), " is justified"));
    }
  }

  void check_yabba() const {
    check_results(proposals_of(Step{1}), results_.agreed, {yabba_consistency, yabba_validity, nullptr, false});
    const Step agreeing = first_agreeing_phase();
    for (Step phase{1}; judge_.log.steps.contains(proposals_of(phase)) || phase <= agreeing; ++phase) {
      const Tally& doubles = judge_.log.network.at(Stage::double_proposal, attempt_, phase);
      if (doubles.count(Value{0}) > 0 && doubles.count(Value{1}) > 0) {
        judge_.within(attempt_, phase).breach(one_double, text("both bits are justified in phase ", phase));
      }
      if (phase < agreeing) check_luck(phase);
      if (!rules_.as_published()) check_in_step(phase);
    }
    if (agreeing > Step{1}) judge_.findings.reach(contested_phase);
    if (agreeing > Step{3}) judge_.findings.reach(third_phase);
    if (const Acts late = judge_.taken(proposals_of(agreeing + Step{2})); !late.empty()) {
      judge_.breach(two_phases, text("all agreed in phase ", agreeing, " and node ", late[0].node, " began phase ",
                                     agreeing + Step{2}));
    }
    const Time start = start_of(proposals_of(Step{1}));
    const Time end = judge_.all_done({&results_.agreed, &results_.decided});
    judge_.check_deadline(yabba_time, "YABBA", start, yabba_allowance(), end);
    try_phases(agreeing, end != never);
    try_time(yabba_mean_time, start, 4 * delta_, end);
  }

  void check_wba() const {
    const Slot first = judge_.slot(Stage::proposal, attempt_);
    check_results(first, results_.decided, {wba_consistency, wba_validity, &wba_support, false});
    if (!results_.decided.empty() && !results_.decided[0].value) judge_.findings.reach(no_decision);
    const Time start = start_of(first);
    const Time end = judge_.all_done({&results_.decided});
    const bool pre_agreed = common_value(judge_.spoken(first)).has_value();
    if (pre_agreed) judge_.check_deadline(wba_fast, "wBA", start, 5 * delta_, end);
    judge_.check_deadline(wba_time, "wBA", start, pre_agreed ? 5 * delta_ : 3 * delta_ + yabba_allowance(), end);
    try_time(wba_mean_time, start, 7 * delta_, end);
  }

 private:
  [[nodiscard]] Slot proposals_of(Step phase) const { return judge_.slot(Stage::bit_proposal, attempt_, phase); }

  // Of the last party. One that catches up without starting counts from then.
  [[nodiscard]] Time start_of(const Slot& first) const { return judge_.all_begun(first, results_.decided); }

  [[nodiscard]] Step first_agreeing_phase() const {
    for (Step phase{1};; ++phase) {
      const Acts acts = judge_.spoken(proposals_of(phase));
      if (acts.empty() || common_value(acts)) return phase;
    }
  }

  // Lemma 6 for each phase, and 2 Delta to close down.
  [[nodiscard]] Time yabba_allowance() const {
    const Step agreeing = first_agreeing_phase();
    Time allowed = 2 * delta_;
    for (Step phase{1}; phase <= agreeing; ++phase) {
      const Time wait = rules_.phase_delay(phase);
      const Time repaired = phase == agreeing ? 2 * delta_ : delta_ + std::max(3 * wait, wait + delta_);
      allowed += rules_.as_published() ? 2 * std::max(delta_, wait) : repaired;
    }
    return allowed;
  }

  void check_results(const Slot& first, const Acts& results, const Guarantees& promised) const {
    const Acts inputs = judge_.taken(first);
    const auto common = common_value(judge_.spoken(first));
    if (!inputs.empty()) judge_.findings.reach(common ? same_inputs : mixed_inputs);
    const Act* earlier = nullptr;
    for (const Act& result : results) {
      if (common && result.value != *common) {
        judge_.within(attempt_, first.phase)
            .breach(promised.validity,
                    text("all input ", show(*common), " and node ", result.node, " output ", show(result.value)));
      }
      if (!result.value && promised.blank_may_differ) continue;
      if (earlier != nullptr && earlier->value == result.value) continue;
      if (earlier != nullptr) {
        judge_.breach(promised.consistency, text("node ", earlier->node, " output ", show(earlier->value), " and node ",
                                                 result.node, " output ", show(result.value)));
      }
      earlier = &result;
      if (promised.support != nullptr && result.value && std::ranges::count(inputs, result.value, &Act::value) == 0) {
        judge_.breach(*promised.support,
                      text("node ", result.node, " output ", show(result.value), ", which no honest party had input"));
      }
    }
  }

  // What the repairs of faults 23 and 24 are for.
  void check_in_step(Step phase) const {
    const Time wait = rules_.phase_delay(phase);
    Time quorum_seen = never;
    for (const Act& act : judge_.taken(judge_.slot(Stage::double_proposal, attempt_, phase)))
      quorum_seen = std::min(quorum_seen, act.value ? act.time : act.time - wait);
    if (quorum_seen == never) return;
    const Time due = std::max(quorum_seen + delta_, start_of(proposals_of(Step{1})));
    if (due == never || !judge_.outages.spare(quorum_seen, due)) return;
    Acts joined;
    for (auto later = judge_.log.steps.lower_bound(proposals_of(phase)); later != judge_.log.steps.end(); ++later)
      joined.insert(joined.end(), later->second.begin(), later->second.end());
    const Time last = judge_.all_done({&joined, &results_.agreed, &results_.decided});
    if (last == never || last <= due) return;
    judge_.breach(phases_in_step, text("a quorum was in phase ", phase, " by time ", quorum_seen,
                                       ", and the last party only at time ", last));
  }

  // The repair of fault 23: all have over t proposals for the bit before a ticket shows, whoever is corrupted later.
  [[nodiscard]] bool is_secured(const Choice& bit, Step phase) const {
    if (rules_.as_published()) return false;
    const auto doubles = judge_.log.steps.find(judge_.slot(Stage::double_proposal, attempt_, phase));
    const auto proposals = judge_.log.steps.find(proposals_of(phase));
    if (doubles == judge_.log.steps.end() || doubles->second.front().value) return false;
    std::int64_t seats = 0;
    for (const Act& act : proposals->second)
      seats += act.value == bit && act.time + delta_ <= doubles->second.front().time ? act.seats : 0;
    return seats > rules_.t;
  }

  void check_luck(Step phase) const {
    const Acts proposals = judge_.taken(proposals_of(phase));
    const Acts next = judge_.taken(proposals_of(phase.next()));
    const Time begun = proposals.front().time;
    if (next.empty() || rules_.phase_delay(phase) < delta_ || !judge_.outages.spare(begun, next.back().time)) return;
    if (judge_.all_done({&proposals}) == never || start_of(proposals_of(Step{1})) > begun + delta_) return;

    const Slot lottery = judge_.slot(rules_.coin_stage(), attempt_, phase);
    const auto [leader, ticket] = judge_.leader(lottery);
    const Acts entrants = judge_.spoken(lottery);
    const auto winner = std::ranges::find(entrants, leader, &Act::node);
    if (winner == entrants.end()) return;
    const Choice coin = rules_.as_published() ? winner->value : Value{ticket % 2};
    std::int64_t lead = 0;
    for (const Act& act : proposals) lead += act.value == coin ? act.seats : -act.seats;
    if (lead < 0 && !is_secured(coin, phase)) return;
    judge_.findings.reach(lucky);
    for (const Act& act : next) {
      if (act.value == coin) continue;
      judge_.within(attempt_, phase)
          .breach(lucky_phase, text("node ", leader, " won phase ", phase, " for the lucky bit ", show(coin),
                                    ", and node ", act.node, " went on with the other"));
    }
  }

  // The adversary knows its own tickets ahead, so a trial must not depend on which phases it contests.
  [[nodiscard]] bool is_tried() const {
    return judge_.log.network.round() == Round{1} && attempt_ == Step{1} && judge_.truth.stable_from == Time{0};
  }

  [[nodiscard]] Step first_timely_phase() const {
    Step timely{1};
    while (rules_.phase_delay(timely) < delta_) ++timely;
    return timely;
  }

  // Corollary 3 for so many timely phases, less the chance of an unsound committee up to Lemma 4's two phases after
  // them.
  [[nodiscard]] double chance_to_agree(Step phases) const {
    double unlucky = 1;
    for (Step phase; phase < phases; ++phase) unlucky *= 2.0 / 3;
    constexpr double steps_before_yabba = 6;
    const double steps = steps_before_yabba + 2.0 * (first_timely_phase() + phases).next().value;
    return std::max(0.0, 1 - unlucky - steps * judge_.chances.of_any());
  }

  void try_phases(Step agreeing, bool has_ended) const {
    if (!is_tried()) return;
    const bool has_agreed = has_ended || !judge_.spoken(proposals_of(agreeing)).empty();
    for (const Step phases : {Step{1}, tried_phases}) {
      judge_.findings.trials.emplace_back(&agreement_rate, chance_to_agree(phases),
                                          has_agreed && agreeing <= first_timely_phase() + phases);
    }
  }

  // From end to end, by the clock alone.
  void try_time(const Invariant& claim, Time start, Time uncontested, Time end) const {
    if (!is_tried() || !rules_.knows_delay) return;
    const Time allowed = uncontested + tried_phases.value * ((rules_.as_published() ? 2 : 4) * delta_);
    judge_.findings.trials.emplace_back(&claim, chance_to_agree(tried_phases),
                                        start != never && end <= start + allowed);
  }

  Judge judge_;
  const Rules& rules_;
  Time delta_;
  Step attempt_;
  const AttemptLog& results_;
};

}  // namespace

void check_attempts(const Judge& judge) {
  for (const auto& [attempt, results] : judge.log.attempts) {
    const AttemptChecks checks(judge, attempt, results);
    if (judge.rules.part != Part::yabba) checks.check_freeze();
    if (judge.rules.part != Part::freeze) checks.check_yabba();
    if (judge.rules.part != Part::yabba && judge.rules.part != Part::freeze) checks.check_wba();
  }
}

}  // namespace touchstone::enig
