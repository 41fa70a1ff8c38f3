#pragma once

#include "spec/delay/turn.hpp"

namespace touchstone::delay {

// Steps (b) to (j) of Figure 6, and with committees of Figure 4. By default, a lock and a round of commits replace the
// count of epochs (fault 29).
class Agreement {
 public:
  void set_input(Value bit) { bit_ = Value{bit.value % 2}; }
  void begin(Round epoch, const Turn& turn);
  void hear(const Examined& vote, const Message& message, const Turn& turn);
  // True if the epoch's work is over.
  bool time_out(TimerId timer, const Turn& turn);

  [[nodiscard]] bool has_committed() const { return has_committed_; }

 private:
  enum class State : std::uint8_t { idle, listening, weighing, acknowledged };

  [[nodiscard]] bool is_proposed(Value bit) const;
  void acknowledge(const Turn& turn);
  void advance(const Turn& turn);
  void consider_release(const Ballot& ballot, const Message& message, const Turn& turn);
  void count_epoch(const Turn& turn);
  void commit(Round epoch, Value bit, const Turn& turn);

  Value bit_;                        // b*.
  bool is_sticky_ = true;            // F.
  std::int64_t epochs_ = 1;          // T.
  std::optional<Certificate> lock_;  // For b*. Without one, a sticky bit is the input.
  bool has_committed_ = false;

  Round epoch_;
  State state_ = State::idle;
  TimerId step_over_ = 0;
  TimerId epoch_over_ = 0;
  Tallies tallies_;
};

}  // namespace touchstone::delay
