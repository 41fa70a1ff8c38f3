#include <ostream>

#include <fmt/core.h>

#include "impl/cli/plan.hpp"
#include "impl/cli/reporting.hpp"
#include "impl/explore/models.hpp"
#include "impl/files/json.hpp"
#include "impl/library/user_program.hpp"
#include "impl/report/formats.hpp"
#include "impl/report/narration.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::cli {
namespace {

using search::Survey;

std::optional<search::Id> parse_bound(std::string_view flag, const std::optional<std::string>& written,
                                      search::Id most) {
  if (!written) return std::nullopt;
  const std::uint64_t bound = at_place(flag, [&] { return parse_integer(*written); });
  if (bound == 0 || bound > most) throw InputError(flag, ": ", quote(*written), " is out of range; give 1 to ", most);
  return static_cast<search::Id>(bound);
}

std::uint64_t states_of(const Survey& survey) { return survey.joint_states + survey.node_states; }
double rate_of(const Survey& survey) { return static_cast<double>(states_of(survey)) / std::max(survey.seconds, 1e-6); }

Violation violation_of(const search::Expedition& expedition, const Reporting& reporting, const Console& console) {
  const search::Counterexample& found = expedition.survey.counterexample.value();
  if (const auto trace = search::confirm(expedition.scenario, found))
    return shrink_and_store(*trace, reporting, console);
  console.warn(
      "the simulator did not repeat this execution, so there is no trace: the search also allows orders of "
      "delivery, coins and timeouts that the simulator does not make");
  return {found.breach.invariant, found.breach.explanation, 1, describe_setup(expedition.scenario, "explore"),
          narrate(found.story)};
}

Json survey_json(const search::Expedition& expedition, const std::optional<Violation>& violation) {
  const Survey& survey = expedition.survey;
  Json report{{"protocol", expedition.scenario.subject->protocol.id},
              {"variant", name_of(expedition.scenario.settings.variant)},
              {"complete", survey.is_complete()},
              {"incomplete_because", survey.incomplete_because ? Json(*survey.incomplete_because) : Json()},
              {"states", states_of(survey)},
              {"violated", violation.has_value()},
              {"bounds", Json::object()},
              {"joint_states", survey.joint_states},
              {"node_states", survey.node_states},
              {"events", survey.events},
              {"seconds", survey.seconds},
              {"states_per_second", rate_of(survey)},
              {"invariants", Json::array()},
              {"reached", survey.reached},
              {"endings", survey.endings},
              {"violations", Json::array()}};
  for (const auto& [name, size] : survey.sizes) report["bounds"][name] = size;
  for (const auto& [name, words] : survey.scope) report["bounds"][name] = words;
  report["bounds"]["symmetry"] = expedition.bounds.uses_symmetry;
  for (const Invariant* invariant : survey.invariants) report["invariants"].push_back(invariant->name);
  if (!violation) return report;
  report["violations"].push_back({{"invariant", violation->invariant->name},
                                  {"trace", violation->trace_path ? Json(*violation->trace_path) : Json()},
                                  {"statement", violation->invariant->statement},
                                  {"explanation", violation->explanation}});
  return report;
}

void print_survey(const search::Expedition& expedition, const std::optional<Violation>& violation,
                  const Console& console) {
  const Survey& survey = expedition.survey;
  const Protocol& protocol = expedition.scenario.subject->protocol;
  if (violation) console.out << violation_text(protocol, *violation, console.program) << '\n';
  const auto line = [&](std::string_view name, const std::string& words) {
    console.out << fmt::format("  {:<17} {}\n", name, words);
  };
  std::vector<std::string> sizes;
  for (const auto& [name, size] : survey.sizes) sizes.push_back(text(name, "=", size));
  console.out << protocol.id << ", " << name_of(expedition.scenario.settings.variant) << ":\n";
  line("bounds", joined(sizes, " "));
  line("inputs", expedition.bounds.uses_symmetry ? "all, up to the names of honest nodes" : "all");
  for (const auto& [name, words] : survey.scope) line(name, words);
  for (const Invariant* invariant : survey.invariants)
    line(invariant == survey.invariants.front() ? "invariants" : "", std::string(invariant->name));
  line("states", fmt::format("{} ({} joint, {} of one node), from {} events", states_of(survey), survey.joint_states,
                             survey.node_states, survey.events));
  line("rate", fmt::format("{:.0f} states a second, for {:.1f} s", rate_of(survey), survey.seconds));
  if (violation) {
    console.out << "violated: the search stopped at a shortest counterexample.\n";
  } else if (survey.incomplete_because) {
    console.out << "incomplete, so no verdict: " << *survey.incomplete_because << ".\n";
  } else {
    console.out << "complete: no execution within these bounds breaks these invariants.\n";
  }
}

}  // namespace

ExitStatus explore(const Selection& selection, const Exploring& exploring, const Reporting& reporting,
                   const Console& console) {
  library::require_built_in("`explore`", "a model for exhaustive search");
  if (selection.protocols.empty() && !selection.scenario)
    throw InputError("name a protocol: ", joined(search::searchable_protocols()));
  const search::Bounds bounds{parse_bound("--depth", exploring.depth, 300),
                              parse_bound("--values", exploring.values, 16), !exploring.no_symmetry, exploring.seconds,
                              exploring.bytes};
  search::Expedition expedition(search::completed_for_search(make_plans(selection, console).front().scenario), bounds);
  if (console.shows_progress) {
    expedition.on_progress = [&](const Survey& survey) {
      console.err << fmt::format("\r\033[K{} states, {:.0f} s", states_of(survey), survey.seconds) << std::flush;
    };
  }
  search::search(expedition);
  if (console.shows_progress) console.err << "\r\033[K" << std::flush;

  std::optional<Violation> violation;
  if (expedition.survey.counterexample) violation = violation_of(expedition, reporting, console);
  if (reporting.json) {
    console.out << print_json(survey_json(expedition, violation), 2) << '\n';
  } else {
    print_survey(expedition, violation, console);
  }
  if (violation) return ExitStatus::violated;
  return expedition.survey.is_complete() ? ExitStatus::held : ExitStatus::no_verdict;
}

}  // namespace touchstone::cli
