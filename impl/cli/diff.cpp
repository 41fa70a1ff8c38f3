#include "impl/cli/diff.hpp"

#include <ostream>

#include "impl/cli/plan.hpp"
#include "impl/cli/reporting.hpp"
#include "impl/diff/nodes/compare_nodes.hpp"
#include "impl/diff/primitives/compare.hpp"
#include "impl/files/trace_file.hpp"
#include "impl/library/user_program.hpp"
#include "impl/registry.hpp"
#include "impl/report/comparison_report.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::cli {
namespace {

constexpr std::uint64_t most_cases = 1'000'000'000;

std::optional<std::uint64_t> cases_of(const Comparing& comparing) {
  if (!comparing.cases) return std::nullopt;
  const std::uint64_t cases = at_place("--cases", [&] { return parse_integer(*comparing.cases); });
  if (cases == 0 || cases > most_cases) throw InputError("--cases: give a value from 1 to ", most_cases);
  return cases;
}

bool names_an_operation(const std::string& target) {
  std::vector<std::string_view> known = diff::comparable_operations();
  if (std::ranges::count(known, target) > 0) return true;
  for (const Subject& subject : subjects()) known.push_back(subject.protocol.id);
  if (std::ranges::count(known, target) == 0) throw InputError(unknown_name("op or protocol", target, known));
  return false;
}

diff::OperationTest operation_test(const Comparing& comparing, const Selection& selection) {
  if (comparing.mode || comparing.trace || !selection.assignments.empty() || selection.scenario || selection.stake ||
      selection.stake_column || selection.stake_decimal || selection.adversary || selection.variant ||
      selection.crypto) {
    throw InputError(comparing.target, " is an op, so it takes only --suite, --cases, --seed, --request and --timeout");
  }
  diff::OperationTest test{comparing.target, comparing.suite, cases_of(comparing), 1, std::nullopt};
  if (selection.seed) test.seed = at_place("--seed", [&] { return parse_integer(*selection.seed); });
  if (comparing.request) test.request = at_place("--request", [&] { return parse_json(*comparing.request); });
  return test;
}

diff::NodeTest node_test(const Comparing& comparing, const Selection& selection, const Reporting& reporting,
                         const Console& console) {
  if (comparing.suite || comparing.request)
    throw InputError("--suite and --request are for ops, and ", comparing.target, " is a protocol");
  const std::vector<std::string_view> modes{"lockstep", "invariants", "mixed"};
  const auto mode = std::ranges::find(modes, comparing.mode.value_or("lockstep"));
  if (mode == modes.end()) throw InputError(unknown_name("mode", *comparing.mode, modes));
  const Plan plan = make_plans(selection, console).front();
  diff::NodeTest test{plan.scenario, static_cast<diff::Mode>(mode - modes.begin()), plan.seed, cases_of(comparing)};
  test.keep = [&](const Trace& trace) { return shrink_and_store(trace, reporting, console); };
  if (console.shows_progress) {
    test.progress = [&](std::uint64_t done, std::uint64_t runs) {
      console.err << "\r\033[Krun " << done + 1 << " of " << runs << std::flush;
    };
  }
  if (!comparing.trace) return test;
  test.trace = read_trace_file(*comparing.trace);
  if (test.trace->scenario.subject != plan.scenario.subject) {
    throw InputError("the trace is of ", test.trace->scenario.subject->protocol.id, ", not of ", comparing.target);
  }
  test.keep = [&](const Trace& trace) {
    Violation violation = explain(trace);
    violation.trace_path = comparing.trace;
    return violation;
  };
  return test;
}

void require_operation(diff::Peer& peer, const std::string& op) {
  const Json hello = peer.ask({{"op", "hello"}});
  if (!hello.contains("ops") || !hello["ops"].is_array()) peer.fail("answered 'hello' without the array 'ops'");
  if (std::ranges::count(hello["ops"], Json(op)) > 0) return;
  throw InputError("the other program does not list ", op, " in its answer to 'hello'; it lists ",
                   printable(print_json(hello["ops"]).substr(0, 500)));
}

}  // namespace

ExitStatus compare(const Comparing& comparing, Selection selection, const Reporting& reporting,
                   const Console& console) {
  const bool is_operation = names_an_operation(comparing.target);
  if (!is_operation) library::require_built_in("`diff`", "an interface for foreign nodes");
  if (comparing.command.empty()) throw InputError("name the program to test after --");
  selection.protocols = {comparing.target};
  const auto operation = is_operation ? std::optional(operation_test(comparing, selection)) : std::nullopt;
  const auto nodes = is_operation ? std::nullopt : std::optional(node_test(comparing, selection, reporting, console));

  const auto peer = diff::start_peer(comparing.command,
                                     std::chrono::milliseconds(static_cast<std::int64_t>(1000 * comparing.seconds)));
  require_operation(*peer, is_operation ? comparing.target : "node.step");
  const Stopwatch stopwatch;
  const diff::Comparison result = operation ? compare_operation(*operation, *peer) : compare_nodes(*nodes, *peer);

  if (console.shows_progress) console.err << "\r\033[K" << std::flush;
  ComparisonReport report{
      result, comparing.target, {console.program, "diff", comparing.target}, comparing.command, stopwatch.seconds()};
  if (comparing.mode) report.before_flags.insert(report.before_flags.end(), {"--mode", *comparing.mode});
  console.out << (reporting.json ? report.as_json() : report.as_text());
  if (!result.mismatches.empty()) return ExitStatus::violated;
  return result.no_verdict_because ? ExitStatus::no_verdict : ExitStatus::held;
}

ExitStatus export_vectors(const std::string& folder, bool json, const Console& console) {
  const std::vector<std::string> files = diff::export_vectors(folder);
  console.out << (json ? print_json({{"files", files}}, 2) : joined(files, "\n")) << '\n';
  return ExitStatus::held;
}

ExitStatus print_schema(const std::string& protocol, const Console& console) {
  library::require_built_in("`schema`", "an interface for foreign nodes");
  console.out << print_json(node_schema(Vocabulary(find_subject(protocol).protocol)), 2) << '\n';
  return ExitStatus::held;
}

}  // namespace touchstone::cli
