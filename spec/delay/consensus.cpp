#include "spec/delay/consensus.hpp"

namespace touchstone::delay {

void Consensus::step(const Event& event, Context& context) {
  if (has_halted_) return;
  if (const Examined* vote = valid_ballot(event, *rules_, context)) {
    if (vote->ballot->claim.stage == Stage::done) {
      if (vote->ballot->claim == closing && done_.add(*vote) != nullptr) close(context);
    } else if (vote->ballot->claim.epoch == epoch_) {
      count(*vote, context);
    }
  } else if (const auto* timeout = std::get_if<Timeout>(&event)) {
    time_out(timeout->timer, context);
  } else if (const auto* input = std::get_if<Input>(&event); input != nullptr && epoch_ == Round{0}) {
    preferred_ = input->message.known_to_be<Initial>().value;
  } else if (std::holds_alternative<Start>(event)) {
    begin_epoch(context);
  }
}

TimerId Consensus::timer(Alarm alarm, Stage stage) const {
  return 16 * TimerId{epoch_.value} + 4 * static_cast<TimerId>(alarm) + index_of(stage);
}

void Consensus::time_out(TimerId id, Context& context) {
  const auto stage = static_cast<Stage>(id % 4);
  if (id == timer(Alarm::step_opens, stage)) {
    if (const auto value = backable(stage)) back(stage, *value, context);
  } else if (id == timer(Alarm::send, stage)) {
    const Claim claim{epoch_, stage, backed_.at(index_of(stage)).value()};
    if (auto message = cast({context.self(), claim}, *rules_, context.keys(), context.verifier())) {
      context.multicast(std::move(*message));
    }
  } else if (id == timer(Alarm::epoch_over, stage)) {  // Step 3.
    if (!rules_->as_published()) update_lock();
    if (has_committed_) say_done(context);
    close(context);
    begin_epoch(context);
  }
}

void Consensus::begin_epoch(Context& context) {
  tallies_.drop_before(++epoch_);
  backed_ = {};
  context.set_timer(rules_->timetable.epoch, timer(Alarm::epoch_over, {}));
  back(Stage::proposal, preferred_, context);  // Steps (a) and (b).
  for (Stage stage = Stage::vote; has_vdf(stage) && !rules_->as_published(); stage = after(stage)) {
    context.set_timer(rules_->timetable.opening(stage), timer(Alarm::step_opens, stage));
  }
}

void Consensus::count(const Examined& vote, Context& context) {
  const Ballot& ballot = *vote.ballot;
  if (tallies_.add(vote) == nullptr) return;
  for (const auto& [claim, senders, seats] : tallies_.all()) {
    if (claim.stage != ballot.claim.stage || claim == ballot.claim || !senders.contains(ballot.from)) continue;
    context.output(Contradiction{ballot.from, {ballot.claim}});
  }
  for (Stage stage = Stage::vote; has_vdf(stage) && rules_->as_published(); stage = after(stage)) {
    const auto value = backed_.at(index_of(stage)) ? std::nullopt : backable(stage);
    if (value) back(stage, *value, context);
  }
  // Step (f).
  const auto value = rules_->as_published() ? backed_.back() : ballot.claim.value;
  if (has_committed_ || !value || tallies_.reaching({epoch_, Stage::commit, *value}, rules_->quorum) == nullptr) return;
  commit(*value, context);
}

void Consensus::commit(Value value, Context& context) {
  has_committed_ = true;
  has_halted_ = rules_->as_published();
  context.output(Reached<Milestone::committed>{epoch_, value});
}

// Steps (c) to (e).
std::optional<Value> Consensus::backable(Stage stage) const {
  for (const auto& [claim, senders, seats] : tallies_.all()) {
    if (claim.stage != before(stage)) continue;
    const bool follows_own = !rules_->as_published() || backed_.at(index_of(claim.stage)) == claim.value;
    const bool respects_lock = lock_.value_or(claim.value) == claim.value;
    if (stage == Stage::vote ? respects_lock : seats >= rules_->quorum && follows_own) return claim.value;
  }
  return std::nullopt;
}

void Consensus::back(Stage stage, Value value, Context& context) {
  backed_.at(index_of(stage)) = value;
  const Claim claim{epoch_, stage, value};
  if (own_seats(claim, *rules_, context.keys(), context.verifier()) == 0) return;
  context.start_vdf(puzzle_of(claim, *rules_), timer(rules_->pads ? Alarm::none : Alarm::send, stage));
  if (rules_->pads) context.set_timer(rules_->timetable.evaluation(stage), timer(Alarm::send, stage));
}

// Fault 7. A certificate could be forged later with reused keys, so a lock rests on what was heard in time: if one
// replica sees a quorum, all see a weak quorum, which holds an honest seat.
void Consensus::update_lock() {
  for (const Stage stage : {Stage::vote, Stage::precommit, Stage::commit}) {
    for (const auto& [claim, senders, seats] : tallies_.all()) {
      if (claim.stage != stage || seats < rules_->weak_quorum) continue;
      // An honest replica was free to vote for another value, so nobody has committed the locked one.
      if (stage == Stage::vote && lock_ != claim.value) lock_.reset();
      if (stage == Stage::precommit) preferred_ = claim.value;
      if (stage == Stage::commit) lock_ = claim.value;
    }
  }
}

void Consensus::say_done(Context& context) {
  if (std::exchange(has_said_done_, true)) return;
  if (auto message = cast({context.self(), closing}, *rules_, context.keys(), context.verifier()))
    context.multicast(std::move(*message));
}

// Fault 7. A weak quorum shows that an honest replica committed in an earlier epoch, so all are locked on its value. A
// quorum shows that all will see a weak one, and then a quorum, without more help from this replica.
void Consensus::close(Context& context) {
  if (done_.reaching(closing, rules_->weak_quorum) == nullptr) return;
  if (!has_committed_ && lock_) commit(*lock_, context);
  if (!has_committed_) return;
  say_done(context);
  has_halted_ = done_.reaching(closing, rules_->quorum) != nullptr;
}

}  // namespace touchstone::delay
