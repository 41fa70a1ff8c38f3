#include "spec/instant/node.hpp"

namespace touchstone::instant {

void InstantNode::step(const Event& event, Context& context) {
  if (const auto* received = std::get_if<Received>(&event)) {
    file(*received);
  } else if (std::holds_alternative<Timeout>(event)) {
    catch_up(context);
  } else if (std::holds_alternative<Start>(event)) {
    context.set_timer(Time{0}, 0);
  } else if (const auto* input = std::get_if<Input>(&event)) {
    if (const auto* value = input->message.as<Value>()) initial_ = *value;
    if (input->message.as<Transaction>() != nullptr) context.multicast(input->message);
  }
}

void InstantNode::file(const Received& received) {
  const Message& message = received.message;
  if (const auto* transaction = message.as<Transaction>()) {
    blocks_.receive(*transaction);
    return;
  }
  KeySlot slot{};
  if (const auto* forward = message.as<Forward>()) slot = {forward->round, forward->step};
  if (const auto* statement = message.as<Statement>())
    slot = {statement->claim->content.round, statement->claim->content.step};
  if (slot >= current_ && slot.round < rules_->rounds && slot.step <= rules_->steps())
    inboxes_[slot].push_back({received.from, message});
}

void InstantNode::catch_up(Context& context) {
  for (; next_turn_ <= context.now() && current_.round < rules_->rounds; next_turn_ += rules_->delta) {
    const std::vector<Mail> inbox = std::move(inboxes_[current_]);
    inboxes_.erase(current_);
    Turn turn{*rules_, context, current_.round, ++current_.step, inbox, next_turn_ == context.now()};
    if (current_.step > Step{1}) {
      const auto halted = end_step(turn);
      if (!halted) continue;
      context.output(*halted);
      current_ = {turn.round = current_.round.next(), turn.step = Step{1}};
      context.erase_keys_before(current_.round);
    }
    if (current_.round < rules_->rounds) begin_round(turn);
  }
  if (current_.round < rules_->rounds) context.set_timer(next_turn_ - context.now(), 0);
}

void InstantNode::begin_round(const Turn& turn) {
  if (rules_->algorithm == Algorithm::blocks) {
    blocks_.begin(turn);
  } else if (rules_->algorithm == Algorithm::bba) {
    bba_.begin(initial_.number % 2 == 1, turn);
  } else {
    turn.speak(initial_);
  }
}

std::optional<Halted> InstantNode::end_step(const Turn& turn) {
  const auto halt_if = [&](bool ended, std::optional<Value> value = {}) {
    return ended ? std::optional(Halted{turn.round, std::move(value)}) : std::nullopt;
  };
  if (rules_->algorithm == Algorithm::blocks) return blocks_.end_step(turn);
  if (rules_->algorithm == Algorithm::committee && turn.step == Step{2}) {
    elect_leader(turn);
    turn.speak(initial_);
    return std::nullopt;
  }
  if (rules_->algorithm == Algorithm::committee) return halt_if(selection_.end_step(turn).has_value());
  if (rules_->algorithm == Algorithm::gradecast) return halt_if(broadcast_.end_step(turn).has_value());
  if (rules_->algorithm == Algorithm::gc) return halt_if(gc_.end_step(turn).has_value());
  const auto bit = bba_.end_step(turn);
  return halt_if(bit.has_value(), Value{bit == true ? 1U : 0U});
}

}  // namespace touchstone::instant
