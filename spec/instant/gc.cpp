#include "spec/instant/gc.hpp"

#include "spec/instant/thresholds.hpp"

namespace touchstone::instant {

std::optional<Graded> Gc::end_step(const Turn& turn) {
  auto result = broadcast_.end_step(turn);
  if (!result) return std::nullopt;
  const Topic topic = turn.rules.purpose(result->heard.step()).topic;
  if (topic == Topic::value) {  // Step 2
    const auto [value, seats] = result->leading();
    turn.speak(over_half(seats.value, turn.rules.committee.value) ? value : std::nullopt);
  } else if (topic == Topic::endorsement) {
    gather_set(*result, turn);
    endorsements_ = std::move(result);
  } else {
    Graded graded = grade(*result, turn);
    turn.context.output(graded);
    return graded;
  }
  return std::nullopt;
}

// Step 3.
void Gc::gather_set(const Broadcast& endorsements, const Turn& turn) {
  const auto leading = endorsements.leading();
  const std::uint64_t seats = leading.second.value;
  const std::uint64_t n = turn.rules.committee.value;
  if (!makes_a_set(turn.rules.variant, seats, n)) {
    turn.speak(std::nullopt);
    return;
  }
  Claims set = endorsements.heard.claims_of(endorsements.accepted);
  std::erase_if(set, [&](const auto& claim) { return claim->content.value != leading.first; });
  turn.speak(leading.first, std::move(set));
}

bool Gc::is_consistent_set(const Statement& set, const Turn& turn) const {
  const Broadcast& own = endorsements_.value();
  NodeSet signers;
  Seats seats;
  for (const auto& claim : set.annex) {
    const Content& content = claim->content;
    if (content.value != set.claim->content.value || !own.heard.is_valid(claim, turn.context.verifier())) continue;
    if (signers.insert(content.speaker)) seats += own.view[content.speaker.value];
  }
  return is_consistent(seats.value, size_of(own.view).value, turn.rules.committee.value);
}

// Step 4.
Graded Gc::grade(const Broadcast& sets, const Turn& turn) const {
  Broadcast consistent = sets;
  for (NodeId sender; sender.value < sets.accepted.size(); ++sender) {
    if (sets.accepted[sender.value] == Seats{0}) continue;
    if (!is_consistent_set(*sets.heard.statement(sender).value(), turn)) consistent.accepted[sender.value] = {};
  }
  const auto [value, seats] = consistent.leading();
  return {value, grade_for(turn.rules.variant, seats.value, turn.rules.committee.value)};
}

}  // namespace touchstone::instant
