#pragma once

#include "impl/sim/strategy.hpp"

// The strategies that know Enig. Each is described where it is defined.

namespace touchstone::attacks::enig {

std::unique_ptr<Strategy> environment(const Instance& instance);

std::unique_ptr<Strategy> split_every_step();
std::unique_ptr<Strategy> drive_wedge();
std::unique_ptr<Strategy> steer_coin();
std::unique_ptr<Strategy> read_coin();
std::unique_ptr<Strategy> turn_speakers();

std::unique_ptr<Strategy> leave_behind();
std::unique_ptr<Strategy> theorem_1_worlds();
std::unique_ptr<Strategy> theorem_2_worlds();
std::unique_ptr<Strategy> long_cut();

}  // namespace touchstone::attacks::enig
