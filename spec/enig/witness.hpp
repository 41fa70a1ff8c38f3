#pragma once

#include "spec/enig/light/justifications.hpp"
#include "spec/enig/outputs.hpp"

// Remark 3: the messages that make a block J_fin-justified. They are t + 1 freeze votes for it, and n - t double
// proposals for 1 from one phase of the same attempt.

namespace touchstone::enig {

// The block must be J_fin-justified.
Final make_witness(const Knowledge& known, Step attempt, Value block);

// What is wrong with a witness, if anything. It takes only the public keys: both sets hold an honest party, who has
// checked the justifications below them.
std::optional<std::string> witness_flaw(const Final& witness, const Rules& rules, Verifier& verifier);

}  // namespace touchstone::enig
