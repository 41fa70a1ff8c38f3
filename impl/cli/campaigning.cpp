#include "impl/cli/campaigning.hpp"

#include <cmath>
#include <ostream>
#include <thread>

#include <fmt/core.h>
#include <sched.h>

#include "impl/cli/reporting.hpp"
#include "impl/sim/faults.hpp"

namespace touchstone::cli {
namespace {

Campaign rest_of_campaign(const Result& result, const Pace& pace) {
  const Shard shard = result.shard.value_or(Shard{});
  Campaign campaign{.seed = result.seed,
                    .first = result.totals.runs * shard.count,
                    .runs = result.runs_due() * shard.count,
                    .jobs = pace.jobs,
                    .shard = shard,
                    .fail_fast = result.fail_fast,
                    .stop = pace.stop,
                    .progress_interval = pace.progress_interval};
  if (result.time_limit_ms) {
    const double left = std::ceil(static_cast<double>(*result.time_limit_ms) - 1000 * result.seconds);
    campaign.time_limit = std::chrono::milliseconds(static_cast<std::int64_t>(std::max(left, 1.0)));
  }
  return campaign;
}

}  // namespace

unsigned available_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) != 0) return std::max(1U, std::thread::hardware_concurrency());
  return static_cast<unsigned>(CPU_COUNT(&allowed));
}

void show_progress(const Console& console, const std::string& line) {
  if (console.shows_progress) console.err << "\r\033[K" << line << std::flush;
}

void make_due_runs(Result& result, const Pace& pace, const Console& console) {
  while (result.totals.runs < result.runs_due() && (pace.stop == nullptr || !*pace.stop)) {
    const Stopwatch stopwatch;
    const auto advanced = [&](const Totals& more) {
      Result now = result;
      now.totals.add(more);
      now.seconds += stopwatch.seconds();
      return now;
    };
    Campaign campaign = rest_of_campaign(result, pace);
    const std::string goal = result.time_limit_ms ? "" : text(" of ", result.runs_due());
    campaign.on_progress = [&](const Totals& more) {
      const Result now = advanced(more);
      if (pace.on_progress) pace.on_progress(now);
      show_progress(console,
                    fmt::format("{}: {}{} runs, {:.0f} s", more.protocol->id, now.totals.runs, goal, now.seconds));
    };
    result = advanced(run_campaign(result.scenario, campaign));
  }
  result.interrupted = result.totals.runs < result.runs_due();
  show_progress(console, "");
}

std::optional<Violation> trace_breach(const Result& result, const BreachTotals& breach, const Reporting& reporting,
                                      const Console& console) {
  Story story;
  std::optional<Run> again;
  fault_in([&] { again = run_seeded(result.scenario, result.seed, breach.shortest_index, &story); });
  if (!again) return std::nullopt;
  const Run& run = *again;
  const Findings& findings = run.outcome.findings;
  if (findings.verdict() != Verdict::violated || findings.worst()->invariant != breach.invariant ||
      run.outcome.events != breach.shortest_events) {
    return std::nullopt;
  }
  show_progress(console, text(result.totals.protocol->id, ": shrinking a violation of ", breach.invariant->name));
  Violation violation = shrink_and_store(make_trace(run, story), reporting, console);
  show_progress(console, "");
  violation.runs = breach.runs;
  return violation;
}

void gather_violations(Result& result, const Reporting& reporting, const Console& console) {
  result.violations.clear();
  for (const BreachTotals& breach : result.totals.violations) {
    auto violation = trace_breach(result, breach, reporting, console);
    if (!violation) {
      violation = {.invariant = breach.invariant,
                   .explanation = "its run could not be repeated",
                   .runs = breach.runs,
                   .fault = "making it again: it went another way"};
    }
    if (violation->fault)
      violation->fault = text(name_run(result, breach.shortest_index), ", while ", *violation->fault);
    result.violations.push_back(std::move(*violation));
  }
  for (Violation& claim : refuted_claims(result.totals)) result.violations.push_back(std::move(claim));
}

}  // namespace touchstone::cli
