#pragma once

#include "impl/sim/strategy.hpp"

// The strategies that know the paper's protocols. Each is described where it is defined.

namespace touchstone::attacks::delay {

std::unique_ptr<Strategy> reuse_keys();
std::unique_ptr<Strategy> lead_and_reuse_keys();
std::unique_ptr<Strategy> reuse_all_votes();
std::unique_ptr<Strategy> reuse_commits();
std::unique_ptr<Strategy> top_up_epochs();
std::unique_ptr<Strategy> leave_stale_locks();
std::unique_ptr<Strategy> make_up_tickets();

std::unique_ptr<Strategy> top_up_steps();
std::unique_ptr<Strategy> skip_epochs();
std::unique_ptr<Strategy> outrun_others();
std::unique_ptr<Strategy> silence_committee();
std::unique_ptr<Strategy> betray();

}  // namespace touchstone::attacks::delay
