#include "spec/algorand/agreement/gc.hpp"

#include "spec/algorand/agreement/decisions.hpp"

namespace touchstone::algorand {

void Gc::step(const Event& event, Context& context) {
  if (const auto* received = std::get_if<Received>(&event)) {
    receive(*received);
  } else if (std::holds_alternative<Timeout>(event)) {
    end_step(context);
  } else if (std::holds_alternative<Start>(event)) {
    begin_step(first_step, initial_, context);
  } else if (const auto* input = std::get_if<Input>(&event)) {
    if (const auto* initial = input->message.as<InitialValue>()) initial_ = initial->value;
  }
}

void Gc::begin_step(Step step, std::optional<Value> vote, Context& context) {
  step_ = step;
  counted_ = {};
  counts_.clear();
  if (vote) context.multicast(ValueVote{step, *vote});
  context.set_timer(one_step, 0);
}

void Gc::receive(const Received& received) {
  const auto* vote = received.message.as<ValueVote>();
  if (vote == nullptr || vote->step != step_ || !counted_.insert(received.from)) return;
  const auto count = std::ranges::find(counts_, vote->value, &Count::value);
  if (count == counts_.end()) {
    counts_.push_back({vote->value, 1});
  } else {
    ++count->votes;
  }
}

void Gc::end_step(Context& context) {
  const Count top = counts_.empty() ? Count{} : *std::ranges::max_element(counts_, {}, &Count::votes);
  if (step_ == first_step) {
    begin_step(second_step, echoes(top.votes, quorums_.strong) ? std::optional(top.value) : std::nullopt, context);
    return;
  }
  const std::uint8_t grade = grade_for(top.votes, quorums_.strong, quorums_.weak);
  result_ = Graded{grade > 0 ? std::optional(top.value) : std::nullopt, grade};
  context.output(*result_);
}

}  // namespace touchstone::algorand
