#pragma once

#include "impl/view/recording.hpp"

namespace touchstone::viewer {

// A stretch in which a node takes no steps.
struct Absence {
  enum class Why : std::uint8_t { corrupt, offline, asleep, resting };

  NodeId node;
  Why why;
  Time from;
  Time until;      // `never` if it does not end.
  MomentId first;  // It holds after each moment from this one up to, and without, `end`.
  MomentId end;
};

// By node, and then in order of time. One node's absences do not overlap.
std::vector<Absence> absences_in(const Recording& recording);

}  // namespace touchstone::viewer
