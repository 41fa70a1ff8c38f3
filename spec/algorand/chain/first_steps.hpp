#pragma once

#include "spec/algorand/chain/duty.hpp"

namespace touchstone::algorand {

// Steps 2 to m + 3 of Algorand'1 (5.4). Each acts at a fixed time, on shares of the votes received, and keeps nothing.
struct FirstSteps {
  static void begin(const Duty& duty);
  static void on_news(const Duty& /*duty*/) {}
  static void on_timeout(Step step, const Duty& duty);
};

}  // namespace touchstone::algorand
