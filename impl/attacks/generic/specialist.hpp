#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks {

// The base of each paper's strategies, whose many small methods all need the powers and the choices.
class Specialist : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) final {
    powers_ = &powers;
    choices_ = &choices;
    take_turn(powers);
  }

 protected:
  [[nodiscard]] Powers& powers() const { return *powers_; }
  [[nodiscard]] Choices& choices() const { return *choices_; }

 private:
  virtual void take_turn(Powers& powers) = 0;

  Powers* powers_ = nullptr;
  Choices* choices_ = nullptr;
};

}  // namespace touchstone::attacks
