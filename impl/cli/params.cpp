#include <charconv>
#include <cmath>
#include <filesystem>
#include <numeric>
#include <ostream>

#include <fmt/core.h>

#include "impl/cli/commands.hpp"
#include "impl/files/disk.hpp"
#include "impl/files/json.hpp"
#include "impl/files/scenario_file.hpp"
#include "impl/files/stake_file.hpp"
#include "impl/registry.hpp"
#include "impl/solver/params/calculators.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::cli {
namespace {

using solver::Sheet;

double parse_target(const std::string& written) {
  double target = 0;
  const char* const end = written.data() + written.size();
  if (std::from_chars(written.data(), end, target).ptr != end || std::isnan(target) || target < solver::least_target ||
      target >= 1)
    throw InputError(quote(written), " is not a probability from 1e-200 to below 1, such as 1e-18");
  return target;
}

// A protocol that counts heads gets the fewest that have this share, unless their number is given.
void set_honest_share(const std::string& honest, Settings& given) {
  constexpr std::size_t places = 6;
  constexpr auto whole = static_cast<std::uint64_t>(Share::whole);
  const std::uint64_t share = parse_decimal(honest, places);
  if (share == 0 || share > whole) throw InputError(quote(honest), " is not a share above 0 and up to 1, such as 0.8");
  const std::string_view name = given.defines("corrupt") ? "corrupt" : "t";
  if (given.has(name)) throw InputError("--set ", name, " gives the same; keep one");
  if (name == "corrupt") return given.set(name, format_decimal(whole - share, places));
  if (!given.has("n")) given.set("n", text(whole / std::gcd(whole, share)));
  given.set(name, text(given.count("n") * (whole - share) / whole));
}

Settings read_given(const Protocol& protocol, const Selection& selection, const Sizing& sizing,
                    const Console& console) {
  Settings given(protocol.settings);
  given.variant = parse_variant(selection.variant.value_or("default"));
  for (const std::string& assignment : selection.assignments) {
    const auto [name, value] = split_assignment(assignment);
    given.set(name, value);
  }
  const auto set_by = [&](std::string_view flag, std::string_view name, const std::string& value) {
    if (!given.defines(name)) throw InputError(flag, ": ", protocol.id, " has no setting '", name, "'");
    if (given.has(name)) throw InputError(flag, " and --set ", name, " give the same setting; keep one");
    at_place(flag, [&] { given.set(name, value); });
  };
  if (sizing.honest) at_place("--honest", [&] { set_honest_share(*sizing.honest, given); });
  if (sizing.committee) set_by("--committee", "committee", *sizing.committee);
  if (sizing.threshold) set_by("--threshold", "threshold", *sizing.threshold);
  const StakeFormat format = stake_format(selection.stake, selection.stake_column, selection.stake_decimal);
  if (!selection.stake) return given;
  if (!protocol.takes_stake_table)
    throw InputError(protocol.id, " counts players rather than stake, so it takes no stake file");
  StakeTable table = read_stake_file(*selection.stake, format);
  for (const std::string& warning : table.warnings) console.warn(warning);
  given.stake_table = std::make_shared<const std::vector<Stake>>(std::move(table.stakes));
  return given;
}

Json sheet_json(std::string_view id, const Sheet& sheet) {
  const auto or_null = [](const auto& value) { return value ? Json(*value) : Json(); };
  Json report{{"protocol", id},
              {"variant", name_of(sheet.settings.variant)},
              {"population", sheet.population},
              {"target", or_null(sheet.target)},
              {"feasible", !sheet.unmet},
              {"unmet", or_null(sheet.unmet)},
              {"committee", or_null(sheet.committee)},
              {"threshold", or_null(sheet.threshold)},
              {"failure", or_null(sheet.failure())},
              {"failure_means", sheet.failure_means}};
  for (const char* name : {"conditions", "paper_bounds", "figures", "settings", "inequalities"})
    report[name] = Json::object();
  report["in_failure"] = Json::array();
  for (const solver::Condition& condition : sheet.conditions) {
    report["conditions"][condition.name] = condition.probability;
    if (condition.papers_bound) report["paper_bounds"][condition.name] = *condition.papers_bound;
    if (condition.is_in_failure) report["in_failure"].push_back(condition.name);
  }
  for (const solver::Figure& figure : sheet.figures) report["figures"][figure.name] = figure.value;
  for (const auto& [name, value] : sheet.settings.written()) report["settings"][name] = value;
  for (const auto& [name, finding] : sheet.inequalities) report["inequalities"][name] = name_of(finding);
  report["notes"] = sheet.notes;
  return report;
}

void print_sheet(std::string_view id, const Sheet& sheet, std::ostream& out) {
  std::vector<std::string> settings;
  for (const auto& [name, value] : sheet.settings.written()) settings.push_back(text(name, "=", value));
  out << id << ": " << joined(settings, " ") << "; " << sheet.population << '\n';
  if (!sheet.conditions.empty())
    out << fmt::format("\n  {:<48} {:>10} {:>14}\n", "condition", "fails with", "paper's bound");
  for (const solver::Condition& condition : sheet.conditions) {
    out << fmt::format("{} {:<48} {:>10.3e} {:>14}\n", condition.is_in_failure ? '+' : ' ', condition.name,
                       condition.probability,
                       condition.papers_bound ? fmt::format("{:.3e}", *condition.papers_bound) : "-");
  }
  if (const auto failure = sheet.failure())
    out << fmt::format("= {:<48} {:>10.3e}\n", text("failure ", sheet.failure_means), *failure);
  if (!sheet.figures.empty()) out << '\n';
  for (const solver::Figure& figure : sheet.figures)
    out << fmt::format("  {:<24} {:>10.7g}  {}\n", figure.name, figure.value, figure.meaning);
  out << '\n';
  for (const auto& [name, finding] : sheet.inequalities) out << fmt::format("Z3: {:<8} {}\n", name_of(finding), name);
  for (const std::string& note : sheet.notes) out << "note: " << note << '\n';
  if (sheet.unmet) out << "infeasible: " << *sheet.unmet << '\n';
}

// It is first held to all that `check` would refuse it for.
void write_scenario(const std::string& path, const Subject& subject, const Sheet& sheet, const Selection& selection) {
  Scenario scenario(subject);
  scenario.settings = sheet.settings;
  plainest_instance(scenario);
  const std::string summary =
      fmt::format("Calculated failure {}: {:.3e}.", sheet.failure_means, sheet.failure().value_or(0));
  std::string toml = text("version = ", scenario_version, "\nprotocol = \"", subject.protocol.id, "\"\nsummary = \"",
                          summary, "\"\nvariant = \"", name_of(sheet.settings.variant), "\"\n");
  if (selection.stake) toml += text("stake = ", print_json(std::filesystem::absolute(*selection.stake).string()), "\n");
  if (selection.stake_column) toml += text("stake_column = ", print_json(*selection.stake_column), "\n");
  if (selection.stake_decimal) toml += text("stake_decimal = ", print_json(*selection.stake_decimal), "\n");
  toml += "\n[settings]\n";
  for (const auto& [name, value] : sheet.settings.written()) {
    const bool is_word =
        std::ranges::find(subject.protocol.settings, name, &Setting::name)->kind == Setting::Kind::word;
    toml += text(name, " = ", is_word ? print_json(value) : value, "\n");
  }
  parse_scenario(path, toml);
  write_file(path, toml);
}

}  // namespace

ExitStatus params(const Selection& selection, const Sizing& sizing, bool json, const Console& console) {
  if (selection.protocols.empty()) throw InputError("name a protocol: ", joined(solver::calculable_protocols()));
  const Subject& subject = find_subject(selection.protocols.front());
  const std::string_view id = subject.protocol.id;
  std::optional<double> target;
  if (sizing.failure) target = at_place("--failure", [&] { return parse_target(*sizing.failure); });
  const Sheet sheet = solver::calculate(id, read_given(subject.protocol, selection, sizing, console), target);
  if (sizing.output && !sheet.unmet) {
    at_place(text("-o ", printable(*sizing.output)),
             [&] { write_scenario(*sizing.output, subject, sheet, selection); });
  }
  if (json) {
    console.out << print_json(sheet_json(id, sheet), 2) << '\n';
  } else {
    print_sheet(id, sheet, console.out);
  }
  if (sheet.unmet) return ExitStatus::violated;
  const auto is_unknown = [](const auto& inequality) { return inequality.second == solver::Finding::unknown; };
  return std::ranges::any_of(sheet.inequalities, is_unknown) ? ExitStatus::no_verdict : ExitStatus::held;
}

}  // namespace touchstone::cli
