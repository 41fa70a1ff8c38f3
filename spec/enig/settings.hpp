#pragma once

#include "spec/enig/rules.hpp"

namespace touchstone::enig {

inline constexpr std::int64_t largest_buffer = 1'000'000;

std::vector<Setting> settings_for(Part part);

}  // namespace touchstone::enig
