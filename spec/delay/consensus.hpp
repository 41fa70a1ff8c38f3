#pragma once

#include "spec/delay/tallies.hpp"

namespace touchstone::delay {

// Figure 2. By default its steps open at fixed times (fault 27), locks last from epoch to epoch, and a closing vote
// tells a replica when it may halt (fault 7).
class Consensus {
 public:
  explicit Consensus(std::shared_ptr<const Rules> rules) : rules_(std::move(rules)) {}
  void step(const Event& event, Context& context);

 private:
  enum class Alarm : std::uint8_t { none, epoch_over, step_opens, send };

  [[nodiscard]] TimerId timer(Alarm alarm, Stage stage) const;
  void time_out(TimerId id, Context& context);
  void begin_epoch(Context& context);
  void count(const Examined& vote, Context& context);
  // The value that the replica can back in this step.
  [[nodiscard]] std::optional<Value> backable(Stage stage) const;
  void back(Stage stage, Value value, Context& context);
  void commit(Value value, Context& context);
  void update_lock();
  void say_done(Context& context);
  void close(Context& context);

  std::shared_ptr<const Rules> rules_;
  Round epoch_;
  Tallies tallies_;
  std::array<std::optional<Value>, 4> backed_{};  // The proposal, S_i, S'_i and S''_i.
  Value preferred_;
  std::optional<Value> lock_;
  Tallies done_;
  bool has_committed_ = false;
  bool has_said_done_ = false;
  bool has_halted_ = false;
};

}  // namespace touchstone::delay
