#include "spec/enig/participant.hpp"

namespace touchstone::enig {

void Participant::step(const Event& event, Context& context) {
  static const BlockTree no_blocks;
  const Turn turn(session_, no_blocks, context);
  const auto* input = std::get_if<Input>(&event);
  if (input != nullptr && !start_) initial_ = input->message.known_to_be<Initial>();
  const bool starts = std::holds_alternative<Start>(event);
  if (starts) start_ = initial_.start > 0 ? turn.set_alarm(Time{initial_.start}) : 0;
  if (done_ || !(session_.hear(event, no_blocks, context) || starts) || !start_ || !turn.has_rung(*start_)) return;

  if (std::holds_alternative<std::monostate>(running_)) begin(turn);
  if (auto* yabba = std::get_if<Yabba>(&running_)) done_ = yabba->advance(turn).has_value();
  if (auto* freeze = std::get_if<Freeze>(&running_)) done_ = freeze->advance(turn).has_value();
  if (auto* wba = std::get_if<Wba>(&running_)) done_ = wba->advance(turn).has_value();
}

void Participant::begin(const Turn& turn) {
  const Step only_attempt{1};
  if (turn.rules.part == Part::yabba) running_.emplace<Yabba>(turn, only_attempt, Value{initial_.value.value % 2});
  if (turn.rules.part == Part::freeze) running_.emplace<Freeze>(turn, only_attempt, initial_.value);
  if (turn.rules.part == Part::wba) running_.emplace<Wba>(turn, only_attempt, initial_.value);
}

}  // namespace touchstone::enig
