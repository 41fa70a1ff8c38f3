#pragma once

#include "spec/algorand/chain/duty.hpp"

namespace touchstone::algorand {

// Steps 2 and later of Algorand'2 (6.3). Each ends as soon as t_H seats allow, or else at its timeout.
// Step 2 runs beside the others.
class SecondSteps {
 public:
  void begin(const Duty& duty);
  void on_news(const Duty& duty);
  void on_timeout(Step step, const Duty& duty);
  // Forgets what it knew of the round, and keeps its step and its timers.
  void change_branch();

 private:
  void vote_for_leader(const Duty& duty);
  [[nodiscard]] std::optional<Choice> early_choice(const Duty& duty) const;
  [[nodiscard]] Choice late_choice(const Duty& duty) const;
  [[nodiscard]] std::optional<BlockRef> late_value(const Duty& duty) const;
  void finish_step(const Choice& choice, const Duty& duty);

  std::optional<NodeId> leader_;
  bool voted_in_step_two_ = false;
  Step step_ = second_grading_step;
  std::optional<BlockRef> value_;  // v_i
};

}  // namespace touchstone::algorand
