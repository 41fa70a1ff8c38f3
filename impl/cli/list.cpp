#include <ostream>

#include <fmt/core.h>

#include "impl/cli/commands.hpp"
#include "impl/files/json.hpp"
#include "impl/files/scenario_file.hpp"
#include "impl/registry.hpp"
#include "spec/model/text.hpp"

namespace touchstone::cli {
namespace {

template <class Items>
std::vector<std::string_view> names(const Items& items) {
  std::vector<std::string_view> all;
  for (const auto& item : items) {
    if constexpr (std::is_pointer_v<typename Items::value_type>) {
      all.push_back(item->name);
    } else {
      all.push_back(item.name);
    }
  }
  return all;
}

std::string range_of(const Setting& setting) {
  if (setting.kind == Setting::Kind::word) return joined(setting.words, " | ");
  return text(setting.format(setting.min), " to ", setting.format(setting.max));
}

Json as_json(const Subject& subject) {
  const Protocol& protocol = subject.protocol;
  Json settings = Json::array();
  for (const Setting& setting : protocol.settings) {
    settings.push_back({{"name", setting.name},
                        {"meaning", setting.meaning},
                        {"range", range_of(setting)},
                        {"default", setting.when_open}});
  }
  return {{"id", protocol.id},
          {"source", protocol.source},
          {"variants", std::vector{name_of(Variant::repaired), name_of(Variant::as_published)}},
          {"invariants", names(protocol.invariants)},
          {"adversaries", names(subject.adversaries)},
          {"situations", names(protocol.situations)},
          {"settings", settings}};
}

std::string overview(const Subject& subject) {
  const Protocol& protocol = subject.protocol;
  return fmt::format("{} ({})\n  settings:    {}\n  invariants:  {}\n  adversaries: {}\n\n", protocol.id,
                     protocol.source, joined(names(protocol.settings), " "), joined(names(protocol.invariants), " "),
                     joined(names(subject.adversaries), " "));
}

std::string details(const Subject& subject) {
  const Protocol& protocol = subject.protocol;
  std::string out = text(protocol.id, " (", protocol.source, ")\n\nsettings\n");
  for (const Setting& setting : protocol.settings) {
    out += fmt::format("  {:<14} {}\n  {:<14} range: {}; default: {}\n", setting.name, setting.meaning, "",
                       range_of(setting), setting.when_open);
  }
  out += "\ninvariants\n";
  for (const Invariant* invariant : protocol.invariants)
    out += fmt::format("  {:<35} {}\n", invariant->name, invariant->statement);
  out += "\nadversaries\n";
  for (const Adversary& adversary : subject.adversaries)
    out += fmt::format("  {:<16} {}\n", adversary.name, adversary.summary);
  return text(out, "\nsituations to reach\n  ", joined(names(protocol.situations), " "), "\n\n");
}

}  // namespace

ExitStatus list(const std::vector<std::string>& protocols, bool json, const Console& console) {
  for (const std::string& id : protocols) find_subject(id);
  const auto wanted = [&](const Subject& subject) {
    return protocols.empty() || std::ranges::find(protocols, subject.protocol.id) != protocols.end();
  };
  Json report{{"protocols", Json::array()}, {"scenarios", Json::array()}};
  std::string words;
  for (const Subject& subject : subjects()) {
    if (!wanted(subject)) continue;
    report["protocols"].push_back(as_json(subject));
    words += protocols.empty() ? overview(subject) : details(subject);
  }
  for (const ScenarioFile& file : stored_scenarios()) {
    if (!wanted(*file.scenario.subject)) continue;
    if (report["scenarios"].empty()) words += "stored scenarios\n";
    const std::string_view id = file.scenario.subject->protocol.id;
    report["scenarios"].push_back(
        {{"name", file.name}, {"protocol", id}, {"expect", name_of(file.expect)}, {"summary", file.summary}});
    words += fmt::format("  {:<35} {:<20} {}\n", file.name, id, name_of(file.expect));
  }
  if (protocols.empty())
    words += text("\n`", printable(console.program),
                  " list ID` explains one protocol's settings, invariants and adversaries.\n");
  console.out << (json ? print_json(report, 2) + "\n" : words);
  return ExitStatus::held;
}

}  // namespace touchstone::cli
