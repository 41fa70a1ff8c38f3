#include "impl/solver/proofs/terms.hpp"

#include <stdexcept>

#include "spec/model/text.hpp"

namespace touchstone::solver {
namespace {

struct Path {
  std::vector<bool> turns;
  std::size_t taken = 0;
  Truth condition = true;
};

// A conversion to bool has no argument through which it could be told.
thread_local Path* current_path = nullptr;

std::string applied(std::string_view function, const Term& a, const Term& b) {
  const auto operand = [&](const Term& term) {
    return term.is_real || !(a.is_real || b.is_real) ? term.smt : text("(to_real ", term.smt, ")");
  };
  return text("(", function, " ", operand(a), " ", operand(b), ")");
}

Term computed(std::string_view function, const Term& a, const Term& b) {
  return {applied(function, a, b), a.is_real || b.is_real};
}

}  // namespace

Truth::operator bool() const {
  if (current_path == nullptr) throw std::logic_error(text("a rule branched on ", smt, " outside of Cases"));
  Path& path = *current_path;
  if (path.taken == path.turns.size()) path.turns.push_back(true);
  const bool turn = path.turns[path.taken++];
  path.condition = path.condition && (turn ? *this : !*this);
  return turn;
}

std::vector<Truth> follow_branches(const std::function<void()>& rule) {
  Path path;
  struct Restore {
    Path* outer;
    ~Restore() { current_path = outer; }
  } const restore{std::exchange(current_path, &path)};
  std::vector<Truth> conditions;
  while (true) {
    rule();
    conditions.push_back(std::exchange(path.condition, true));
    path.taken = 0;
    while (!path.turns.empty() && !path.turns.back()) path.turns.pop_back();
    if (path.turns.empty()) return conditions;
    path.turns.back() = false;
  }
}

// Constants are folded only to keep exported files readable.
Truth operator&&(const Truth& a, const Truth& b) {
  if (a.smt == "true" || b.smt == "false") return b;
  return b.smt == "true" || a.smt == "false" ? a : Truth(text("(and ", a.smt, " ", b.smt, ")"));
}

Truth operator||(const Truth& a, const Truth& b) {
  if (a.smt == "false" || b.smt == "true") return b;
  return b.smt == "false" || a.smt == "true" ? a : Truth(text("(or ", a.smt, " ", b.smt, ")"));
}

Truth operator!(const Truth& a) { return Truth(text("(not ", a.smt, ")")); }
Truth implies(const Truth& a, const Truth& b) { return Truth(text("(=> ", a.smt, " ", b.smt, ")")); }
Truth iff(const Truth& a, const Truth& b) { return Truth(text("(= ", a.smt, " ", b.smt, ")")); }

Term::Term(std::int64_t known) : smt(known < 0 ? text("(- ", -known, ")") : text(known)) {}

Term ratio(std::int64_t numerator, std::int64_t denominator) {
  return {text("(/ ", numerator, ".0 ", denominator, ".0)"), true};
}

Term operator+(const Term& a, const Term& b) { return computed("+", a, b); }
Term operator-(const Term& a, const Term& b) { return computed("-", a, b); }
Term operator*(const Term& a, const Term& b) { return computed("*", a, b); }
Term operator/(const Term& a, const Term& b) { return computed(a.is_real || b.is_real ? "/" : "div", a, b); }
Term operator%(const Term& a, const Term& b) { return computed("mod", a, b); }
Truth operator<(const Term& a, const Term& b) { return Truth(applied("<", a, b)); }
Truth operator<=(const Term& a, const Term& b) { return Truth(applied("<=", a, b)); }
Truth operator>(const Term& a, const Term& b) { return Truth(applied(">", a, b)); }
Truth operator>=(const Term& a, const Term& b) { return Truth(applied(">=", a, b)); }
Truth operator==(const Term& a, const Term& b) { return Truth(applied("=", a, b)); }
Truth operator!=(const Term& a, const Term& b) { return !(a == b); }

Term if_else(const Truth& condition, const Term& then, const Term& otherwise) {
  return computed(text("ite ", condition.smt), then, otherwise);
}

Truth is_among(const Term& term, const std::vector<Term>& values) {
  Truth any = false;
  for (const Term& value : values) any = any || term == value;
  return any;
}

}  // namespace touchstone::solver
