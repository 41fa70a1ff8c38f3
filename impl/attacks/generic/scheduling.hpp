#pragma once

#include "impl/sim/strategy.hpp"

// When honest messages arrive. Left alone, each takes as long as the model allows.

namespace touchstone::attacks {

enum class Pace : std::uint8_t {
  slowest,
  fastest,
  jitter,       // Each message at random times.
  two_sides,    // At once within a side, and as late as allowed across.
  small_first,  // Messages with the usual bound at once, and larger ones as late as allowed.
};
std::unique_ptr<Strategy> schedule(Pace pace);
std::unique_ptr<Strategy> any_schedule(Choices& choices);

// Honest nodes with this share of the stake get everything at once, and the others as late as allowed. This opens
// the widest gap between their clocks. A share of 0 means one drawn at random.
std::unique_ptr<Strategy> favour(double share);

// Cuts the network in two at some point, if the model allows it.
std::unique_ptr<Strategy> partition_once();

// Ends the period of synchrony now and then, for as long as the model allows it.
std::unique_ptr<Strategy> lose_synchrony();

// Makes some nodes' timers as late as the model allows, and changes which now and then.
std::unique_ptr<Strategy> delay_processors();

}  // namespace touchstone::attacks
