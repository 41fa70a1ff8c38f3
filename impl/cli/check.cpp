#include <ostream>
#include <utility>

#include "impl/cli/campaigning.hpp"
#include "impl/cli/checkpoints.hpp"
#include "impl/cli/interruption.hpp"
#include "impl/cli/maker.hpp"
#include "impl/cli/plan.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::cli {
namespace {

constexpr std::uint64_t most_jobs = 1024;

std::uint64_t parse_count(std::string_view written, std::uint64_t most) {
  const std::uint64_t count = parse_integer(written);
  if (count == 0 || count > most) throw InputError(quote(written), " is out of range; give a value from 1 to ", most);
  return count;
}

std::chrono::milliseconds parse_duration(std::string_view written) {
  const std::size_t split = std::min(written.find_first_not_of("0123456789."), written.size());
  const std::array<std::pair<std::string_view, std::uint64_t>, 5> units{
      {{"ms", 1}, {"", 1000}, {"s", 1000}, {"m", 60'000}, {"h", 3'600'000}}};
  for (const auto& [unit, milliseconds] : units) {
    if (split == 0 || written.substr(split) != unit) continue;
    const Wide total = Wide{parse_decimal(written.substr(0, split), 3)} * milliseconds / 1000;
    if (total > 0 && total <= max_campaign_milliseconds)
      return std::chrono::milliseconds(static_cast<std::int64_t>(total));
  }
  throw InputError(quote(written), " is not a time between 1ms and a year, such as 30s, 5m or 2h");
}

Shard parse_shard(std::string_view written) {
  const std::size_t slash = written.find('/');
  if (slash == std::string_view::npos) throw InputError("expected I/N, such as 0/4, and got ", quote(written));
  const Shard shard{parse_integer(written.substr(0, slash)), parse_count(written.substr(slash + 1), max_shards)};
  if (shard.index >= shard.count) throw InputError("shards count from 0, so I must be below ", shard.count);
  return shard;
}

struct ExtentValues {
  unsigned jobs = available_cores();
  std::optional<std::uint64_t> runs;
  std::optional<std::chrono::milliseconds> time;
  std::optional<Shard> shard;
  std::optional<std::chrono::milliseconds> checkpoint_every;
};

ExtentValues read_extent(const Extent& extent) {
  ExtentValues values;
  if (extent.runs) values.runs = at_place("--runs", [&] { return parse_count(*extent.runs, max_campaign_runs); });
  if (extent.jobs)
    values.jobs = static_cast<unsigned>(at_place("--jobs", [&] { return parse_count(*extent.jobs, most_jobs); }));
  if (extent.shard) values.shard = at_place("--shard", [&] { return parse_shard(*extent.shard); });
  if (extent.time) values.time = at_place("--time", [&] { return parse_duration(*extent.time); });
  if (extent.checkpoint_every)
    values.checkpoint_every = at_place("--checkpoint-every", [&] { return parse_duration(*extent.checkpoint_every); });
  return values;
}

// Any flag that narrows the campaign also narrows what it can reach.
bool is_default_suite(const Selection& selection, const Extent& extent) {
  return !extent.runs && !extent.time && selection.assignments.empty() && !selection.scenario && !selection.stake &&
         !selection.adversary && selection.variant.value_or("default") == "default" &&
         selection.crypto.value_or("ideal") == "ideal";
}

// A result with all of the campaign's terms, and no run yet.
Result planned_result(const Plan& plan, const ExtentValues& values) {
  Result result = plan.result(Totals(plan.scenario.subject->protocol), 0);
  result.shard = values.shard;
  result.maker = this_maker();
  if (values.time) {
    result.time_limit_ms = values.time->count();
  } else if (values.runs) {
    result.planned_runs = values.runs;
  } else {
    result.planned_runs = plan.file && plan.file->runs ? *plan.file->runs : default_runs(plan.scenario);
  }
  return result;
}

ExitStatus tell_plan(const std::vector<Result>& planned, const Console& console) {
  for (const Result& result : planned) {
    const auto& time = result.time_limit_ms;
    console.out << result.totals.protocol->id << ": would "
                << (time ? text("run for ", format_decimal(*time, 3), "s") : text("make ", result.runs_due(), " runs"))
                << '\n';
  }
  return ExitStatus::held;
}

void conduct(std::vector<Result>& results, const ExtentValues& values, const std::atomic<bool>& stop,
             Checkpoints& checkpoints, const Reporting& reporting, const Console& console) {
  Pace pace{.jobs = values.jobs, .stop = &stop};
  if (values.checkpoint_every) pace.progress_interval = std::min(pace.progress_interval, *values.checkpoint_every);
  bool has_heard_stop = false;
  for (std::size_t place = 0; place < results.size(); ++place) {
    pace.on_progress = [&](const Result& so_far) {
      checkpoints.note(place, so_far);
      if (!stop || std::exchange(has_heard_stop, true)) return;
      checkpoints.save();  // The runs under way may outlast the patience of a user or a scheduler.
      show_progress(console, "");
      console.err << "interrupted: finishing the runs under way; Ctrl-C now ends at once\n";
    };
    Result& result = results[place];
    make_due_runs(result, pace, console);
    pace.on_progress(result);
    const Stopwatch stopwatch;
    gather_violations(result, reporting, console);
    result.seconds += stopwatch.seconds();
  }
}

bool lacks_trace(const Result& result) {
  return std::ranges::any_of(result.violations,
                             [](const Violation& one) { return one.runs > 0 && !one.trace_path && !one.fault; });
}

// The checkpoint goes only when all that the campaign found is safe.
ExitStatus conclude(const std::vector<Result>& results, Checkpoints& checkpoints, const Reporting& reporting,
                    const Console& console) {
  const bool is_unfinished = any_interrupted(results);
  if (is_unfinished || checkpoints.is_on_disk() || checkpoints.is_disk_full()) checkpoints.save();
  ExitStatus status = publish(results, reporting, console);
  if (status == ExitStatus::held && checkpoints.is_disk_full()) {
    console.err << "error: there is no room for the checkpoint " << printable(checkpoints.path()) << '\n';
    status = ExitStatus::bad_input;
  }
  const bool is_lost = status == ExitStatus::bad_input || !console.out || std::ranges::any_of(results, lacks_trace);
  if (!checkpoints.is_on_disk() || (!is_unfinished && !is_lost)) {
    checkpoints.discard();
  } else {
    console.err << "the same command with --resume goes on from " << printable(checkpoints.path()) << '\n';
  }
  return status;
}

}  // namespace

ExitStatus check(const Selection& selection, const Extent& extent, const Reporting& reporting, const Console& console) {
  const ExtentValues values = read_extent(extent);
  const std::vector<Plan> plans = make_plans(selection, console);
  const Interruption interruption;
  std::vector<Result> results;
  for (const Plan& plan : plans) {
    results.push_back(planned_result(plan, values));
    results.back().is_default_suite = is_default_suite(selection, extent);
    results.back().fail_fast = extent.fail_fast;
  }
  if (extent.dry_run) return tell_plan(results, console);

  Checkpoints checkpoints(std::move(results), reporting.out, values.checkpoint_every, console);
  results = extent.resume ? checkpoints.resume() : checkpoints.start();
  if (const auto& file = plans.front().file; file && !reporting.json) {
    console.out << printable(file->name) << " (expected outcome: " << name_of(file->expect) << ")\n"
                << printable(file->summary) << "\n\n"
                << std::flush;
  }
  conduct(results, values, interruption.flag(), checkpoints, reporting, console);
  return conclude(results, checkpoints, reporting, console);
}

}  // namespace touchstone::cli
