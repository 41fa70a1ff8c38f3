#include "impl/solver/proofs/prover.hpp"

#include <algorithm>

#include <z3++.h>

#include "spec/model/text.hpp"

namespace touchstone::solver {
namespace {

constexpr std::size_t counts_to_lower = 2;

std::string assertion(const Truth& truth) { return text("(assert ", truth.smt, ")\n"); }

std::string declaration(std::string_view name, bool is_real) {
  return text("(declare-const ", name, is_real ? " Real)\n" : " Int)\n");
}

std::string premises_of(const Lemma& lemma) {
  std::string script;
  for (const auto& [name, is_real] : lemma.variables) script += declaration(name, is_real);
  for (const Truth& hypothesis : lemma.hypotheses) script += assertion(hypothesis);
  return script;
}

// Each query gets a solver of its own, because Z3 uses its complete procedure for the reals only then.
struct Query {
  Query(z3::context& context, const std::string& script) : solver(context) {
    solver.from_string(script.c_str());
    answer = solver.check();
  }

  // Exact if it fits six decimal places; otherwise it ends in a question mark.
  [[nodiscard]] std::string value_of(const std::string& name, bool is_real) const {
    z3::context& context = solver.ctx();
    const z3::expr variable = is_real ? context.real_const(name.c_str()) : context.int_const(name.c_str());
    return solver.get_model().eval(variable, true).get_decimal_string(6);
  }

  z3::solver solver;
  z3::check_result answer;
};

// Adds assertions that pin the first counts to their least values.
std::string lowered(z3::context& context, const Lemma& lemma, std::string script) {
  for (std::size_t i = 0; i < std::min(counts_to_lower, lemma.variables.size()) && !lemma.variables[i].is_real; ++i) {
    const Term count(lemma.variables[i].name, false);
    std::int64_t high = std::stoll(Query(context, script).value_of(count.smt, false));
    for (std::int64_t low = 0; low < high;) {
      const std::int64_t middle = low + (high - low) / 2;
      if (Query(context, script + assertion(count <= middle)).answer == z3::sat) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    script += assertion(count == high);
  }
  return script;
}

void add_counterexample(z3::context& context, const Lemma& lemma, std::string script, Judgement& judgement) {
  bool can_show = false;
  if (const auto& demonstration = lemma.demonstration) {
    std::string narrowed = script + assertion(demonstration->is_visible);
    for (const auto& [name, term] : demonstration->settings) {
      const Term setting(text("set.", name), term.is_real);
      narrowed += declaration(setting.smt, setting.is_real) + assertion(setting == term);
    }
    can_show = Query(context, narrowed).answer == z3::sat;
    if (can_show) script = narrowed;
  }
  const Query least(context, lowered(context, lemma, script));
  for (const auto& [name, is_real] : lemma.variables)
    judgement.counterexample.emplace_back(name, least.value_of(name, is_real));
  if (!can_show) return;
  judgement.check_arguments = lemma.demonstration->arguments;
  for (const auto& [name, term] : lemma.demonstration->settings)
    *judgement.check_arguments += text(" --set ", name, "=", least.value_of(text("set.", name), term.is_real));
}

}  // namespace

std::string_view name_of(Finding finding) {
  if (finding == Finding::proved) return "proved";
  return finding == Finding::refuted ? "refuted" : "unknown";
}

Prover::Prover(std::chrono::milliseconds limit_per_query) : context_(std::make_unique<z3::context>()) {
  context_->set("timeout", text(limit_per_query.count()).c_str());
}

Prover::~Prover() = default;

Judgement Prover::judge(const Obligation& obligation, Variant variant) {
  Lemma lemma(variant);
  const Truth conclusion = obligation.state(lemma);
  const std::string premises = premises_of(lemma);
  const std::string script = text(premises, "; The conclusion, denied.\n", assertion(!conclusion));
  Judgement judgement{.smt2 = text("; ", obligation.name, ": ", obligation.statement, "\n", script, "(check-sat)\n")};

  const Query denial(*context_, script);
  if (denial.answer == z3::sat) {
    judgement.finding = Finding::refuted;
    add_counterexample(*context_, lemma, script, judgement);
  } else if (denial.answer == z3::unknown) {
    judgement.why_unknown = text("Z3 gave up: ", denial.solver.reason_unknown());
  } else if (const Query example(*context_, premises); example.answer == z3::sat) {
    judgement.finding = Finding::proved;
  } else {
    judgement.why_unknown = example.answer == z3::unsat
                                ? "its hypotheses contradict each other"
                                : text("Z3 could not meet its hypotheses: ", example.solver.reason_unknown());
  }
  return judgement;
}

}  // namespace touchstone::solver
