#include "impl/files/json.hpp"
#include "impl/report/formats.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

Json as_json(const Violation& violation) {
  return {{"invariant", violation.invariant->name},
          {"trace", violation.trace_path ? Json(*violation.trace_path) : Json()},
          {"statement", violation.invariant->statement},
          {"explanation", violation.explanation},
          {"runs", violation.runs}};
}

Json as_json(const ClaimTotals& claim) {
  return {{"invariant", claim.claim->name}, {"at_least", claim.least_probability}, {"trials", claim.trials},
          {"successes", claim.successes},   {"p_value", claim.p_value()},          {"refuted", claim.refuted()}};
}

Json as_json(const BreachTotals& excuse) {
  return {{"invariant", excuse.invariant->name},
          {"runs", excuse.runs},
          {"example_run", text(excuse.shortest_index)},
          {"failed_premise", excuse.failed_premise}};
}

template <class Item>
Json as_json(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(as_json(item));
  return list;
}

Json result_json(const Result& result) {
  const Totals& totals = result.totals;
  Json reached = Json::object();
  for (std::size_t i = 0; i < totals.reached.size(); ++i)
    reached[std::string(totals.protocol->situations[i]->name)] = totals.reached[i];
  Json settings = Json::object();
  for (const auto& [name, value] : result.scenario.settings.written()) settings[name] = value;
  const auto why = result.why_no_verdict();
  return {{"protocol", totals.protocol->id},
          {"verdict", result.verdict()},
          {"no_verdict_because", why ? Json(*why) : Json()},
          {"variant", name_of(result.scenario.settings.variant)},
          {"crypto", name_of(result.scenario.crypto)},
          {"adversary", result.scenario.adversary != nullptr ? Json(result.scenario.adversary->name) : Json()},
          {"settings", settings},
          {"seed", text(result.seed)},
          {"fail_fast", result.fail_fast},
          {"nodes", totals.nodes},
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
          {"violations", as_json(result.violations)},
          {"claims", as_json(totals.claims)},
          {"excuses", as_json(totals.excuses)},
          {"warnings", result.warnings}};
}

}  // namespace

std::string json_report(const std::vector<Result>& results) {
  Json report{{"format", "touchstone-report"}, {"version", report_version}, {"results", Json::array()}};
  for (const Result& result : results) report["results"].push_back(result_json(result));
  return print_json(report, 2) + "\n";
}

}  // namespace touchstone
