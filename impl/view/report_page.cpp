#include "impl/report/formats.hpp"
#include "impl/view/page.hpp"
#include "spec/model/text.hpp"

// The page gets the JSON report, and beside each result what only it shows. page/report/data.js has the types.

namespace touchstone {
namespace {

Json measures_for_page(const Totals& totals) {
  constexpr std::array<std::string_view, 3> units{"ticks", "epochs", "multicasts"};
  Json list = Json::array();
  for (const MeasureTotals& measure : totals.measures) {
    list.push_back({{"invariant", measure.bounded_by->name},
                    {"statement", measure.bounded_by->statement},
                    {"unit", units.at(static_cast<std::size_t>(measure.what))},
                    {"sumOfValues", measure.sum_of_values},
                    {"sumOfBounds", measure.sum_of_bounds},
                    {"bins", measure.bins}});
  }
  return list;
}

Json stories_for_page(const Result& result, std::string_view program) {
  Json list = Json::array();
  for (const Violation& violation : result.violations) {
    Json command;
    if (const auto& path = violation.trace_path) {
      command = text(shell_word(program), " view ", shell_word(path->starts_with('-') ? text("./", *path) : *path));
    }
    list.push_back({{"setup", violation.setup}, {"story", story_text(violation.story)}, {"command", command}});
  }
  return list;
}

Json extras_for_page(const Result& result, std::string_view program) {
  const Protocol& protocol = *result.totals.protocol;
  Json invariants = Json::array();
  for (const Invariant* invariant : protocol.invariants) {
    invariants.push_back({{"name", invariant->name}, {"statement", invariant->statement}});
  }
  return {{"source", protocol.source},
          {"invariants", invariants},
          {"stories", stories_for_page(result, program)},
          {"measures", measures_for_page(result.totals)},
          {"runsByMulticasts", result.totals.runs_by_multicasts}};
}

}  // namespace

std::string html_report(const std::vector<Result>& results, std::string_view program) {
  Json report = parse_json(json_report(results));
  for (std::size_t i = 0; i < results.size(); ++i) report["results"][i]["page"] = extras_for_page(results[i], program);
  return viewer::make_page("report", report);
}

}  // namespace touchstone
