#include "impl/cli/plan.hpp"

#include "impl/files/stake_file.hpp"
#include "impl/registry.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::cli {
namespace {

const Protocol& protocol_of(const Plan& plan) { return plan.scenario.subject->protocol; }

std::vector<Plan> choose_protocols(const Selection& selection) {
  std::vector<Plan> plans;
  if (selection.scenario) {
    const ScenarioFile file = load_scenario(*selection.scenario);
    plans.push_back({file.scenario, file.seed.value_or(1), file});
  }
  for (const std::string& id : selection.protocols) {
    const Subject& subject = find_subject(id);
    if (std::ranges::any_of(plans, [&](const Plan& plan) { return plan.scenario.subject == &subject; })) continue;
    if (selection.scenario) throw InputError("the scenario is for ", protocol_of(plans.front()).id, ", not for ", id);
    plans.push_back({Scenario(subject)});
  }
  if (!plans.empty()) return plans;
  for (const Subject& subject : subjects()) plans.push_back({Scenario(subject)});
  return plans;
}

void assign(std::vector<Plan>& plans, const std::string& assignment) {
  const auto [name, value] = split_assignment(assignment);
  std::vector<std::string_view> known;
  bool used = false;
  for (Plan& plan : plans) {
    for (const Setting& setting : protocol_of(plan).settings) {
      if (std::ranges::find(known, setting.name) == known.end()) known.push_back(setting.name);
    }
    if (!plan.scenario.settings.defines(name)) continue;
    plan.scenario.settings.set(name, value);
    used = true;
  }
  if (!used) throw InputError(unknown_name("setting", name, known));
}

// Of all protocols, it keeps those that have the adversary; a protocol that was asked for must have it.
void choose_adversary(std::vector<Plan>& plans, const std::string& name, bool may_drop) {
  const auto lacks = [&](const Plan& plan) {
    const auto& known = plan.scenario.subject->adversaries;
    return std::ranges::find(known, name, &Adversary::name) == known.end();
  };
  if (may_drop && !std::ranges::all_of(plans, lacks)) std::erase_if(plans, lacks);
  for (Plan& plan : plans) plan.scenario.adversary = &plan.scenario.subject->adversary(name);
}

// A scenario's column and decimal mark describe its own table, so they do not carry over to one that replaces it.
Selection with_scenarios_stakes(Selection selection, const std::optional<ScenarioFile>& file) {
  if (!file || (selection.stake && file->stake_path)) return selection;
  if (!selection.stake) selection.stake = file->stake_path;
  if (!selection.stake_column) selection.stake_column = file->stake_column;
  if (!selection.stake_decimal) selection.stake_decimal = file->stake_decimal;
  return selection;
}

void load_stakes(std::vector<Plan>& plans, const Selection& selection) {
  const StakeFormat format = stake_format(selection.stake, selection.stake_column, selection.stake_decimal);
  if (!selection.stake) return;
  if (std::ranges::none_of(plans, [](const Plan& plan) { return protocol_of(plan).takes_stake_table; })) {
    throw InputError(protocol_of(plans.front()).id,
                     " counts players rather than stake, so it takes no stake file; use --set n=...");
  }
  StakeTable table = read_stake_file(*selection.stake, format);
  const auto stakes = std::make_shared<const std::vector<Stake>>(std::move(table.stakes));
  for (Plan& plan : plans) {
    if (!protocol_of(plan).takes_stake_table) continue;
    plan.scenario.settings.stake_table = stakes;
    plan.stake_decimals = table.decimals;
    plan.warnings = table.warnings;
  }
}

bool has_corruptible_node(const Instance& instance) {
  const Assumptions& model = instance.assumptions();
  return std::ranges::any_of(model.stakes, [&](Stake stake) { return stake > Stake{0} && stake <= model.corruptible; });
}

// Among the default settings a run with nobody corrupt is deliberate, so only a user's stake table is told of a part.
std::optional<std::string> lack_of_corruption(const Scenario& scenario) {
  std::vector<std::unique_ptr<Instance>> instances;
  try {
    instances = sampled_instances(scenario);
  } catch (const InputError&) {
    instances.push_back(plainest_instance(scenario));  // A run that draws impossible settings will say so itself.
  }
  const auto without = static_cast<std::size_t>(
      std::ranges::count_if(instances, [](const auto& instance) { return !has_corruptible_node(*instance); }));
  if (without == 0 || (without < instances.size() && !scenario.settings.stake_table)) return std::nullopt;
  return text("nobody can be corrupted",
              without < instances.size() ? text(" in about ", 100 * without / instances.size(), "% of the runs") : "",
              ", because no node's stake fits the adversary's budget; such runs test only honest nodes");
}

}  // namespace

std::pair<std::string, std::string> split_assignment(const std::string& assignment) {
  const std::size_t sign = assignment.find('=');
  if (sign == std::string::npos) throw InputError("expected key=value, and got ", quote(assignment));
  return {assignment.substr(0, sign), assignment.substr(sign + 1)};
}

Result Plan::result(Totals totals, double seconds) const {
  return {.scenario = scenario,
          .totals = std::move(totals),
          .seed = seed,
          .stake_decimals = stake_decimals,
          .seconds = seconds,
          .warnings = warnings};
}

std::vector<Plan> make_plans(const Selection& selection, const Console& console) {
  std::vector<Plan> plans = choose_protocols(selection);
  if (selection.adversary) choose_adversary(plans, *selection.adversary, selection.protocols.empty());
  for (const std::string& assignment : selection.assignments) assign(plans, assignment);
  load_stakes(plans, with_scenarios_stakes(selection, plans.front().file));

  for (Plan& plan : plans) {
    if (selection.variant) plan.scenario.settings.variant = parse_variant(*selection.variant);
    if (selection.crypto) plan.scenario.crypto = parse_crypto_kind(*selection.crypto);
    if (selection.seed) plan.seed = at_place("--seed", [&] { return parse_integer(*selection.seed); });
    for (std::string& warning : plainest_instance(plan.scenario)->warnings())
      plan.warnings.push_back(std::move(warning));
    if (auto warning = lack_of_corruption(plan.scenario)) plan.warnings.push_back(std::move(*warning));
  }
  for (const Plan& plan : plans) {
    for (const std::string& warning : plan.warnings) console.warn(text(protocol_of(plan).id, ": ", warning));
  }
  return plans;
}

}  // namespace touchstone::cli
