#pragma once

#include "spec/algorand/observer/history.hpp"
#include "spec/model/findings.hpp"

// The claims of Theorem 5.1 about probabilities.

namespace touchstone::algorand::chain {

// `stopped_at` is `never` unless the run was cut short.
void try_claims(const History& history, Time stopped_at, Findings& findings);

}  // namespace touchstone::algorand::chain
