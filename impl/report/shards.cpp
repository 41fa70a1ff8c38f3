#include "impl/report/shards.hpp"

#include <map>
#include <tuple>

#include "impl/report/campaign_terms.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::size_t most_shard_complaints = 20;

const Shard& shard_of(const ShardReport& report) { return *report.results.front().shard; }

std::string shard_label(const ShardReport& report) {
  return text(printable(report.path), " (shard ", shard_of(report).index, "/", shard_of(report).count, ")");
}

// The first of the largest group that agrees, so that the odd ones get the blame.
const ShardReport& most_typical(const std::vector<ShardReport>& reports) {
  std::map<std::tuple<std::uint64_t, std::string, std::string>, std::vector<const ShardReport*>> groups;
  const std::vector<const ShardReport*>* largest = nullptr;
  for (const ShardReport& report : reports) {
    const Maker& maker = report.results.front().maker;
    auto& group = groups[{campaign_identity(report.results), maker.version, maker.build}];
    group.push_back(&report);
    if (largest == nullptr || group.size() > largest->size()) largest = &group;
  }
  return *largest->front();
}

std::optional<std::string> why_unfinished(const ShardReport& report) {
  if (any_interrupted(report.results)) return "was interrupted; finish it with --resume";
  for (const Result& result : report.results) {
    if (result.planned_runs && result.totals.runs != result.runs_due())
      return text("has ", result.totals.runs, " of its ", result.runs_due(), " runs of ", result.totals.protocol->id);
  }
  return std::nullopt;
}

// Such as "1, 3-7".
std::string missing_shards(const std::map<std::uint64_t, const ShardReport*>& present, std::uint64_t count) {
  std::vector<std::string> gaps;
  std::uint64_t next = 0;
  const auto skip_to = [&](std::uint64_t index) {
    if (index > next) gaps.push_back(index == next + 1 ? text(next) : text(next, "-", index - 1));
    next = index + 1;
  };
  for (const auto& entry : present) skip_to(entry.first);
  skip_to(count);
  return joined(gaps);
}

std::vector<std::string> shard_complaints(const std::vector<ShardReport>& reports) {
  std::vector<std::string> complaints;
  const ShardReport& typical = most_typical(reports);
  const std::uint64_t count = shard_of(typical).count;
  std::map<std::uint64_t, const ShardReport*> present;
  for (const ShardReport& report : reports) {
    if (const auto differences = campaign_differences(report.results, typical.results); !differences.empty()) {
      complaints.push_back(
          text(shard_label(report), " does not match ", shard_label(typical), ": ", joined(differences, "; ")));
    }
    if (const auto why = why_unfinished(report)) complaints.push_back(text(shard_label(report), " ", *why));
    if (shard_of(report).count != count) continue;
    if (const auto [first, is_new] = present.emplace(shard_of(report).index, &report); !is_new) {
      complaints.push_back(text("shard ", first->first, "/", count, " is repeated: in ", printable(first->second->path),
                                " and in ", printable(report.path)));
    }
  }
  if (present.size() < count) {
    const bool is_one = present.size() + 1 == count;
    const std::string missing = missing_shards(present, count);
    complaints.insert(complaints.begin(), is_one ? text("shard ", missing, "/", count, " is missing")
                                                 : text("shards ", missing, " of ", count, " are missing"));
  }
  return complaints;
}

void require_all_shards(const std::vector<ShardReport>& reports) {
  if (reports.empty()) throw InputError("there is no report to merge");
  std::vector<std::string> complaints;
  for (const ShardReport& report : reports) {
    if (!report.results.front().shard)
      complaints.push_back(text(printable(report.path), " names no shard, so it counts as a whole campaign"));
  }
  if (complaints.empty()) complaints = shard_complaints(reports);
  if (complaints.empty()) return;
  if (const std::size_t all = complaints.size(); all > most_shard_complaints) {
    complaints.resize(most_shard_complaints);
    complaints.push_back(text("and ", all - most_shard_complaints, " more"));
  }
  throw InputError("cannot merge:", complaints.size() > 1 ? "\n  " : " ", joined(complaints, "\n  "));
}

void add_shard(Totals& sum, const Totals& more, const ShardReport& report) {
  sum.add(more);
  const auto is_too_large = [](const auto& claim) { return claim.trials > max_campaign_runs; };
  if (sum.runs > max_campaign_runs || std::ranges::any_of(sum.claims, is_too_large) ||
      std::ranges::any_of(sum.premises, is_too_large))
    throw InputError("cannot merge: with ", shard_label(report), " there are more than 2^53 runs or trials");
}

Result join_protocol(const std::vector<ShardReport>& by_index, std::size_t place) {
  Result whole = by_index.front().results[place];
  whole.shard.reset();
  whole.totals = Totals(*whole.totals.protocol);
  std::map<std::pair<const Invariant*, std::uint64_t>, const Violation*> by_example;
  for (const ShardReport& report : by_index) {
    const Result& part = report.results[place];
    add_shard(whole.totals, part.totals, report);
    for (const Violation& violation : part.violations) {
      if (violation.runs == 0) continue;
      const auto breach = std::ranges::find(part.totals.violations, violation.invariant, &BreachTotals::invariant);
      by_example[{violation.invariant, breach->shortest_index}] = &violation;
    }
  }
  whole.violations.clear();
  for (const BreachTotals& breach : whole.totals.violations) {
    whole.violations.push_back(*by_example.at({breach.invariant, breach.shortest_index}));
    whole.violations.back().runs = breach.runs;
  }
  for (Violation& claim : refuted_claims(whole.totals)) whole.violations.push_back(std::move(claim));
  return whole;
}

}  // namespace

std::vector<Result> join_shards(std::vector<ShardReport> reports) {
  require_all_shards(reports);
  std::ranges::sort(reports, {}, [](const ShardReport& report) { return shard_of(report).index; });
  std::vector<Result> results;
  for (std::size_t place = 0; place < reports.front().results.size(); ++place)
    results.push_back(join_protocol(reports, place));
  return results;
}

}  // namespace touchstone
