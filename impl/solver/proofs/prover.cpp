#include "impl/solver/proofs/prover.hpp"

#include <algorithm>
#include <future>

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

struct OutOfTime {};

struct Engine {
  z3::context& context;
  std::chrono::milliseconds limit;
};

// Z3 4.8.12 can deadlock once one of its own timers has expired. So the limit is kept here, and the tactics are named,
// since the default ones set timers too. nlsat is complete for the reals.
struct Query {
  Query(const Engine& engine, const std::string& script) : solver(engine.context) {
    const char* method = script.find(" Int)") == std::string::npos ? "qfnra-nlsat" : "smt";
    solver = (z3::tactic(engine.context, "simplify") & z3::tactic(engine.context, method)).mk_solver();
    solver.from_string(script.c_str());
    auto pending = std::async(std::launch::async, [&] { return solver.check(); });
    if (pending.wait_for(engine.limit) == std::future_status::timeout) {
      while (pending.wait_for(std::chrono::milliseconds(1)) == std::future_status::timeout) engine.context.interrupt();
      throw OutOfTime{};
    }
    answer = pending.get();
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
std::string lowered(const Engine& engine, const Lemma& lemma, std::string script) {
  for (std::size_t i = 0; i < std::min(counts_to_lower, lemma.variables.size()) && !lemma.variables[i].is_real; ++i) {
    const Term count(lemma.variables[i].name, false);
    std::int64_t high = std::stoll(Query(engine, script).value_of(count.smt, false));
    for (std::int64_t low = 0; low < high;) {
      const std::int64_t middle = low + (high - low) / 2;
      if (Query(engine, script + assertion(count <= middle)).answer == z3::sat) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    script += assertion(count == high);
  }
  return script;
}

void add_counterexample(const Engine& engine, const Lemma& lemma, std::string script, Judgement& judgement) {
  bool can_show = false;
  if (const auto& demonstration = lemma.demonstration) {
    std::string narrowed = script + assertion(demonstration->is_visible);
    for (const auto& [name, term] : demonstration->settings) {
      const Term setting(text("set.", name), term.is_real);
      narrowed += declaration(setting.smt, setting.is_real) + assertion(setting == term);
    }
    can_show = Query(engine, narrowed).answer == z3::sat;
    if (can_show) script = narrowed;
  }
  const Query least(engine, lowered(engine, lemma, script));
  for (const auto& [name, is_real] : lemma.variables)
    judgement.counterexample.emplace_back(name, least.value_of(name, is_real));
  if (!can_show) return;
  judgement.check_arguments = lemma.demonstration->arguments;
  for (const auto& [name, term] : lemma.demonstration->settings)
    *judgement.check_arguments += text(" --set ", name, "=", least.value_of(text("set.", name), term.is_real));
}

void decide(const Engine& engine, const Lemma& lemma, const std::string& script, Judgement& judgement) {
  const Query denial(engine, script);
  if (denial.answer == z3::sat) {
    add_counterexample(engine, lemma, script, judgement);
    judgement.finding = Finding::refuted;
  } else if (denial.answer == z3::unknown) {
    judgement.why_unknown = text("Z3 gave up: ", denial.solver.reason_unknown());
  } else if (const Query example(engine, premises_of(lemma)); example.answer == z3::sat) {
    judgement.finding = Finding::proved;
  } else {
    judgement.why_unknown = example.answer == z3::unsat
                                ? "its hypotheses contradict each other"
                                : text("Z3 could not meet its hypotheses: ", example.solver.reason_unknown());
  }
}

}  // namespace

std::string_view name_of(Finding finding) {
  if (finding == Finding::proved) return "proved";
  return finding == Finding::refuted ? "refuted" : "unknown";
}

Prover::Prover(std::chrono::milliseconds limit_per_query)
    : context_(std::make_unique<z3::context>()), limit_(limit_per_query) {}

Prover::~Prover() = default;

Judgement Prover::judge(const Obligation& obligation, Variant variant) {
  Lemma lemma(variant);
  const Truth conclusion = obligation.state(lemma);
  const std::string script = text(premises_of(lemma), "; The conclusion, denied.\n", assertion(!conclusion));
  Judgement judgement{.smt2 = text("; ", obligation.name, ": ", obligation.statement, "\n", script, "(check-sat)\n")};

  try {
    decide({*context_, limit_}, lemma, script, judgement);
  } catch (const OutOfTime&) {
    context_ = std::make_unique<z3::context>();  // An interrupted one may stay so.
    return {.why_unknown = "Z3 reached the time limit", .smt2 = judgement.smt2};
  }
  return judgement;
}

}  // namespace touchstone::solver
