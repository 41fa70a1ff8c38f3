#pragma once

#include "spec/delay/rules.hpp"

namespace touchstone::delay {

std::vector<Setting> settings_for(Task task, bool draws_committees);

}  // namespace touchstone::delay
