#include <ostream>

#include <fmt/core.h>

#include "impl/cli/commands.hpp"
#include "impl/files/disk.hpp"
#include "impl/files/json.hpp"
#include "impl/library/user_program.hpp"
#include "impl/registry.hpp"
#include "impl/solver/proofs/families.hpp"
#include "impl/solver/proofs/prover.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::cli {
namespace {

using solver::Finding;

struct Judged {
  solver::Obligation obligation;
  solver::Judgement judgement;
};

std::size_t count_of(const std::vector<Judged>& all, Finding finding) {
  return static_cast<std::size_t>(
      std::ranges::count(all, finding, [](const Judged& one) { return one.judgement.finding; }));
}

Json proof_json(const Judged& judged) {
  const auto& [obligation, judgement] = judged;
  Json counterexample;
  for (const auto& [name, value] : judgement.counterexample) {
    const bool is_small_integer = value.size() < 16 && value.find('.') == std::string::npos;
    counterexample[name] = is_small_integer ? Json(std::stoll(value)) : Json(value);
  }
  return {{"name", obligation.name},
          {"result", name_of(judgement.finding)},
          {"counterexample", counterexample},
          {"statement", obligation.statement},
          {"check", judgement.check_arguments ? Json(text("check ", *judgement.check_arguments)) : Json()},
          {"unknown_because", judgement.finding == Finding::unknown ? Json(judgement.why_unknown) : Json()}};
}

void print_proof(const Judged& judged, bool verbose, const Console& console) {
  const auto& [obligation, judgement] = judged;
  console.out << fmt::format("{:<8} {}\n", name_of(judgement.finding), obligation.name);
  if (verbose || judgement.finding != Finding::proved) console.out << "  claim: " << obligation.statement << '\n';
  if (judgement.finding == Finding::unknown) console.out << "  cause: " << judgement.why_unknown << '\n';
  std::vector<std::string> values;
  for (const auto& [name, value] : judgement.counterexample) values.push_back(text(name, "=", value));
  if (!values.empty()) console.out << "  found: " << joined(values, " ") << '\n';
  if (judgement.check_arguments)
    console.out << "  watch: " << printable(console.program) << " check " << *judgement.check_arguments << '\n';
}

void export_proof(const Judged& judged, const std::string& folder) {
  if (folder.empty()) throw InputError("--smt2: the folder's name is empty");
  at_place(text("--smt2 ", printable(folder)),
           [&] { write_file(text(folder, "/", judged.obligation.name, ".smt2"), judged.judgement.smt2); });
}

}  // namespace

ExitStatus prove(const Selection& selection, const Proving& proving, const Reporting& reporting,
                 const Console& console) {
  library::require_built_in("`prove`", "obligations for Z3");
  for (const std::string& id : selection.protocols) {
    if (solver::obligations_of({std::string(find_subject(id).protocol.id)}).empty())
      throw InputError(id, " has no obligations; `check ", id, "` samples it");
  }
  const Variant variant = parse_variant(selection.variant.value_or("default"));
  solver::Prover prover(std::chrono::round<std::chrono::milliseconds>(std::chrono::duration<double>(proving.seconds)));
  std::vector<Judged> all;
  for (const solver::Obligation& obligation : solver::obligations_of(selection.protocols)) {
    all.push_back({obligation, prover.judge(obligation, variant)});
    if (proving.smt2) export_proof(all.back(), *proving.smt2);
    if (!reporting.json) print_proof(all.back(), reporting.verbose, console);
  }
  const std::size_t refuted = count_of(all, Finding::refuted);
  const std::size_t unknown = count_of(all, Finding::unknown);
  if (reporting.json) {
    Json report{{"variant", name_of(variant)}, {"obligations", Json::array()}};
    for (const Judged& judged : all) report["obligations"].push_back(proof_json(judged));
    console.out << print_json(report, 2) << '\n';
  } else {
    console.out << '\n'
                << count_of(all, Finding::proved) << " proved, " << refuted << " refuted, " << unknown << " unknown.\n"
                << "A proof covers one inequality or one step, at every size. It does not cover whole runs.\n";
  }
  if (refuted > 0) return ExitStatus::violated;
  return unknown > 0 ? ExitStatus::no_verdict : ExitStatus::held;
}

}  // namespace touchstone::cli
