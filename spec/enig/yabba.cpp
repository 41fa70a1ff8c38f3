#include "spec/enig/yabba.hpp"

namespace touchstone::enig {
namespace {

Choice certain_bit(const Rules& rules, const Tally& proposals) {
  for (const Value bit : {Value{0}, Value{1}}) {
    const std::int64_t rivals = proposals.count(Value{1 - bit.value});
    if (is_certain(rules.variant, proposals.count(bit), rivals, rules.n, rules.t)) return bit;
  }
  return std::nullopt;
}

}  // namespace

// Step 1.
void Yabba::propose(const Turn& turn, Step phase, Value bit) {
  phase_ = phase;
  doubled_.reset();
  awaiting_ = Awaiting::proposals;
  turn.flood(Stage::bit_proposal, bit, attempt_, phase);
  if (turn.rules.as_published()) phase_over_ = turn.set_alarm(2 * turn.rules.phase_delay(phase));
}

std::optional<Value> Yabba::advance(const Turn& turn) {
  do {
    if (const Tally::Pile* doubles = closing_doubles(turn, attempt_)) {
      turn.output<Ending::agreed>(attempt_, doubles->value);
      return doubles->value;
    }
  } while (catch_up(turn) || take_step(turn));
  return std::nullopt;
}

// Fault 24: a party that sat out every wait would stay behind for good. It joins a phase that a quorum has entered,
// with a bit that an honest party has proposed there.
bool Yabba::catch_up(const Turn& turn) {
  if (turn.rules.as_published()) return false;
  for (Step phase = phase_.next();; ++phase) {
    const Tally& proposals = turn.record.at(Stage::bit_proposal, attempt_, phase);
    if (proposals.seats == 0) return false;
    if (!turn.rules.is_quorum(proposals.seats)) continue;
    propose(turn, phase, Value{proposals.count(Value{1}) > proposals.count(Value{0}) ? 1U : 0U});
    return true;
  }
}

bool Yabba::take_step(const Turn& turn) {
  const Rules& rules = turn.rules;
  const Tally& proposals = turn.record.at(Stage::bit_proposal, attempt_, phase_);
  if (!rules.is_quorum(proposals.seats)) return false;
  const Choice certain = doubled_ ? doubled_ : certain_bit(rules, proposals);

  if (awaiting_ == Awaiting::proposals) {
    awaiting_ = Awaiting::late_proposals;
    // Fault 23: the tickets stay hidden until every honest party has proposed, and then get time to arrive. The waits
    // begin with a quorum, which all see within Delta, however far apart they were.
    if (!rules.as_published() && !certain) {
      proposals_closed_ = turn.set_alarm(rules.phase_delay(phase_));
      phase_over_ = turn.set_alarm(3 * rules.phase_delay(phase_));
    }
  }
  if (awaiting_ == Awaiting::late_proposals) {  // Step 2.
    if (!certain && !turn.has_rung(proposals_closed_)) return false;
    awaiting_ = Awaiting::doubles;
    doubled_ = certain;
    turn.flood(Stage::double_proposal, certain, attempt_, phase_);
  }
  // Step 3.
  if (!rules.is_quorum(turn.record.at(Stage::double_proposal, attempt_, phase_).seats)) return false;
  const bool needs_no_coin = certain && !rules.as_published();
  if (!needs_no_coin && !turn.has_rung(phase_over_)) return false;
  propose(turn, phase_.next(), needs_no_coin ? *certain : next_bit(turn));
  return true;
}

Value Yabba::next_bit(const Turn& turn) const {
  const Rules& rules = turn.rules;
  const Tally& proposals = turn.record.at(Stage::bit_proposal, attempt_, phase_);
  const Tally& doubles = turn.record.at(Stage::double_proposal, attempt_, phase_);
  // Fault 23: after n - t blanks no bit can close the phase, so a double proposal that comes late need not beat the
  // coin.
  const bool is_free = !rules.as_published() && rules.is_quorum(doubles.count(std::nullopt));
  if (const Choice doubled = doubles.value_with(1); doubled && !is_free) return *doubled;
  if (!rules.includes_honest(proposals.count(Value{1}))) return Value{0};
  if (!rules.includes_honest(proposals.count(Value{0}))) return Value{1};
  if (rules.as_published()) return proposals.best.value().claim.value.value();
  return Value{doubles.best.value().office.priority % 2};
}

}  // namespace touchstone::enig
