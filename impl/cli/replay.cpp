#include "impl/cli/reporting.hpp"
#include "impl/files/trace_file.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::cli {
namespace {

Run replay_from_file(const Trace& trace, const std::string& path, Story& story) {
  try {
    return touchstone::replay(trace, &story);
  } catch (const Overstep& error) {
    throw InputError("trace ", printable(path), " does not fit the protocol's model: ", error.what());
  }
}

}  // namespace

ExitStatus replay(const std::string& path, const Reporting& reporting, const Console& console) {
  const Trace trace = read_trace_file(path);
  const Stopwatch stopwatch;
  Story story;
  const Run run = replay_from_file(trace, path, story);
  const Findings& findings = run.outcome.findings;

  Result result{
      .scenario = trace.scenario, .totals = Totals(trace.scenario.subject->protocol), .seconds = stopwatch.seconds()};
  result.totals.add(0, run);
  result.warnings = plainest_instance(trace.scenario)->warnings();
  const auto moves = static_cast<std::size_t>(
      std::ranges::count_if(story, [](const Happening& one) { return std::holds_alternative<Move>(one.what); }));
  if (const auto difference = how_replay_differs(trace, run.outcome.digest, findings.verdict(), moves))
    result.warnings.push_back(*difference);
  if (findings.verdict() == Verdict::violated) {
    result.violations.push_back({.invariant = findings.worst()->invariant,
                                 .explanation = findings.worst()->explanation,
                                 .runs = 1,
                                 .trace_path = path});
  }
  for (const std::string& warning : result.warnings) console.warn(warning);
  tell_story(trace, story, reporting, console);
  return publish({result}, reporting, console);
}

}  // namespace touchstone::cli
