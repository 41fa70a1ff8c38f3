#pragma once

#include "spec/enig/freeze.hpp"
#include "spec/enig/yabba.hpp"

namespace touchstone::enig {

// 7.2.
class Wba {
 public:
  Wba(const Turn& turn, Step attempt, Value input) : attempt_(attempt), freeze_(turn, attempt, input) {}
  // Gives the decision once, when it is made.
  std::optional<Choice> advance(const Turn& turn);

  // Fault 24: a decision that is J_fin-justified ends an attempt, wherever the party is in it.
  static std::optional<Choice> catch_up(const Turn& turn, Step attempt);

 private:
  Step attempt_;
  Freeze freeze_;
  std::optional<Yabba> yabba_;
  bool agreed_ = false;
};

}  // namespace touchstone::enig
