#include "impl/cli/campaigning.hpp"
#include "impl/cli/maker.hpp"
#include "impl/cli/reporting.hpp"
#include "impl/report/report_reader.hpp"
#include "impl/report/shards.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::cli {
namespace {

// A shard's trace may be on another machine, so it is made again here, as the unsharded campaign would make it.
void remake_traces(Result& result, const Reporting& reporting, const Console& console) {
  for (const BreachTotals& breach : result.totals.violations) {
    if (auto violation = trace_breach(result, breach, reporting, console)) {
      *std::ranges::find(result.violations, breach.invariant, &Violation::invariant) = std::move(*violation);
    } else {
      result.warnings.push_back(text("this build makes another run ", breach.shortest_index,
                                     " than its shard did, so the trace of ", breach.invariant->name,
                                     " is where that shard left it"));
    }
  }
}

// Only the sum of the shards shows whether the default suite has missed a situation and must run on.
void complete_merged(Result& result, const Reporting& reporting, const Console& console) {
  const Stopwatch stopwatch;
  const bool must_run_on = result.is_default_suite && result.totals.runs < result.runs_due();
  if (must_run_on && result.maker == this_maker()) {
    if (result.planned_runs != default_runs(result.scenario))
      throw InputError(result.totals.protocol->id, ": 'planned_runs' is not that of the default suite");
    make_due_runs(result, {.jobs = available_cores()}, console);
    gather_violations(result, reporting, console);
  } else {
    if (must_run_on)
      result.warnings.emplace_back("another build made the shards, so this one cannot double their runs");
    remake_traces(result, reporting, console);
  }
  result.seconds = stopwatch.seconds();
}

}  // namespace

ExitStatus merge(const std::vector<std::string>& paths, const Reporting& reporting, const Console& console) {
  std::vector<ShardReport> reports;
  for (const std::string& path : paths) reports.push_back({path, read_report_file(path)});
  std::vector<Result> results;
  if (reports.size() == 1 && !reports.front().results.front().shard) {
    results = std::move(reports.front().results);
  } else {
    results = join_shards(std::move(reports));
    for (Result& result : results) {
      at_place(text("report ", printable(paths.front())), [&] {
        plainest_instance(result.scenario);  // Refuses impossible parameters.
        complete_merged(result, reporting, console);
      });
    }
  }
  for (const Result& result : results) {
    for (const std::string& warning : result.warnings) console.warn(text(result.totals.protocol->id, ": ", warning));
  }
  return publish(results, reporting, console);
}

}  // namespace touchstone::cli
