#pragma once

#include "spec/enig/rules.hpp"

namespace touchstone::enig {

std::vector<Setting> settings_for(Part part);

}  // namespace touchstone::enig
