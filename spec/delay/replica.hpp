#pragma once

#include "spec/delay/agreement.hpp"
#include "spec/delay/clock.hpp"

namespace touchstone::delay {

// The clock alone, or step 2 of Figures 4 and 6: the clock, and an attempt at agreement in each epoch that it confirms.
class Replica {
 public:
  explicit Replica(std::shared_ptr<const Rules> rules) : rules_(std::move(rules)) {}
  void step(const Event& event, Context& context);

 private:
  std::shared_ptr<const Rules> rules_;
  TimerId last_timer_ = 0;
  Clock clock_;
  Agreement agreement_;
};

}  // namespace touchstone::delay
