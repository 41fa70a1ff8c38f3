#include "spec/algorand/observer/coins.hpp"

#include <cmath>

#include "spec/algorand/observer/committees.hpp"

namespace touchstone::algorand::chain {
namespace {

// The trial succeeds if the least credential before the coin step is honest, and no honest verifier can be shown enough
// votes for the other bit.
bool coin_is_lucky(const History& history, const BlockLog& block, Step coin_step) {
  const Step step = coin_step.previous();
  const auto& choices = block.step(step).choices;
  const auto holder = history.least_credential(block, step);
  if (!holder || !choices.contains(*holder)) return false;
  const Bit coin = least_significant_bit(history.selection(block, *holder, step).priority());

  Seats against = committee_of(history, block, step).bad;
  Seats all = against;
  for (const auto& [voter, choice] : choices) {
    const Seats seats = history.seats(block, step)[voter.value];
    all += seats;
    if (choice.bit != coin) against += seats;
  }
  const Rules& rules = *history.rules;
  return rules.embodiment == Embodiment::first ? !over_two_thirds(against.value, all.value) : against < rules.threshold;
}

Step coin_step_from(Step step) {
  while (step < first_coin_step || coin_of(step) != Coin::flipped) ++step;
  return step;
}

}  // namespace

std::optional<Step> settling_coin(const History& history, const BlockLog& block, Step from) {
  for (Step step = coin_step_from(from); step < history.rules->last_step; step += steps_in_loop) {
    if (!block.step(step).is_split() || coin_is_lucky(history, block, step)) return step;
  }
  return std::nullopt;
}

double coin_probability(const History& history) {
  return coin_agreement_probability(history.rules->variant, history.honest_share, history.rules->quorum_share());
}

double unsettled_risk(const History& history, Step from) {
  const Step first = coin_step_from(from);
  const Step last = history.rules->last_step;
  const std::uint32_t coins = first < last ? (last - first).previous().value / steps_in_loop.value + 1 : 0;
  return std::pow(1 - coin_probability(history), coins);
}

}  // namespace touchstone::algorand::chain
