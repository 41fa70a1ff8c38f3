#include "spec/instant/bba.hpp"

#include "spec/instant/outputs.hpp"
#include "spec/instant/thresholds.hpp"

namespace touchstone::instant {
namespace {

Value as_value(bool bit) { return {bit ? 1U : 0U}; }

// A VRF output that is never shown serves as the node's own randomness.
bool own_coin(const Turn& turn) {
  return turn.on_time &&
         turn.context.keys().draw(concatenate({bytes_of("coin"), ticket_input(turn.round, turn.step)})).back() % 2 == 1;
}

}  // namespace

void Bba::begin(bool bit, const Turn& turn) {
  *this = {};
  bit_ = bit;
  speak(turn);
}

void Bba::speak(const Turn& turn) const {
  turn.speak(as_value(turn.rules.purpose(turn.step).act == Act::election ? own_coin(turn) : bit_));
}

std::optional<bool> Bba::end_step(const Turn& turn) {
  ++steps_done_;
  if (turn.rules.purpose(turn.step.previous()).act == Act::election) {
    coin_ = elect_leader(turn) == as_value(true);  // Step 1
  } else if (const auto votes = broadcast_.end_step(turn)) {
    const auto [value, seats] = votes->leading();  // Steps 2a and 2b
    const bool decisive =
        over_half(seats.value, turn.rules.committee.value) && (value == as_value(false) || value == as_value(true));
    majority_ = decisive ? std::optional(value == as_value(true)) : std::nullopt;
    vote_step_ = votes->heard.step();
  } else {
    return std::nullopt;
  }
  if (steps_done_ % 5 == 0) {
    bit_ = majority_.value_or(coin_);  // Step 2c
    turn.context.output(Iterated{vote_step_, static_cast<std::uint8_t>(bit_), majority_.has_value()});
    if (steps_done_ == 5 * turn.rules.iterations) return bit_;
  }
  speak(turn);
  return std::nullopt;
}

}  // namespace touchstone::instant
