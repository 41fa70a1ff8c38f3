#pragma once

#include "spec/instant/committee.hpp"

namespace touchstone::instant {

struct Broadcast {
  View accepted;  // The seats of those whose message was accepted.
  View view;      // V_{i,1}
  Hearing heard;

  // The accepted value with the most seats, and those seats.
  [[nodiscard]] std::pair<std::optional<Value>, Seats> leading() const;
};

// Algorithm 3.
class GradedBroadcast {
 public:
  std::optional<Broadcast> end_step(const Turn& turn);

 private:
  static Broadcast accept(Committee speakers, const Committee& echoers, const Turn& turn);

  CommitteeSelection selection_;
  std::optional<Committee> speakers_;
};

}  // namespace touchstone::instant
