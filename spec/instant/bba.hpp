#pragma once

#include "spec/instant/graded_broadcast.hpp"

namespace touchstone::instant {

// Algorithm 4. A bit is the value 0 or 1.
class Bba {
 public:
  void begin(bool bit, const Turn& turn);
  std::optional<bool> end_step(const Turn& turn);

 private:
  void speak(const Turn& turn) const;

  bool bit_ = false;
  std::uint32_t steps_done_ = 0;
  GradedBroadcast broadcast_;
  std::optional<bool> majority_;
  bool coin_ = false;
  Step vote_step_;
};

}  // namespace touchstone::instant
