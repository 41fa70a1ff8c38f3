#include "impl/report/report_reader.hpp"

#include "impl/files/disk.hpp"
#include "impl/files/json.hpp"
#include "impl/files/stake_file.hpp"
#include "impl/registry.hpp"
#include "impl/report/formats.hpp"
#include "impl/report/json_report.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// The fields of one object. Those that the first reports lacked may be missing from any whole report, but not from a
// shard's or from a checkpoint, whose sums would then be wrong.
class ReportFields {
 public:
  ReportFields(const Json& object, bool may_be_old) : object_(object), may_be_old_(may_be_old) {
    if (!object.is_object()) throw InputError("expected an object, not ", object.type_name());
  }

  [[nodiscard]] const Json& json() const { return object_; }
  [[nodiscard]] bool may_be_old() const { return may_be_old_; }
  [[nodiscard]] bool is_omitted(const std::string& name) const { return may_be_old_ && !object_.contains(name); }
  [[nodiscard]] bool has_value(const std::string& name) const {
    return !is_omitted(name) && !field(object_, name).is_null();
  }

  [[nodiscard]] std::string words(const std::string& name) const { return string_field(object_, name); }
  [[nodiscard]] std::uint64_t integer(const std::string& name, std::uint64_t most = ~std::uint64_t{0}) const {
    return integer_field(object_, name, most);
  }
  [[nodiscard]] std::optional<std::uint64_t> positive_or_null(const std::string& name, std::uint64_t most) const {
    if (!has_value(name)) return std::nullopt;
    if (const std::uint64_t value = integer(name, most); value > 0) return value;
    throw InputError("the field '", name, "' must not be 0");
  }
  [[nodiscard]] bool flag(const std::string& name) const {
    if (is_omitted(name)) return false;
    if (const Json& value = field(object_, name); value.is_boolean()) return value.get<bool>();
    throw InputError("the field '", name, "' must be true or false");
  }
  [[nodiscard]] double probability(const std::string& name) const {
    const Json& value = field(object_, name);
    if (value.is_number() && value.get<double>() >= 0 && value.get<double>() <= 1) return value.get<double>();
    throw InputError("the field '", name, "' must be a number from 0 to 1");
  }
  [[nodiscard]] std::uint64_t digest(const std::string& name) const {
    const Bytes bytes = hex_field(object_, name);
    if (bytes.size() != sizeof(std::uint64_t)) throw InputError("the field '", name, "' must have 16 hex digits");
    return from_big_endian(bytes);
  }
  [[nodiscard]] const Invariant* invariant(const Protocol& protocol, const std::string& key = "invariant") const {
    const std::string name = words(key);
    std::vector<std::string_view> known;
    for (const Invariant* one : protocol.invariants) {
      if (one->name == name) return one;
      known.push_back(one->name);
    }
    throw InputError(unknown_name("invariant", name, known));
  }

  // Those at the end may be left out if they are 0.
  void counts(const std::string& name, std::span<std::uint64_t> into) const {
    const Json& list = array_field(object_, name);
    if (list.size() > into.size()) throw InputError("the field '", name, "' has more than ", into.size(), " entries");
    for (std::size_t i = 0; i < list.size(); ++i)
      into[i] = at_place(text(name, "[", i, "]"), [&] { return as_integer(list[i]); });
  }

  void within(const std::string& name, const std::function<void(const ReportFields&)>& read) const {
    const Json& inner = field(object_, name);
    at_place(name, [&] { read(ReportFields(inner, may_be_old_)); });
  }
  void each(const std::string& name, const std::function<void(const ReportFields&)>& read) const {
    const Json& list = array_field(object_, name);
    for (std::size_t i = 0; i < list.size(); ++i)
      at_place(text(name, "[", i, "]"), [&] { read(ReportFields(list[i], may_be_old_)); });
  }
  // These two are for the fields that any report may lack.
  [[nodiscard]] bool gives(const std::string& name) const { return object_.contains(name) && !object_[name].is_null(); }
  void each_given(const std::string& name, const std::function<void(const ReportFields&)>& read) const {
    if (gives(name)) each(name, read);
  }

 private:
  const Json& object_;
  bool may_be_old_;
};

