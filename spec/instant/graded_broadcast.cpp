#include "spec/instant/graded_broadcast.hpp"

#include "spec/instant/outputs.hpp"
#include "spec/instant/thresholds.hpp"

namespace touchstone::instant {
namespace {

// Adds seats to a value's count, and returns the count.
Seats count_for(std::vector<std::pair<Value, Seats>>& counts, const Value& value, Seats seats) {
  auto count = std::ranges::find(counts, value, &std::pair<Value, Seats>::first);
  if (count == counts.end()) count = counts.insert(count, {value, {}});
  return count->second += seats;
}

}  // namespace

std::pair<std::optional<Value>, Seats> Broadcast::leading() const {
  std::vector<std::pair<Value, Seats>> counts;
  std::pair<std::optional<Value>, Seats> best;
  for (const auto& claim : heard.claims_of(accepted)) {
    const Content& content = claim->content;
    if (!content.value) continue;
    const Seats seats = count_for(counts, *content.value, accepted[content.speaker.value]);
    if (seats > best.second) best = {content.value, seats};
  }
  return best;
}

std::optional<Broadcast> GradedBroadcast::end_step(const Turn& turn) {
  auto committee = selection_.end_step(turn);
  if (!committee) return std::nullopt;
  if (speakers_) return accept(std::exchange(speakers_, std::nullopt).value(), *committee, turn);
  turn.speak(std::nullopt, committee->heard.claims_of(committee->view));  // Step 2
  speakers_ = std::move(committee);
  return std::nullopt;
}

// Step 3.
Broadcast GradedBroadcast::accept(Committee speakers, const Committee& echoers, const Turn& turn) {
  Broadcast result{speakers.view, speakers.view, std::move(speakers.heard)};
  View support(result.view.size());
  for (NodeId echoer; echoer.value < support.size(); ++echoer) {
    const auto& statement = echoers.heard.statement(echoer);
    if (!statement) continue;
    NodeSet echoed;
    for (const auto& claim : (*statement)->annex) {
      const NodeId speaker = claim->content.speaker;
      if (result.heard.hear(claim, turn.context.verifier()) && echoed.insert(speaker))
        support[speaker.value] += echoers.view[echoer.value];
    }
  }
  // Not in the paper, where all take every step. A node that slept through a forward has not shown its committee to the
  // others, so views can hold more than n parties between them. All that anyone accepts has been echoed to all, so a
  // cut to n here lets such a node go on.
  const bool repaired = !turn.rules.as_published();
  const View least = repaired ? result.heard.committee() : result.view;
  for (NodeId speaker; speaker.value < support.size(); ++speaker) {
    const bool stands =
        over_half(support[speaker.value].value, turn.rules.committee.value) && !result.heard.has_equivocated(speaker);
    result.accepted[speaker.value] = stands ? std::min(result.view[speaker.value], least[speaker.value]) : Seats{0};
  }
  if (repaired) result.view = result.accepted;
  turn.context.output(Accepted{result.heard.step(), result.accepted, result.heard.claims_of(result.accepted)});
  return result;
}

}  // namespace touchstone::instant
