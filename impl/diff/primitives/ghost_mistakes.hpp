#pragma once

#include "impl/diff/primitives/examiner.hpp"

namespace touchstone::diff::primitives {

// Ways in which a threshold GHOST departs from Enig's Definition 6.
std::vector<Mistake> ghost_mistakes();

}  // namespace touchstone::diff::primitives
