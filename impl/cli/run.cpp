#include <ostream>

#include "impl/cli/plan.hpp"
#include "impl/cli/reporting.hpp"
#include "impl/files/trace_file.hpp"
#include "impl/report/narration.hpp"
#include "impl/sim/faults.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::cli {

ExitStatus run(const Selection& selection, const SingleRun& single, const Reporting& reporting,
               const Console& console) {
  if (selection.protocols.empty() && !selection.scenario)
    throw InputError("name a protocol or give --scenario; `list` shows both");
  const std::uint64_t index = at_place("--index", [&] { return parse_integer(single.index); });
  const Plan plan = make_plans(selection, console).front();
  const Stopwatch stopwatch;
  Story story;
  std::optional<Run> made;
  if (const auto fault = fault_in([&] { made = run_seeded(plan.scenario, plan.seed, index, &story); })) {
    Result result = plan.result(Totals(plan.scenario.subject->protocol), stopwatch.seconds());
    result.totals.fault = {index, *fault};
    if (!reporting.json) {
      for (const std::string& line : narrate(story)) console.out << line << '\n';
    }
    return publish({result}, reporting, console);
  }
  const Run& one = *made;
  const Trace trace = make_trace(one, story);
  if (single.trace) write_trace_file(*single.trace, trace);
  tell_story(trace, story, reporting, console);

  Result result = plan.result(Totals(plan.scenario.subject->protocol), stopwatch.seconds());
  result.scenario = one.scenario;
  result.totals.add(index, one);
  if (trace.verdict == Verdict::violated) result.violations.push_back(shrink_and_store(trace, reporting, console));
  return publish({result}, reporting, console);
}

}  // namespace touchstone::cli
