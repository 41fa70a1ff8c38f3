#pragma once

#include "impl/sim/strategy.hpp"

// The strategies that know Algorand'1 and Algorand'2. Each is described where it is defined.

namespace touchstone::attacks::algorand {

std::unique_ptr<Strategy> payments();

std::unique_ptr<Strategy> hold_at_thresholds();
std::unique_ptr<Strategy> peek_at_coins();

std::unique_ptr<Strategy> fork_by_partition();
std::unique_ptr<Strategy> grow_both_branches();
std::unique_ptr<Strategy> split_branches();
std::unique_ptr<Strategy> fork_by_contradiction();

std::unique_ptr<Strategy> grind_seeds();
std::unique_ptr<Strategy> propose_fraud();
std::unique_ptr<Strategy> withhold_blocks();
std::unique_ptr<Strategy> send_second_blocks();
std::unique_ptr<Strategy> move_money();
std::unique_ptr<Strategy> sign_again();

}  // namespace touchstone::attacks::algorand
