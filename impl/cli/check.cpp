#include <ostream>
#include <thread>
#include <utility>

#include <fmt/core.h>
#include <sched.h>

#include "impl/cli/plan.hpp"
#include "impl/cli/reporting.hpp"
#include "impl/sim/campaign.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::cli {
namespace {

constexpr std::uint64_t most_runs = std::uint64_t{1} << 53U;
constexpr int most_doublings = 2;
constexpr std::uint64_t most_jobs = 1024;
constexpr std::uint64_t most_shards = 1'000'000;
constexpr std::uint64_t most_milliseconds = std::uint64_t{365} * 24 * 3600 * 1000;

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
    if (total > 0 && total <= most_milliseconds) return std::chrono::milliseconds(static_cast<std::int64_t>(total));
  }
  throw InputError(quote(written), " is not a time between 1ms and a year, such as 30s, 5m or 2h");
}

Shard parse_shard(std::string_view written) {
  const std::size_t slash = written.find('/');
  if (slash == std::string_view::npos) throw InputError("expected I/N, such as 0/4, and got ", quote(written));
  const Shard shard{parse_integer(written.substr(0, slash)), parse_count(written.substr(slash + 1), most_shards)};
  if (shard.index >= shard.count) throw InputError("shards count from 0, so I must be below ", shard.count);
  return shard;
}

unsigned available_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) != 0) return std::max(1U, std::thread::hardware_concurrency());
  return static_cast<unsigned>(CPU_COUNT(&allowed));
}

// Leaves `runs` at 0 if the flags do not say how long to go on.
Campaign read_extent(const Extent& extent) {
  Campaign campaign{.runs = 0, .jobs = available_cores(), .fail_fast = extent.fail_fast};
  if (extent.runs) campaign.runs = at_place("--runs", [&] { return parse_count(*extent.runs, most_runs); });
  if (extent.jobs)
    campaign.jobs = static_cast<unsigned>(at_place("--jobs", [&] { return parse_count(*extent.jobs, most_jobs); }));
  if (extent.shard) campaign.shard = at_place("--shard", [&] { return parse_shard(*extent.shard); });
  if (extent.time) {
    campaign.time_limit = at_place("--time", [&] { return parse_duration(*extent.time); });
    campaign.runs = most_runs;
  }
  return campaign;
}

// Any flag that narrows the campaign also narrows what it can reach.
bool is_default_suite(const Selection& selection, const Extent& extent) {
  return !extent.runs && !extent.time && !extent.shard && selection.assignments.empty() && !selection.scenario &&
         !selection.stake && !selection.adversary && selection.variant.value_or("default") == "default" &&
         selection.crypto.value_or("ideal") == "ideal";
}

void show_progress(const Console& console, const std::string& line) {
  if (console.shows_progress) console.err << "\r\033[K" << line << std::flush;
}

// A rare situation is missed now and then by chance, which should not cost the default suite its verdict.
void run_on_while_situations_are_missed(Result& result, const Scenario& scenario, Campaign campaign) {
  for (int doubling = 0; doubling < most_doublings; ++doubling) {
    if (result.unreached().empty() || !result.totals.violations.empty()) return;
    campaign.first = std::exchange(campaign.runs, 2 * campaign.runs);
    result.totals.add(run_campaign(scenario, campaign));
  }
}

Result check_one(const Plan& plan, Campaign campaign, bool default_suite, const Reporting& reporting,
                 const Console& console) {
  const std::string_view id = plan.scenario.subject->protocol.id;
  const Stopwatch stopwatch;
  campaign.seed = plan.seed;
  if (campaign.runs == 0) campaign.runs = plan.file && plan.file->runs ? *plan.file->runs : default_runs(plan.scenario);
  const std::string goal = campaign.time_limit ? "" : text(" of ", campaign.shard.share_of(campaign.runs));
  campaign.on_progress = [&](const Totals& so_far) {
    show_progress(console, fmt::format("{}: {}{} runs, {:.0f} s", id, so_far.runs, goal, stopwatch.seconds()));
  };
  Result result = plan.result(run_campaign(plan.scenario, campaign), 0);
  result.is_default_suite = default_suite;
  result.fail_fast = campaign.fail_fast;
  if (default_suite) run_on_while_situations_are_missed(result, plan.scenario, campaign);

  for (const BreachTotals& breach : result.totals.violations) {
    show_progress(console, text(id, ": shrinking a violation of ", breach.invariant->name));
    Story story;
    const Run run = run_seeded(plan.scenario, plan.seed, breach.shortest_index, &story);
    result.violations.push_back(shrink_and_store(make_trace(run, story), reporting, console));
    result.violations.back().runs = breach.runs;
  }
  for (Violation& claim : refuted_claims(result.totals)) result.violations.push_back(std::move(claim));
  show_progress(console, "");
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace

ExitStatus check(const Selection& selection, const Extent& extent, const Reporting& reporting, const Console& console) {
  const Campaign campaign = read_extent(extent);
  std::vector<Result> results;
  for (const Plan& plan : make_plans(selection, console)) {
    if (plan.file && !reporting.json) {
      console.out << printable(plan.file->name) << " (expected outcome: " << name_of(plan.file->expect) << ")\n"
                  << printable(plan.file->summary) << "\n\n"
                  << std::flush;
    }
    results.push_back(check_one(plan, campaign, is_default_suite(selection, extent), reporting, console));
  }
  return publish(results, reporting, console);
}

}  // namespace touchstone::cli
