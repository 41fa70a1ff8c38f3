#pragma once

#include "spec/algorand/observer/history.hpp"
#include "spec/model/findings.hpp"

// Theorem 5.1 and sections 7 and 10, judged over a whole history.

namespace touchstone::algorand::chain {

// `stopped_at` is `never` unless the run was cut short; deadlines from then on are not judged.
void check_rounds(const History& history, Time stopped_at, Findings& findings);

}  // namespace touchstone::algorand::chain
