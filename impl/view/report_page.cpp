#include "impl/report/formats.hpp"
#include "impl/view/page.hpp"
#include "spec/model/text.hpp"

// The page gets the JSON report, and beside each result what only it shows. page/report/data.js has the types.

namespace touchstone {
namespace {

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
          {"excused", result.totals.excused > 0 ? Json(excuses_in_brief(result.totals)) : Json()}};
}

}  // namespace

std::string html_report(const std::vector<Result>& results, std::string_view program) {
  Json report = parse_json(json_report(results));
  for (std::size_t i = 0; i < results.size(); ++i) report["results"][i]["page"] = extras_for_page(results[i], program);
  return viewer::make_page("report", report);
}

}  // namespace touchstone
