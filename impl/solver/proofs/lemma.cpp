#include "impl/solver/proofs/lemma.hpp"

namespace touchstone::solver {

Term Lemma::declare(std::string name, bool is_real) {
  variables.push_back({name, is_real});
  return {std::move(name), is_real};
}

Term Lemma::count(std::string name) {
  Term term = declare(std::move(name), false);
  assume(term >= 0);
  return term;
}

Term Lemma::real(std::string name) { return declare(std::move(name), true); }

Term Lemma::positive(std::string name) {
  Term term = real(std::move(name));
  assume(term > 0);
  return term;
}

}  // namespace touchstone::solver
