#pragma once

#include "spec/model/settings.hpp"

// The users of a protocol that weighs them by stake.

namespace touchstone {

// A run's time and memory grow with the users times the speakers of a step.
inline constexpr std::int64_t max_stakeholders = 20'000;

// The settings `n` and `stakes`.
std::vector<Setting> population_settings();

// The user's stake table, or else the one that those settings describe. Throws InputError if they conflict.
std::vector<Stake> initial_stakes(const Settings& settings);

}  // namespace touchstone
