#include "impl/report/json_report.hpp"

#include <cmath>

#include "impl/files/json.hpp"
#include "impl/report/formats.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

// Enough to pick the shortest run of several shards, and to make it again.
void add_example(Json& entry, const BreachTotals* breach) {
  const std::uint64_t index = breach != nullptr ? breach->shortest_index : unrecorded;
  const std::uint64_t events = breach != nullptr ? breach->shortest_events : unrecorded;
  entry["example_run"] = index == unrecorded ? Json() : Json(text(index));
  entry["example_events"] = events == unrecorded ? Json() : Json(events);
}

Json violations_json(const Result& result) {
  const std::vector<BreachTotals>& breaches = result.totals.violations;
  Json list = Json::array();
  for (const Violation& violation : result.violations) {
    list.push_back({{"invariant", violation.invariant->name},
                    {"trace", or_null(violation.trace_path)},
                    {"statement", violation.invariant->statement},
                    {"explanation", violation.explanation},
                    {"runs", violation.runs},
                    {"fault", or_null(violation.fault)}});
    const auto breach = std::ranges::find(breaches, violation.invariant, &BreachTotals::invariant);
    add_example(list.back(), violation.runs > 0 && breach != breaches.end() ? &*breach : nullptr);
  }
  return list;
}

Json as_json(const ClaimTotals& claim) {
  return {{"invariant", claim.claim->name},
          {"at_least", claim.least_probability},
          {"trials", claim.trials},
          {"successes", claim.successes}};
}

Json as_json(const PremiseTotals& premise) {
  return {{"invariant", premise.claim->name}, {"draws", premise.trials},
          {"failures", premise.failures},     {"failing_runs", premise.failing_runs},
          {"expected", premise.expected()},   {"expected_billionths", text(premise.expected_billionths)}};
}

enum class Rows : std::uint8_t { pooled, by_adversary };

template <class Row>
Json tests_json(const std::vector<Row>& rows, Rows which) {
  Json list = Json::array();
  for (const Row& row : rows) {
    if ((row.adversary == nullptr) != (which == Rows::pooled)) continue;
    Json& entry = list.emplace_back(as_json(row));
    entry["p_value"] = row.p_value();
    entry["refuted"] = is_refuted(row, rows);
    if (row.adversary != nullptr) entry["adversary"] = row.adversary->name;
  }
  return list;
}

Json as_json(const ExcusedBreaches& breaches) {
  return {{"invariant", breaches.invariant->name},
          {"premise", breaches.premise != nullptr ? Json(breaches.premise->name) : Json()},
          {"runs", breaches.runs}};
}

Json as_json(const BreachTotals& excuse) {
  Json entry{{"invariant", excuse.invariant->name}, {"runs", excuse.runs}};
  add_example(entry, &excuse);
  entry["failed_premise"] = excuse.failed_premise;
  return entry;
}

Json as_json(const MeasureTotals& measure) {
  return {{"invariant", measure.bounded_by->name},
          {"unit", measure_units.at(static_cast<std::size_t>(measure.what))},
          {"sum_of_values", text(measure.sum_of_values)},
          {"sum_of_bounds", text(measure.sum_of_bounds)},
          {"bins", measure.bins}};
}

template <class Item>
Json as_json(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(as_json(item));
  return list;
}

Json request_json(const Result& result) {
  Json settings = Json::object();
  for (const auto& [name, value] : result.scenario.settings.written()) settings[name] = value;
  const auto stake_digest = result.stake_digest();
  return {{"protocol", result.totals.protocol->id},
          {"verdict", result.verdict()},
          {"no_verdict_because", or_null(result.why_no_verdict())},
          {"interrupted", result.interrupted},
          {"variant", name_of(result.scenario.settings.variant)},
          {"crypto", name_of(result.scenario.crypto)},
          {"adversary", result.scenario.adversary != nullptr ? Json(result.scenario.adversary->name) : Json()},
          {"settings", settings},
          {"seed", text(result.seed)},
          {"planned_runs", or_null(result.planned_runs)},
          {"time_limit_ms", or_null(result.time_limit_ms)},
          {"default_suite", result.is_default_suite},
          {"fail_fast", result.fail_fast},
          {"stake_digest", stake_digest ? Json(to_hex(big_endian(*stake_digest))) : Json()}};
}

