#include "spec/delay/replica.hpp"

namespace touchstone::delay {

void Replica::step(const Event& event, Context& context) {
  // By default a replica that has committed goes on, since the others may need its votes.
  if (agreement_.has_committed() && rules_->halts) return;
  const Turn turn{*rules_, context, last_timer_};
  std::optional<Round> confirmed;
  if (const Examined* vote = valid_ballot(event, *rules_, context)) {
    const Message& message = std::get<Received>(event).message;
    const Claim& claim = vote->ballot->claim;
    if (!has_bit(claim.stage)) {
      confirmed = clock_.hear(*vote, message, turn);
    } else if (claim.epoch <= clock_.preconfirmed().next()) {
      agreement_.hear(*vote, message, turn);
    }
  } else if (const auto* timeout = std::get_if<Timeout>(&event)) {
    confirmed = clock_.time_out(timeout->timer, turn);
    if (agreement_.time_out(timeout->timer, turn) && clock_.is_resting()) clock_.restart(turn);
  } else if (const auto* input = std::get_if<Input>(&event); input != nullptr && last_timer_ == 0) {
    agreement_.set_input(input->message.known_to_be<Initial>().value);
  } else if (std::holds_alternative<Start>(event)) {
    clock_.restart(turn);
  }
  if (confirmed && rules_->task == Task::agreement) agreement_.begin(*confirmed, turn);
  if (confirmed && rules_->task == Task::clock) clock_.restart(turn);
}

}  // namespace touchstone::delay
