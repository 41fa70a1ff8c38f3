#include "spec/enig/session.hpp"

namespace touchstone::enig {

bool Session::hear(const Event& event, const BlockTree& tree, Context& context) {
  if (const auto* timeout = std::get_if<Timeout>(&event)) return std::erase(alarms_, timeout->timer) > 0;
  const auto* received = std::get_if<Received>(&event);
  if (received == nullptr) return false;
  const Ballot* ballot = examine(received->message, *rules_, context.verifier(), Examiner::party);
  if (ballot == nullptr) return false;
  const Inbox::Fate fate = inbox_.offer(*ballot, received->message, record_, tree);
  if (fate == Inbox::Fate::declined) context.decline();
  pass_on_recorded(context);
  return fate == Inbox::Fate::recorded;
}

void Session::reconsider(const BlockTree& tree, Context& context) {
  inbox_.release(record_, tree);
  pass_on_recorded(context);
}

void Session::begin_round(Round round, Value last_final, const BlockTree& tree, Context& context) {
  record_ = Record(round, last_final);
  inbox_.drop_before(round);
  reconsider(tree, context);
}

// Relayed in this order, each ballot comes after its justification, and so needs no room in a buffer.
void Session::pass_on_recorded(Context& context) {
  for (const Message& message : inbox_.recorded) context.relay(message);
  inbox_.recorded.clear();
}

TimerId Session::set_alarm(Time delay, Context& context) {
  alarms_.push_back(++last_alarm_);
  context.set_timer(delay, last_alarm_);
  return last_alarm_;
}

void Turn::flood(Stage stage, const Choice& value, Step attempt, Step phase) const {
  play_role({{record.round(), attempt, phase, stage}, value}, rules, context);
}

void play_role(const Claim& claim, const Rules& rules, Context& context) {
  if (auto message = cast(claim, context.self(), rules, context.keys(), context.verifier())) {
    context.multicast(std::move(*message));
    if (rules.draws_committees()) context.erase_key(key_of(claim.slot));
  } else {
    context.output(Unspoken{claim});
  }
}

}  // namespace touchstone::enig
