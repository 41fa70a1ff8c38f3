#include "spec/enig/wba.hpp"

namespace touchstone::enig {

std::optional<Choice> Wba::advance(const Turn& turn) {
  if (!yabba_) {
    const auto frozen = freeze_.advance(turn);
    if (!frozen) return std::nullopt;
    yabba_.emplace(turn, attempt_, Value{frozen->has_value() ? 1U : 0U});
  }
  agreed_ = agreed_ || yabba_->advance(turn).has_value();
  const auto decision = agreed_ ? final_decision(turn, attempt_) : std::nullopt;
  if (decision) turn.output<Ending::decided>(attempt_, *decision);
  return decision;
}

std::optional<Choice> Wba::catch_up(const Turn& turn, Step attempt) {
  const auto decision = turn.rules.as_published() ? std::nullopt : final_decision(turn, attempt);
  if (decision) turn.output<Ending::decided>(attempt, *decision);
  return decision;
}

}  // namespace touchstone::enig
