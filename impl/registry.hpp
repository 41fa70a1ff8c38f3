#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone {

const std::vector<Subject>& subjects();
// Throws InputError.
const Subject& find_subject(std::string_view id);

}  // namespace touchstone
