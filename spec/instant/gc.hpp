#pragma once

#include "spec/instant/graded_broadcast.hpp"
#include "spec/instant/outputs.hpp"

namespace touchstone::instant {

// Algorithm 5.
class Gc {
 public:
  std::optional<Graded> end_step(const Turn& turn);

 private:
  static void gather_set(const Broadcast& endorsements, const Turn& turn);
  [[nodiscard]] Graded grade(const Broadcast& sets, const Turn& turn) const;
  [[nodiscard]] bool is_consistent_set(const Statement& set, const Turn& turn) const;

  GradedBroadcast broadcast_;
  std::optional<Broadcast> endorsements_;
};

}  // namespace touchstone::instant
