#pragma once

#include <chrono>
#include <memory>

#include "impl/solver/proofs/lemma.hpp"

namespace z3 {
class context;
}

namespace touchstone::solver {

enum class Finding : std::uint8_t { proved, refuted, unknown };
std::string_view name_of(Finding finding);

using Assignment = std::vector<std::pair<std::string, std::string>>;

struct Judgement {
  Finding finding = Finding::unknown;
  std::string why_unknown{};
  Assignment counterexample{};
  std::optional<std::string> check_arguments{};  // A campaign that fails with the counterexample's parameters.
  std::string smt2{};                            // Unsatisfiable just if the conclusion follows.
};

class Prover {
 public:
  explicit Prover(std::chrono::milliseconds limit_per_query = std::chrono::seconds(60));
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover();

  // Proved takes two answers from Z3: the hypotheses can be met, and then the conclusion cannot fail.
  Judgement judge(const Obligation& obligation, Variant variant);

 private:
  std::unique_ptr<z3::context> context_;
  std::chrono::milliseconds limit_;
};

}  // namespace touchstone::solver
