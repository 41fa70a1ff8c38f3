#include "spec/enig/observer/judge.hpp"

namespace touchstone::enig {
namespace {

class RoundChecks {
 public:
  explicit RoundChecks(const Judge& judge)
      : judge_(judge),
        rules_(judge.rules),
        log_(judge.log),
        tree_(judge.tree),
        delta_(judge.truth.delta),
        is_sps_(rules_.part == Part::sps),
        prevotes_(judge.spoken(judge.slot(Stage::prevote))),
        end_(judge.all_done({&log_.finals})),
        last_start_(judge.all_begun(judge.slot(Stage::prevote), {})) {
    std::erase_if(prevotes_, [&](const Act& act) { return !tree_.contains(act.value.value()); });
  }

  void check_votes() const {
    const std::int64_t least = promised_holders();
    for (const auto& [slot, tally] : log_.network.tallies()) {
      if (slot.stage == Stage::prevote || slot.stage > Stage::freeze_vote) continue;
      if (rules_.draws_committees() && slot.attempt > Step{1} && !log_.attempts.contains(slot.attempt))
        continue;  // No draw.
      for (const Tally::Pile& pile : tally.piles) {
        if (!pile.value) continue;
        // Once the proposals are scattered, Definition 15 justifies any filtered value. An honest one was proposed.
        if (slot.stage == Stage::filtered && (pile.senders & judge_.honest).empty()) continue;
        const Value block = *pile.value;
        std::int64_t seats = 0;
        for (const Act& act : prevotes_) seats += tree_.extends(*act.value, block) ? act.seats : 0;
        if (seats < least) {
          judge_.within(slot.attempt)
              .breach(honest_prevotes, text("a ", name_of(slot.stage), " for block ", block, " is justified by ", seats,
                                            " honest prevotes"));
        }
        for (const Tally::Pile& other : tally.piles) {
          if (!is_sps_ || slot.stage != Stage::vote || tree_.extends(block, *other.value) ||
              tree_.extends(*other.value, block))
            continue;
          judge_.breach(votes_chain, text("votes are justified for blocks ", block, " and ", *other.value));
        }
      }
    }
  }

  void check_validity(Value final) const {
    std::int64_t holders = 0;
    log_.holders.for_each([&](NodeId node) { holders += judge_.office_of(node, judge_.slot(Stage::prevote)).seats; });
    const std::int64_t least = promised_holders();
    if (holders == least && rules_.t > 0) judge_.findings.reach(validity_at_bound);
    if (holders >= least) return;
    judge_.breach(is_sps_ ? sps_validity : hbd_validity,
                  text("block ", final, " became final when ", holders, " honest ",
                       rules_.draws_committees() ? "seats" : "parties", " had held it, and ", least, " are promised"));
  }

  // The honest prevotes give the stem of the proofs, provided that they all came within Delta.
  void check_stem(Value final) const {
    if (prevotes_.empty()) return;
    Value stem = *prevotes_.front().value;
    for (const Act& act : prevotes_) stem = tree_.common_prefix(stem, *act.value);
    if (std::ranges::count(prevotes_, stem, &Act::value) == 0) judge_.findings.reach(contested_round);
    if (end_ == never || !judge_.outages.spare(log_.start, end_)) return;
    const bool is_in_step = last_start_ <= log_.start + delta_;
    if (!is_in_step) stem = log_.lowest_stem;
    if (!tree_.extends(final, stem)) {
      judge_.breach(is_sps_ ? sps_stem : hbd_stem,
                    text("block ", final, " became final, but all honest parties held block ", stem,
                         " within Delta of time ", log_.start));
    }
    if (!is_in_step)
      judge_.breach(in_step, text("one party began at time ", log_.start, " and another at ", last_start_));
  }

  // Returns whether the first attempt had an honest leader.
  [[nodiscard]] bool check_leaders() const {
    bool first_is_honest = false;
    for (const auto& [attempt, results] : log_.attempts) {
      const Slot step = judge_.slot(rules_.leader_stage(), attempt);
      const Acts votes = judge_.spoken(step);
      const Acts proposals = judge_.taken(judge_.slot(Stage::proposal, attempt));
      const bool waits_enough = is_sps_ || attempt.value * rules_.delay >= 2 * delta_;
      if (votes.empty() || proposals.empty() || !waits_enough) continue;
      const Time begun = attempt == Step{1} ? log_.start : judge_.taken(step).front().time;
      const auto leader = std::ranges::find(votes, judge_.leader(step).first, &Act::node);
      if (leader == votes.end() || !judge_.outages.spare(begun, proposals.back().time)) continue;
      first_is_honest = first_is_honest || attempt == Step{1};
      if (common_value(proposals) == std::optional(leader->value)) continue;
      judge_.breach(is_sps_ ? sps_leader : hbd_leader, text("node ", leader->node, " had the best ticket of attempt ",
                                                            attempt, ", and not all proposed its block"));
    }
    return first_is_honest;
  }

  void check_times(bool has_honest_leader) const {
    const Judge first_attempt = judge_.within(Step{1});
    const bool agreed = common_value(prevotes_).has_value();
    if (!is_sps_) {
      const Time allowed = 4 * delta_ + 3 * std::max(delta_, rules_.delay);
      if (agreed) first_attempt.check_deadline(hbd_time, "the round", last_start_, allowed, end_);
      return;
    }
    if (const auto first = log_.attempts.find(Step{1}); first != log_.attempts.end()) {
      const Acts proposals = judge_.taken(judge_.slot(Stage::proposal, Step{1}));
      first_attempt.check_deadline(wba_begins, "the way to wBA", log_.start, 6 * delta_,
                                   judge_.all_done({&proposals, &first->second.decided}));
    }
    if (agreed || has_honest_leader) first_attempt.check_deadline(sps_time, "the round", log_.start, 11 * delta_, end_);
  }

 private:
  // Theorems 8 and 12.
  [[nodiscard]] std::int64_t promised_holders() const { return rules_.n - (is_sps_ ? 2 : 3) * rules_.t; }

  const Judge& judge_;
  const Rules& rules_;
  const RoundLog& log_;
  const BlockTree& tree_;
  Time delta_;
  bool is_sps_;
  Acts prevotes_;
  Time end_;
  Time last_start_;
};

}  // namespace

void check_round(const Judge& judge) {
  const RoundChecks checks(judge);
  for (const Act& act : judge.log.finals) {
    const Act& first = judge.log.finals.front();
    if (act.value != first.value) {
      judge.breach(same_final, text("node ", first.node, " finalized block ", show(first.value), " and node ", act.node,
                                    " block ", show(act.value)));
    }
    if (!judge.tree.extends(act.value.value(), judge.log.network.last_final())) {
      judge.breach(finals_chain, text("node ", act.node, " finalized block ", show(act.value),
                                      ", which does not extend block ", judge.log.network.last_final()));
    }
  }
  if (!judge.log.finals.empty()) {
    checks.check_validity(*judge.log.finals.front().value);
    checks.check_stem(*judge.log.finals.front().value);
  }
  checks.check_votes();
  checks.check_times(checks.check_leaders());
}

}  // namespace touchstone::enig
