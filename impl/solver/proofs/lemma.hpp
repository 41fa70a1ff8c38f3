#pragma once

#include <optional>

#include "impl/solver/proofs/terms.hpp"
#include "spec/model/settings.hpp"

namespace touchstone::solver {

// How to watch a counterexample in the simulator.
struct Demonstration {
  std::string arguments;  // Of `check`.
  std::vector<std::pair<std::string, Term>> settings;
  // Narrows the counterexamples to those that a short campaign can show. It has no say in the verdict.
  Truth is_visible = true;
};

// "For all values of the variables that meet the hypotheses, the conclusion holds."
class Lemma {
 public:
  struct Variable {
    std::string name;
    bool is_real;
  };

  explicit Lemma(Variant of = Variant::repaired) : variant(of) {}

  // An integer that is not negative. Counterexamples are least in the counts that are declared first.
  Term count(std::string name);
  Term real(std::string name);
  Term positive(std::string name);
  void assume(Truth hypothesis) { hypotheses.push_back(std::move(hypothesis)); }

  Variant variant;
  std::vector<Variable> variables;
  std::vector<Truth> hypotheses;
  std::optional<Demonstration> demonstration;

 private:
  Term declare(std::string name, bool is_real);
};

struct Obligation {
  std::string name;
  std::string_view statement;
  // Declares and assumes, and returns the conclusion.
  std::function<Truth(Lemma&)> state;
};

// The obligations that some protocols rest on. Their full names start with `prefix`.
struct Family {
  std::string_view prefix;
  std::vector<std::string_view> protocols;
  std::vector<Obligation> obligations;
};

}  // namespace touchstone::solver