Json result_json(const Result& result) {
  const Totals& totals = result.totals;
  Json reached = Json::object();
  for (std::size_t i = 0; i < totals.reached.size(); ++i)
    reached[std::string(totals.protocol->situations[i]->name)] = totals.reached[i];
  std::vector by_multicasts(totals.runs_by_multicasts.begin(), totals.runs_by_multicasts.end());
  while (!by_multicasts.empty() && by_multicasts.back() == 0) by_multicasts.pop_back();
  Json entry = request_json(result);
  entry.update(
      Json{{"nodes", totals.nodes},
           {"total_stake", text(totals.total_stake)},
           {"stake_decimals", result.stake_decimals},
           {"corrupt_share", totals.corrupt_share},
           {"runs", totals.runs},
           {"held", totals.held},
           {"excused", totals.excused},
           {"violated", totals.violated},
           {"events", totals.events},
           {"digest", to_hex(big_endian(totals.digest))},
           {"multicasts", totals.multicasts},
           {"confirmed_blocks", totals.confirmations.blocks},
           {"confirmation_ticks", totals.confirmations.ticks},
           {"reached", reached},
           {"violations", violations_json(result)},
           {"claims", tests_json(totals.claims, Rows::pooled)},
           {"claims_by_adversary", tests_json(totals.claims, Rows::by_adversary)},
           {"premises", tests_json(totals.premises, Rows::pooled)},
           {"premises_by_adversary", tests_json(totals.premises, Rows::by_adversary)},
           {"excuses", as_json(totals.excuses)},
           {"excused_breaches", as_json(totals.excused_breaches)},
           {"expected_excused", or_null(totals.expected_excuses())},
           {"fault", totals.fault ? Json{{"run", text(totals.fault->index)}, {"error", totals.fault->words}} : Json()},
           {"measures", as_json(totals.measures)},
           {"runs_by_multicasts", by_multicasts},
           {"warnings", result.warnings}});
  return entry;
}

Json heading_json(std::string_view format, int version, const std::vector<Result>& results) {
  const std::optional<Shard> shard = results.empty() ? std::nullopt : results.front().shard;
  // A whole report names no build, so that it is the same under every compiler.
  const Maker* maker = shard || format == checkpoint_format ? &results.front().maker : nullptr;
  return {{"format", format},
          {"version", version},
          {"interrupted", any_interrupted(results)},
          {"shard", shard ? Json{{"index", shard->index}, {"count", shard->count}} : Json()},
          {"program", maker != nullptr ? Json{{"version", maker->version}, {"build", maker->build}} : Json()},
          {"results", Json::array()}};
}

}  // namespace

std::string json_report(const std::vector<Result>& results) {
  Json report = heading_json(report_format, report_version, results);
  for (const Result& result : results) {
    Json& entry = report["results"].emplace_back(result_json(result));
    // A merge needs the table to make a violating run again, and always has shard 0.
    const auto& table = result.scenario.settings.stake_table;
    if (!table || !result.shard || result.shard->index != 0) continue;
    Json& stakes = entry["stakes"];
    for (const Stake stake : *table) stakes.push_back(text(stake));
  }
  return print_json(report, 2) + "\n";
}

std::string print_checkpoint(const std::vector<Result>& results) {
  Json checkpoint = heading_json(checkpoint_format, checkpoint_version, results);
  for (Result result : results) {
    result.violations.clear();
    for (const BreachTotals& breach : result.totals.violations)
      result.violations.push_back({breach.invariant, "", breach.runs});
    Json& entry = checkpoint["results"].emplace_back(result_json(result));
    entry.erase("verdict");
    entry.erase("no_verdict_because");
    entry["milliseconds"] = static_cast<std::uint64_t>(std::ceil(1000 * result.seconds));
  }
  return print_json(checkpoint, 2) + "\n";
}

}  // namespace touchstone
