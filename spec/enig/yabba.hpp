#pragma once

#include "spec/enig/session.hpp"

namespace touchstone::enig {

// Section 6. The repairs of faults 23 and 24 change when a party speaks, which justified message it picks, and
// where its coin comes from. The justifications, on which safety rests, are as printed.
class Yabba {
 public:
  Yabba(const Turn& turn, Step attempt, Value input) : attempt_(attempt) { propose(turn, Step{1}, input); }
  // Goes as far as the record and the timers allow. Gives the bit once, when it closes down.
  std::optional<Value> advance(const Turn& turn);

 private:
  enum class Awaiting : std::uint8_t { proposals, late_proposals, doubles };

  void propose(const Turn& turn, Step phase, Value bit);
  bool catch_up(const Turn& turn);
  bool take_step(const Turn& turn);
  [[nodiscard]] Value next_bit(const Turn& turn) const;

  Step attempt_;
  Step phase_;
  Awaiting awaiting_ = Awaiting::proposals;
  Choice doubled_;  // By this party, in this phase.
  TimerId proposals_closed_ = 0;
  TimerId phase_over_ = 0;
};

}  // namespace touchstone::enig
