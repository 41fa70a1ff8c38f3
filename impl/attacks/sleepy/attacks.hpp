#pragma once

#include "impl/sim/strategy.hpp"

// The strategies that know Sleepy. Each is described where it is defined.

namespace touchstone::attacks::sleepy {

std::unique_ptr<Strategy> private_chain();
std::unique_ptr<Strategy> deep_fork();
std::unique_ptr<Strategy> best_fork();
std::unique_ptr<Strategy> selfish_mining();
std::unique_ptr<Strategy> balancing();
std::unique_ptr<Strategy> false_times();

std::unique_ptr<Strategy> sleep_leaders();
std::unique_ptr<Strategy> grind_keys();
std::unique_ptr<Strategy> register_late();
std::unique_ptr<Strategy> deceive_late_joiner();

}  // namespace touchstone::attacks::sleepy
