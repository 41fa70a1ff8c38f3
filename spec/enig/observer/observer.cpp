#include "spec/enig/observer/observer.hpp"

#include "spec/enig/witness.hpp"
#include "spec/sleepy/election.hpp"

namespace touchstone::enig {
namespace {

// A correct run needs more with probability below (2/3)^100 and (1/3)^60.
constexpr std::int64_t most_phases = 100;
constexpr std::int64_t most_attempts = 60;

}  // namespace

EnigObserver::EnigObserver(Truth truth, Oracle& oracle)
    : truth_(std::move(truth)),
      rules_(*truth_.rules),
      oracle_(oracle),
      chances_(truth_),
      honest_(NodeSet::first(static_cast<std::size_t>(rules_.parties))),
      forest_(honest_.size()),
      inbox_(rules_, std::numeric_limits<std::size_t>::max()),
      last_finals_(honest_.size(), genesis),
      longest_wait_(std::max(truth_.delta, rules_.delay)) {
  open_.try_emplace(Round{1}, Round{1}, genesis);
}

namespace {

// Counted apart from the parties' own rules, so that a mistake in those does not excuse itself.
bool is_justified_ending(const Knowledge& known, Ending ending, Step attempt, const Choice& value) {
  const auto has_closed_on = [&](const Choice& bit) {
    return std::ranges::any_of(known.record.tallies(), [&](const auto& step) {
      return step.first.attempt == attempt && step.first.stage == Stage::double_proposal && bit &&
             step.second.count(bit) >= known.rules.n - known.rules.t;
    });
  };
  const bool is_frozen = known.record.at(Stage::freeze_vote, attempt).count(value) > known.rules.t;
  if (ending == Ending::decided) return value ? is_frozen && has_closed_on(Value{1}) : has_closed_on(Value{0});
  return ending == Ending::frozen ? is_frozen : has_closed_on(value);
}

}  // namespace

Judge EnigObserver::judge_of(const RoundLog& log) {
  return {truth_, rules_, log, forest_.tree(), honest_, outages_, oracle_, findings_, chances_, setbacks_};
}

RoundLog* EnigObserver::log_of(Round round) {
  const auto found = open_.find(round);
  return found == open_.end() ? nullptr : &found->second;
}

void EnigObserver::on_input(Time /*now*/, NodeId /*node*/, const Message& input) {
  if (const auto* initial = input.as<Initial>()) last_progress_ = std::max(last_progress_, Time{initial->start});
}

void EnigObserver::note_block(Time now, const Message& message, bool is_honest) {
  if (!forest_.take_note(now, message, is_honest)) return;
  for (auto& [round, log] : open_) inbox_.release(log.network, forest_.tree());
}

void EnigObserver::on_multicast(Time now, NodeId node, const Message& message) {
  note_block(now, message, true);
  if (const auto* block = message.as<sleepy::Block>(); block != nullptr && block->body.leader == node)
    ++blocks_made_[node];
  const Ballot* ballot = examine(message, rules_, oracle_, Examiner::outsider);
  RoundLog* log = ballot != nullptr ? log_of(ballot->claim.slot.round) : nullptr;
  if (log == nullptr) return;
  const auto& [slot, value] = ballot->claim;
  note_role(now, node, slot);
  if (!log->speakers[slot].insert(node)) {
    judge_of(*log).breach(speaks_once, text("node ", node, " sent a second ", name_of(slot.stage)));
  }
  if (inbox_.offer(*ballot, message, log->network, forest_.tree()) == Inbox::Fate::waiting) {
    judge_of(*log).breach_justification(slot, text("at time ", now, " node ", node, " sent ", name_of(slot.stage), " ",
                                                   show(value), ", which all messages so far do not justify"));
  }
  inbox_.recorded.clear();
  note_step(*log, slot, {node, now, value, ballot->office.seats});
}

void EnigObserver::note_role(Time now, NodeId node, const Slot& slot) {
  if (rules_.draws_committees()) keys_.note_use(now, {node, key_of(slot)});
  if (rules_.has_ticket(slot.stage) &&
      !tickets_.is_fresh(node, {concatenate({oracle_.draw(node, ticket_input(slot))})}, slot))
    findings_.breach_once(fresh_tickets,
                          text("node ", node, " had shown the ticket of its ", name_of(slot.stage), " before"));
}

void EnigObserver::on_injection(Time now, NodeId /*node*/, const Message& message) {
  note_block(now, message, false);
  const Ballot* ballot = examine(message, rules_, oracle_, Examiner::outsider);
  if (ballot == nullptr || open_.empty()) return;
  const Slot& slot = ballot->claim.slot;
  RoundLog* own = log_of(slot.round);
  if (own == nullptr && slot.round < open_.begin()->first) return;
  Record& record = (own != nullptr ? *own : open_.begin()->second).network;
  if (inbox_.offer(*ballot, message, record, forest_.tree()) == Inbox::Fate::waiting) findings_.reach(unjustified);
  inbox_.recorded.clear();
  if (!record.at(slot.stage, slot.attempt, slot.phase).equivocators.empty()) findings_.reach(equivocation);
}

void EnigObserver::note_step(RoundLog& log, const Slot& slot, const Act& act) {
  Acts& acts = log.steps[slot];
  acts.push_back(act);
  if (act.seats == 0) findings_.reach(seatless);
  last_progress_ = std::max(last_progress_, act.time);
  longest_wait_ = std::max({longest_wait_, rules_.phase_delay(slot.phase), rules_.leader_wait(slot.attempt)});
  const std::int64_t untimely = 2 * truth_.delta.value / rules_.delay.value + outages_.last_end().value;
  ran_away_ = ran_away_ || slot.phase.value > most_phases + untimely || slot.attempt.value > most_attempts + untimely;
  if (slot.attempt > Step{0}) log.attempts.try_emplace(slot.attempt);
  if (slot.stage != Stage::prevote) return;

  const Value position = forest_.position(act.node);
  if (act.value != position || !forest_.tree().extends(position, last_finals_[act.node.value])) {
    judge_of(log).breach(obeys_finality, text("node ", act.node, " prevoted block ", show(act.value), " at position ",
                                              position, ", with block ", last_finals_[act.node.value], " final"));
  }
  if (acts.size() > 1) return;
  log.start = act.time;
  log.lowest_stem = left_behind_.first == act.time ? left_behind_.second.value_or(position) : position;
  honest_.for_each(
      [&](NodeId node) { log.lowest_stem = forest_.tree().common_prefix(log.lowest_stem, forest_.position(node)); });
  if (slot.round == Round{1}) try_leader(log);
}

// Before any ticket of that lottery is out.
void EnigObserver::try_leader(const RoundLog& log) {
  const Judge judge = judge_of(log);
  const double share =
      static_cast<double>(quorum(rules_.parties, truth_.corruptible)) / static_cast<double>(rules_.parties);
  const auto [leader, ticket] = judge.leader(judge.slot(rules_.leader_stage(), Step{1}));
  if (ticket == 0) return;  // Nobody has a seat.
  findings_.trials.emplace_back(&leader_rate, rules_.as_published() ? 1.0 : share, honest_.contains(leader));
}

void EnigObserver::note_position(Time now, NodeId node, Value block) {
  const BlockTree& tree = forest_.tree();
  if (open_.empty()) return;
  const Value before = forest_.position(node);
  const Value final = last_finals_[node.value];
  const bool is_forced = !tree.extends(before, final);
  if (!tree.extends(block, final) || (truth_.sleepy && !is_forced && tree.height(block) <= tree.height(before))) {
    judge_of(open_.begin()->second)
        .breach(obeys_finality,
                text("node ", node, " moved from block ", before, " to ", block, ", with block ", final, " final"));
    if (!tree.contains(block)) return;
  }
  if (tree.height(before) >= tree.height(tree.common_prefix(before, block)) + 3) findings_.reach(fork_undone);
  if (is_forced && tree.height(block) < tree.height(before)) findings_.reach(longer_chain_left);
  if (left_behind_.first != now) left_behind_ = {now, std::nullopt};
  left_behind_.second = tree.common_prefix(left_behind_.second.value_or(before), before);
  forest_.move(node, block);
  for (auto& [round, log] : open_) {
    if (log.start != never && now <= log.start + truth_.delta)
      log.lowest_stem = tree.common_prefix(log.lowest_stem, block);
  }
}

void EnigObserver::note_final(Time now, NodeId node, const Final& final) {
  RoundLog* log = log_of(final.round);
  if (log == nullptr) return;
  if (const auto flaw = witness_flaw(final, rules_, oracle_)) {
    judge_of(*log).breach(witnessed, text("the witness of node ", node, " is refused: ", *flaw));
  }
  log->finals.push_back({node, now, final.block});
  log->finished.insert(node);
  note_fork(*log, final.block);
  if (forest_.tree().contains(final.block)) last_finals_[node.value] = final.block;
  if (log->finals.size() == 1 && forest_.tree().contains(final.block)) {
    const Value before = log->network.last_final();
    log->holders = forest_.holders(final.block);
    if (!rules_.draws_committees()) log->holders = log->holders & honest_;
    forest_.confirm(now, final.block, before, findings_);
    if (final.block != before) findings_.reach(truth_.sleepy ? sleepy_block_final : block_final);
    if (final.round < rules_.rounds) {
      RoundLog& next = open_.try_emplace(final.round.next(), final.round.next(), final.block).first->second;
      inbox_.release(next.network, forest_.tree());
    }
  }
  close_finished_rounds();
}

// The next round begins at once, long before this one is judged.
void EnigObserver::note_fork(const RoundLog& log, Value final) {
  const bool differs = log.finals.front().value != final;
  if (!differs && forest_.tree().extends(final, log.network.last_final())) return;
  if (setbacks_.fork && setbacks_.fork_round <= log.network.round()) return;
  setbacks_.fork = judge_of(log).excuse_for(differs ? same_final : finals_chain);
  setbacks_.fork_round = log.network.round();
}

void EnigObserver::note_straggler(const Invariant& cause) {
  const auto breach = std::ranges::find(findings_.breaches, &cause, &Breach::invariant);
  if (setbacks_.straggler || breach == findings_.breaches.end() || breach->premise == nullptr) return;
  setbacks_.straggler = Excuse{breach->premise, breach->failed_premise.value()};
}

template <Ending Which>
void EnigObserver::note_conclusion(Time now, NodeId node, const Message& output, Acts AttemptLog::* list, Part ended) {
  const auto* conclusion = output.as<Conclusion<Which>>();
  RoundLog* log = conclusion != nullptr ? log_of(conclusion->round) : nullptr;
  if (log == nullptr) return;
  if (!is_justified_ending({rules_, log->network, forest_.tree()}, Which, conclusion->attempt, conclusion->value)) {
    judge_of(*log).breach(justified, text("at time ", now, " node ", node, " output ", output.kind(), " ",
                                          show(conclusion->value), ", which all messages so far do not justify"));
  }
  (log->attempts[conclusion->attempt].*list).push_back({node, now, conclusion->value});
  if (rules_.part != ended) return;
  log->finished.insert(node);
  close_finished_rounds();
}

void EnigObserver::on_output(Time now, NodeId node, const Message& output) {
  note_conclusion<Ending::frozen>(now, node, output, &AttemptLog::frozen, Part::freeze);
  note_conclusion<Ending::agreed>(now, node, output, &AttemptLog::agreed, Part::yabba);
  note_conclusion<Ending::decided>(now, node, output, &AttemptLog::decided, Part::wba);
  if (const auto* position = output.as<Position>()) note_position(now, node, position->block);
  if (const auto* final = output.as<Final>()) note_final(now, node, *final);
  if (const auto* unspoken = output.as<Unspoken>()) {
    const auto& [slot, value] = unspoken->claim;
    if (RoundLog* log = log_of(slot.round)) note_step(*log, slot, {node, now, value});
  }
}

void EnigObserver::on_corruption(Time now, NodeId node) {
  honest_.erase(node);
  if (now > Time{0}) findings_.reach(late_corruption);
  close_finished_rounds();
}

void EnigObserver::on_asynchrony(Time now, Time until) {
  outages_.add(now, until);
  findings_.reach(asynchrony);
}

void EnigObserver::close_finished_rounds() {
  while (!open_.empty() && (honest_ - open_.begin()->second.finished).empty()) close_round();
}

void EnigObserver::close_round() {
  const auto& [round, log] = *open_.begin();
  const Judge judge = judge_of(log);
  if (rules_.is_layer()) check_round(judge);
  check_attempts(judge);
  if (rules_.is_layer()) note_straggler(wba_consistency);  // Who decided on no block is alone in the next attempt.
  judge.check_termination(last_progress_, ran_away_);
  note_straggler(termination);
  if (rules_.draws_committees() && judge.committees().evaluate(chances_, findings_) && round == Round{1})
    findings_.reach(sound_committees);
  inbox_.drop_before(round.next());
  open_.erase(open_.begin());
}

// No step of any protocol waits for more than 4 of the longest delays.
Time EnigObserver::horizon() const {
  if (open_.empty() || ran_away_) return Time{-1};
  return std::max(last_progress_, outages_.last_end()) + 8 * longest_wait_;
}

void EnigObserver::check_mining() {
  const sleepy::Lottery lottery(*truth_.sleepy, oracle_.common_string());
  const Time reached = std::min(last_progress_, truth_.sleepy->steps);
  honest_.for_each([&](NodeId node) {
    std::int64_t led = 0;
    for (Time step{1}; step < reached; ++step) led += lottery.elects(node, step) ? 1 : 0;
    if (blocks_made_[node] < led)
      findings_.breach_once(leaders_lead,
                            text("node ", node, " led ", led, " steps and made ", blocks_made_[node], " blocks"));
  });
}

Findings EnigObserver::judge() {
  if (truth_.sleepy) check_mining();
  if (truth_.sleepy && truth_.stable_from == Time{0})
    forest_.try_rates(*truth_.sleepy, last_progress_, honest_, findings_);
  while (!open_.empty()) close_round();
  if (const auto key = keys_.kept())
    findings_.violate(keys_erased, text("node ", key->first, " kept a key of round ", key->second.round.next()));
  return std::move(findings_);
}

}  // namespace touchstone::enig
