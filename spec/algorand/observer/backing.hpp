#pragma once

#include "spec/algorand/observer/history.hpp"

namespace touchstone::algorand::chain {

// In words, the first honest vote of the round that no view of the step before could have called for. It shares no
// counting with the users.
std::optional<std::string> unbacked_vote(const History& history, const BlockLog& block);

}  // namespace touchstone::algorand::chain