Scenario reported_scenario(const ReportFields& entry) {
  Scenario scenario(find_subject(entry.words("protocol")));
  scenario.settings.variant = parse_variant(entry.words("variant"));
  scenario.crypto = parse_crypto_kind(entry.words("crypto"));
  if (entry.has_value("adversary")) scenario.adversary = &scenario.subject->adversary(entry.words("adversary"));
  entry.within("settings", [&](const ReportFields& settings) {
    for (const auto& setting : settings.json().items())
      scenario.settings.set(setting.key(), settings.words(setting.key()));
  });
  return scenario;
}

void read_reported_stakes(const ReportFields& entry, Result& result) {
  std::vector<std::uint64_t> amounts(array_field(entry.json(), "stakes").size());
  entry.counts("stakes", amounts);
  std::vector<Stake> stakes;
  Wide total = 0;
  for (const std::uint64_t amount : amounts) {
    if (amount == 0) throw InputError("stakes[", stakes.size(), "]: a stake must not be 0");
    stakes.push_back({amount});
    total += amount;
  }
  if (total == 0 || total > ~std::uint64_t{0}) throw InputError("the stakes must add up to between 1 and 2^64 - 1");
  result.scenario.settings.stake_table = std::make_shared<const std::vector<Stake>>(std::move(stakes));
  if (result.stake_digest() != result.recorded_stake_digest) throw InputError("'stakes' does not fit 'stake_digest'");
}

void read_request(const ReportFields& entry, Result& result) {
  result.seed = entry.integer("seed");
  result.stake_decimals = entry.integer("stake_decimals", max_stake_decimals);
  if (entry.has_value("stake_digest")) result.recorded_stake_digest = entry.digest("stake_digest");
  result.planned_runs = entry.positive_or_null("planned_runs", max_campaign_runs);
  result.time_limit_ms = entry.positive_or_null("time_limit_ms", max_campaign_milliseconds);
  if (!entry.may_be_old() && result.planned_runs.has_value() == result.time_limit_ms.has_value())
    throw InputError("just one of 'planned_runs' and 'time_limit_ms' must be null");
  result.fail_fast = entry.flag("fail_fast");
  result.interrupted = entry.flag("interrupted");
  result.is_default_suite = entry.flag("default_suite");
  // In the first reports only this reason shows the stricter rules.
  if (entry.is_omitted("default_suite") && entry.has_value("no_verdict_because"))
    result.is_default_suite = entry.words("no_verdict_because").starts_with("the default suite");
  for (const Json& warning : array_field(entry.json(), "warnings")) {
    if (!warning.is_string()) throw InputError("warnings[", result.warnings.size(), "]: expected a string");
    result.warnings.push_back(warning.get<std::string>());
  }
}

void read_counts(const ReportFields& entry, Totals& totals) {
  totals.runs = entry.integer("runs", max_campaign_runs);
  totals.held = entry.integer("held", totals.runs);
  totals.excused = entry.integer("excused", totals.runs);
  totals.violated = entry.integer("violated", totals.runs);
  if (totals.held + totals.excused + totals.violated != totals.runs)
    throw InputError("'held', 'excused' and 'violated' do not add up to 'runs'");
  totals.events = entry.integer("events");
  totals.digest = entry.digest("digest");
  totals.multicasts = entry.integer("multicasts");
  totals.confirmations = {entry.integer("confirmed_blocks"), entry.integer("confirmation_ticks")};
  totals.nodes = entry.integer("nodes");
  totals.total_stake = {entry.integer("total_stake")};
  totals.corrupt_share = entry.probability("corrupt_share");
  if (!entry.is_omitted("runs_by_multicasts")) entry.counts("runs_by_multicasts", totals.runs_by_multicasts);
}

void read_reached(const ReportFields& reached, Totals& totals) {
  std::vector<std::string_view> known;
  for (const Situation* situation : totals.protocol->situations) known.push_back(situation->name);
  for (const auto& count : reached.json().items()) {
    const auto found = std::ranges::find(known, count.key());
    if (found == known.end()) throw InputError(unknown_name("situation", count.key(), known));
    totals.reached[static_cast<std::size_t>(found - known.begin())] = reached.integer(count.key(), totals.runs);
  }
}

