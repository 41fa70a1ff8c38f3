#include "impl/solver/proofs/families.hpp"

#include <algorithm>

#include "spec/model/text.hpp"

namespace touchstone::solver {

std::vector<Obligation> obligations_of(const std::vector<std::string>& protocols) {
  std::vector<Obligation> chosen;
  for (const auto paper : {algorand_agreement_families, algorand_chain_families, sleepy_families, instant_families,
                           delay_families, enig_families}) {
    for (Family& family : paper()) {
      if (!protocols.empty() && std::ranges::find_first_of(protocols, family.protocols) == protocols.end()) continue;
      for (Obligation& obligation : family.obligations) {
        obligation.name = text(family.prefix, "-", obligation.name);
        chosen.push_back(std::move(obligation));
      }
    }
  }
  return chosen;
}

}  // namespace touchstone::solver
