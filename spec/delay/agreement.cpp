#include "spec/delay/agreement.hpp"

namespace touchstone::delay {
namespace {

constexpr std::array<Value, 2> both_bits{Value{0}, Value{1}};

Value other(Value bit) { return Value{1} - bit; }

}  // namespace

// Steps (b) and (c). The coin comes from a VRF output that is never shown.
void Agreement::begin(Round epoch, const Turn& turn) {
  epoch_ = epoch;
  state_ = State::listening;
  tallies_.drop_before(epoch);
  step_over_ = 0;
  epoch_over_ = turn.set_timer(turn.rules.agreement_time());
  const Digest coin = turn.context.keys().draw(concatenate({bytes_of("coin"), big_endian(epoch.value)}));
  turn.say({epoch, Stage::bit_proposal, Value{coin.back() % 2U}});
  advance(turn);
}

void Agreement::hear(const Examined& vote, const Message& message, const Turn& turn) {
  const Claim& claim = vote.ballot->claim;
  if (!turn.rules.as_published()) consider_release(*vote.ballot, message, turn);
  const Tallies::Tally* tally = claim.epoch >= epoch_ ? tallies_.add(vote) : nullptr;
  if (tally == nullptr) return;
  if (claim.stage == Stage::bit_proposal || tally->seats >= turn.rules.ack_quorum) advance(turn);
  if (turn.rules.as_published()) return;
  // Step (f): an honest replica has the other bit, so validity no longer binds this one to its input.
  if (claim.stage == Stage::ack && claim.value != bit_ && !lock_ && tally->seats >= turn.rules.weak_quorum)
    is_sticky_ = false;
  if (claim.stage == Stage::bit_commit && tally->seats >= turn.rules.ack_quorum) commit(claim.epoch, claim.value, turn);
}

// A later certificate for the other bit shows that nobody has committed this one.
void Agreement::consider_release(const Ballot& ballot, const Message& message, const Turn& turn) {
  if (!is_sticky_ || ballot.claim.value == bit_ || !ballot.certificate) return;
  if ((lock_ && ballot.certificate->epoch <= lock_->epoch) || !is_certified(message, turn.rules, turn.context)) return;
  is_sticky_ = false;
  lock_.reset();
}

bool Agreement::is_proposed(Value bit) const {
  return tallies_.reaching({epoch_, Stage::bit_proposal, bit}, 1) != nullptr;
}

void Agreement::advance(const Turn& turn) {
  if (state_ == State::listening && (is_proposed(Value{0}) || is_proposed(Value{1}))) {  // Step (d) i.
    state_ = State::weighing;
    step_over_ = turn.set_timer(turn.rules.wait());
  }
  if (turn.rules.as_published() || state_ == State::idle) return;
  for (const Value bit : both_bits) {  // Step (e).
    const Tallies::Tally* acks = tallies_.reaching({epoch_, Stage::ack, bit}, turn.rules.ack_quorum);
    if (acks == nullptr || (lock_ && lock_->epoch == epoch_)) continue;
    bit_ = bit;
    is_sticky_ = true;
    lock_ = certificate_of(epoch_, acks->senders);
    turn.context.output(Reached<Milestone::certified>{epoch_, bit});
    turn.say({epoch_, Stage::bit_commit, bit}, lock_);
  }
}

bool Agreement::time_out(TimerId timer, const Turn& turn) {
  if (state_ == State::idle || (timer != step_over_ && timer != epoch_over_)) return false;
  if (timer == step_over_ && state_ == State::weighing) {
    acknowledge(turn);
    return false;
  }
  if (timer == step_over_) count_epoch(turn);
  state_ = State::idle;
  return true;
}

// Step (d).
void Agreement::acknowledge(const Turn& turn) {
  state_ = State::acknowledged;
  if (is_proposed(Value{0}) && is_proposed(Value{1})) return;
  if (!is_sticky_) bit_ = Value{is_proposed(Value{1}) ? 1U : 0U};
  turn.say({epoch_, Stage::ack, bit_}, lock_);
  if (turn.rules.as_published()) step_over_ = turn.set_timer(turn.rules.wait());
}

// Steps (e) to (h), as printed.
void Agreement::count_epoch(const Turn& turn) {
  const Rules& rules = turn.rules;
  const auto has = [&](Value bit, std::int64_t seats) {
    return tallies_.reaching({epoch_, Stage::ack, bit}, seats) != nullptr;
  };
  std::int64_t all = 0;
  for (const auto& [claim, senders, seats] : tallies_.all())
    all += claim.epoch == epoch_ && claim.stage == Stage::ack ? seats : 0;
  if (has(bit_, rules.ack_quorum)) {
    is_sticky_ = true;
    turn.context.output(Reached<Milestone::certified>{epoch_, bit_});
  }
  if (all >= rules.ack_quorum && has(other(bit_), rules.weak_quorum)) is_sticky_ = false;
  if (has(bit_, rules.ack_quorum) || has(other(bit_), rules.ack_quorum)) ++epochs_;
  if (epochs_ >= rules.commit_after && is_sticky_) commit(epoch_, bit_, turn);
}

void Agreement::commit(Round epoch, Value bit, const Turn& turn) {
  if (!std::exchange(has_committed_, true)) turn.context.output(Reached<Milestone::committed>{epoch, bit});
}

}  // namespace touchstone::delay
