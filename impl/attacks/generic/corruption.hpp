#pragma once

#include "impl/sim/strategy.hpp"

// When the adversary spends its budget. Each of these first takes offline all the stake that it may. Where the
// budget follows participation, they also spend what a rise in participation adds to it.

namespace touchstone::attacks {

// Before the start, as much as it can.
std::unique_ptr<Strategy> corrupt_at_once();
// Some nodes before the start, and the others while the run goes on.
std::unique_ptr<Strategy> corrupt_gradually();
// A node that has just spoken, once its message is beyond recall.
std::unique_ptr<Strategy> corrupt_speakers();
std::unique_ptr<Strategy> corrupt_nobody();
std::unique_ptr<Strategy> any_corruption(Choices& choices);

}  // namespace touchstone::attacks