template <class Item>
void sort_distinct(std::vector<Item>& items, std::string_view list) {
  const auto key = [](const Item& one) { return key_of(one); };
  std::ranges::sort(items, {}, key);
  if (const auto twice = std::ranges::adjacent_find(items, {}, key); twice != items.end())
    throw InputError(list, ": ", std::get<0>(key(*twice)), " is listed twice");
}

BreachTotals reported_breach(const ReportFields& entry, const Totals& totals) {
  const auto example = [&](const std::string& name) {
    return entry.may_be_old() && !entry.has_value(name) ? unrecorded : entry.integer(name);
  };
  return {entry.invariant(*totals.protocol), entry.integer("runs", totals.runs), example("example_run"),
          example("example_events"), ""};
}

void settle_breaches(std::vector<BreachTotals>& breaches, std::string_view list, std::uint64_t runs) {
  sort_distinct(breaches, list);
  std::uint64_t sum = 0;
  for (const BreachTotals& breach : breaches) sum += breach.runs;
  if (sum != runs) throw InputError(list, ": their runs add up to ", sum, ", and should to ", runs);
}

void read_breaches(const ReportFields& entry, Result& result) {
  Totals& totals = result.totals;
  entry.each("violations", [&](const ReportFields& one) {
    Violation violation{one.invariant(*totals.protocol), one.words("explanation"), one.integer("runs")};
    if (one.has_value("trace")) violation.trace_path = one.words("trace");
    if (one.gives("fault")) violation.fault = one.words("fault");
    if (violation.runs > 0) totals.violations.push_back(reported_breach(one, totals));
    result.violations.push_back(std::move(violation));
  });
  settle_breaches(totals.violations, "violations", totals.violated);
  entry.each("excuses", [&](const ReportFields& one) {
    totals.excuses.push_back(reported_breach(one, totals));
    totals.excuses.back().failed_premise = one.words("failed_premise");
  });
  settle_breaches(totals.excuses, "excuses", totals.excused);
  entry.each_given("excused_breaches", [&](const ReportFields& one) {
    totals.excused_breaches.push_back({one.invariant(*totals.protocol),
                                       one.gives("premise") ? one.invariant(*totals.protocol, "premise") : nullptr,
                                       one.integer("runs", totals.excused)});
  });
  sort_distinct(totals.excused_breaches, "excused_breaches");
  if (!entry.gives("fault")) return;
  entry.within("fault", [&](const ReportFields& one) { totals.fault = {one.integer("run"), one.words("error")}; });
}

void read_claims(const ReportFields& entry, const Subject& subject, Totals& totals) {
  const auto read_claim = [&](const ReportFields& one, const Adversary* adversary) {
    const std::uint64_t trials = one.integer("trials", max_campaign_runs);
    totals.claims.push_back({one.invariant(subject.protocol), one.probability("at_least"), trials,
                             one.integer("successes", trials), adversary});
  };
  const auto read_premise = [&](const ReportFields& one, const Adversary* adversary) {
    const std::uint64_t draws = one.integer("draws", max_campaign_runs);
    totals.premises.push_back({one.invariant(subject.protocol), draws, one.integer("failures", draws),
                               one.integer("failing_runs", totals.runs), one.integer("expected_billionths"),
                               adversary});
  };
  const auto adversary_of = [&](const ReportFields& one) { return &subject.adversary(one.words("adversary")); };
  entry.each("claims", [&](const ReportFields& one) { read_claim(one, nullptr); });
  entry.each_given("claims_by_adversary", [&](const ReportFields& one) { read_claim(one, adversary_of(one)); });
  entry.each_given("premises", [&](const ReportFields& one) { read_premise(one, nullptr); });
  entry.each_given("premises_by_adversary", [&](const ReportFields& one) { read_premise(one, adversary_of(one)); });
  sort_distinct(totals.claims, "claims");
  sort_distinct(totals.premises, "premises");
}

