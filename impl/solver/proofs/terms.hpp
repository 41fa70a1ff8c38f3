#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

// The number type that the solver gives to the papers' templates. A value is its SMT-LIB text, so an exported file is
// the very query that was solved. z3::expr would not do: it converts to bool, always as true, so an `if` in a rule
// would compile and go wrong in silence.

namespace touchstone::solver {

struct Truth {
  Truth(bool known) : smt(known ? "true" : "false") {}
  explicit Truth(std::string formula) : smt(std::move(formula)) {}
  // A branch of a rule. Throws std::logic_error outside of `Cases`.
  explicit operator bool() const;

  std::string smt;
};

Truth operator&&(const Truth& a, const Truth& b);
Truth operator||(const Truth& a, const Truth& b);
Truth operator!(const Truth& a);
Truth implies(const Truth& a, const Truth& b);
Truth iff(const Truth& a, const Truth& b);

// An unbounded integer, or a real if any of its parts is one.
struct Term {
  Term(std::int64_t known = 0);
  Term(double) = delete;
  Term(int known) : Term(std::int64_t{known}) {}
  Term(std::string formula, bool real) : smt(std::move(formula)), is_real(real) {}

  std::string smt;
  bool is_real = false;
};

Term ratio(std::int64_t numerator, std::int64_t denominator);
Term operator+(const Term& a, const Term& b);
Term operator-(const Term& a, const Term& b);
Term operator*(const Term& a, const Term& b);
// Of two integers it rounds down, as C++ does if neither is negative.
Term operator/(const Term& a, const Term& b);
Term operator%(const Term& a, const Term& b);
Truth operator<(const Term& a, const Term& b);
Truth operator<=(const Term& a, const Term& b);
Truth operator>(const Term& a, const Term& b);
Truth operator>=(const Term& a, const Term& b);
Truth operator==(const Term& a, const Term& b);
Truth operator!=(const Term& a, const Term& b);
Term if_else(const Truth& condition, const Term& then, const Term& otherwise);
Truth is_among(const Term& term, const std::vector<Term>& values);

// Calls `rule` once for each way through its branches, and returns the condition of each, in the order of the calls.
std::vector<Truth> follow_branches(const std::function<void()>& rule);

// All that a rule with branches may return, and when.
template <class Result>
class Cases {
 public:
  template <class Rule>
  explicit Cases(const Rule& rule) : conditions_(follow_branches([&] { results_.push_back(rule()); })) {}

  template <class Test>
  [[nodiscard]] Truth where(const Test& test) const {
    Truth any = false;
    for (std::size_t i = 0; i < results_.size(); ++i) any = any || (conditions_[i] && Truth(test(results_[i])));
    return any;
  }
  [[nodiscard]] Truth is(const Result& wanted) const {
    return where([&](const Result& result) { return result == wanted; });
  }

 private:
  std::vector<Result> results_;
  std::vector<Truth> conditions_;
};

template <class Rule>
Cases(const Rule&) -> Cases<std::invoke_result_t<Rule>>;

}  // namespace touchstone::solver
