#pragma once

#include "spec/delay/turn.hpp"

namespace touchstone::delay {

// Figure 5, and with committees Figure 3. Having confirmed an epoch, it rests until it is restarted.
class Clock {
 public:
  // Step 1.
  void restart(const Turn& turn);
  // These two give the epoch that they confirm.
  std::optional<Round> hear(const Examined& vote, const Message& message, const Turn& turn);
  std::optional<Round> time_out(TimerId timer, const Turn& turn);

  [[nodiscard]] Round preconfirmed() const { return held_.epoch; }
  [[nodiscard]] bool is_resting() const { return state_ == State::resting; }

 private:
  enum class State : std::uint8_t { waiting, voting, confirming, resting };

  void announce(const Turn& turn) const;
  void count_announcement(NodeId sender, const Turn& turn);
  [[nodiscard]] bool may_join(const Rules& rules) const;
  void vote(Stage stage, const Turn& turn);
  void hold(Certificate certificate, const Turn& turn);
  void preconfirm(Certificate certificate, const Turn& turn);
  std::optional<Round> advance(const Turn& turn);

  State state_ = State::waiting;
  Stage voted_{};
  TimerId timer_ = 0;
  NodeSet announcers_;  // During this wait.
  Certificate held_;    // For C_i.
  Certificate highest_seen_;
  Round confirmed_;
  Tallies tallies_;  // For C_i and the epoch after it.
};

}  // namespace touchstone::delay
