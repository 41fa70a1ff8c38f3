#pragma once

#include "impl/solver/proofs/lemma.hpp"

namespace touchstone::solver {

std::vector<Family> algorand_agreement_families();
std::vector<Family> algorand_chain_families();
std::vector<Family> sleepy_families();
std::vector<Family> instant_families();
std::vector<Family> delay_families();
std::vector<Family> enig_families();

// The obligations of these protocols, or of all if none is named, under their full names.
std::vector<Obligation> obligations_of(const std::vector<std::string>& protocols);

}  // namespace touchstone::solver