void read_measures(const ReportFields& entry, Totals& totals) {
  if (entry.is_omitted("measures")) return;
  entry.each("measures", [&](const ReportFields& one) {
    const std::string unit = one.words("unit");
    const auto* const found = std::ranges::find(measure_units, unit);
    if (found == measure_units.end())
      throw InputError(unknown_name("unit", unit, {measure_units.begin(), measure_units.end()}));
    totals.measures.push_back({one.invariant(*totals.protocol), static_cast<Measure::Of>(found - measure_units.begin()),
                               one.integer("sum_of_values"), one.integer("sum_of_bounds")});
    one.counts("bins", totals.measures.back().bins);
  });
  sort_distinct(totals.measures, "measures");
}

Result reported_result(const ReportFields& entry, const std::optional<Shard>& shard, bool is_checkpoint) {
  const Scenario scenario = reported_scenario(entry);
  Result result{.scenario = scenario, .totals = Totals(scenario.subject->protocol), .shard = shard};
  read_request(entry, result);
  if (!is_checkpoint && shard && shard->index == 0 && result.recorded_stake_digest) read_reported_stakes(entry, result);
  read_counts(entry, result.totals);
  entry.within("reached", [&](const ReportFields& reached) { read_reached(reached, result.totals); });
  read_breaches(entry, result);
  read_claims(entry, *scenario.subject, result.totals);
  read_measures(entry, result.totals);
  if (is_checkpoint) result.seconds = static_cast<double>(entry.integer("milliseconds")) / 1000;
  if (result.planned_runs && result.totals.runs > result.runs_due())
    throw InputError("it has ", result.totals.runs, " runs, which is more than were planned");
  return result;
}

void require_format(const Json& root, std::string_view format, int version) {
  if (!root.contains("format") || root["format"] != format) {
    if (root.contains("error") && root["error"].is_string())
      throw InputError("it holds only the error of a command that failed: ", quote(string_field(root, "error")));
    throw InputError("it lacks \"format\": \"", format, "\"");
  }
  if (const std::uint64_t found = integer_field(root, "version"); found != static_cast<std::uint64_t>(version))
    throw InputError("it has version ", found, " of its format, and this program reads version ", version);
}

std::vector<Result> parse_results(std::string_view content, std::string_view format, int version) {
  if (content.size() > max_report_bytes)
    throw InputError("it is larger than the limit of ", max_report_bytes, " bytes");
  const Json json = parse_json(content);
  require_format(json, format, version);
  const bool is_checkpoint = format == checkpoint_format;
  const ReportFields root(json, !is_checkpoint && (!json.contains("shard") || json["shard"].is_null()));
  std::optional<Shard> shard;
  if (root.has_value("shard")) {
    root.within("shard", [&](const ReportFields& part) {
      shard = Shard{part.integer("index"), part.integer("count", max_shards)};
      if (shard->index >= shard->count) throw InputError("'index' must be below 'count'");
    });
  }
  Maker maker;
  if (!root.may_be_old())
    root.within("program",
                [&](const ReportFields& program) { maker = {program.words("version"), program.words("build")}; });

  std::vector<Result> results;
  root.each("results", [&](const ReportFields& entry) {
    Result result = reported_result(entry, shard, is_checkpoint);
    if (std::ranges::any_of(results, [&](const Result& one) { return one.totals.protocol == result.totals.protocol; }))
      throw InputError(result.totals.protocol->id, " is listed twice");
    result.maker = maker;
    results.push_back(std::move(result));
  });
  if (results.empty()) throw InputError("the field 'results' is empty");
  if (root.flag("interrupted") != any_interrupted(results))
    throw InputError("the field 'interrupted' disagrees with those of the results");
  return results;
}

}  // namespace

std::vector<Result> parse_report(std::string_view content) {
  return parse_results(content, report_format, report_version);
}

std::vector<Result> parse_checkpoint(std::string_view content) {
  return parse_results(content, checkpoint_format, checkpoint_version);
}

std::vector<Result> read_report_file(const std::string& path) {
  return at_place(text("report ", printable(path)),
                  [&] { return parse_report(read_text_file(path, max_report_bytes)); });
}

std::vector<Result> read_checkpoint_file(const std::string& path) {
  return at_place(text("checkpoint ", printable(path)),
                  [&] { return parse_checkpoint(read_text_file(path, max_report_bytes)); });
}

}  // namespace touchstone
