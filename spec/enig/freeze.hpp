#pragma once

#include "spec/enig/session.hpp"

namespace touchstone::enig {

// FilteredFreeze (7.1).
class Freeze {
 public:
  Freeze(const Turn& turn, Step attempt, Value input);
  // Goes as far as the record allows. Gives the decision once, when it is made.
  std::optional<Choice> advance(const Turn& turn);

 private:
  Step attempt_;
  Value input_;
  Stage collecting_ = Stage::proposal;
};

}  // namespace touchstone::enig
