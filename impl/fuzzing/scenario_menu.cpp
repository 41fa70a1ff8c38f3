#include "impl/fuzzing/scenario_menu.hpp"

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// In units of `cost_of_run`.
constexpr double usual_cost = 1e4;
constexpr double most_cost = 3e5;

void change_a_setting(Scenario& scenario, Choices& choices) {
  const Setting& setting = choices.pick(scenario.subject->protocol.settings);
  const auto number = static_cast<std::int64_t>(choices.below(256));
  std::int64_t value = number < 128 ? number % 16 : (number - 127) * (number - 127) / 4;
  if (setting.kind == Setting::Kind::share) value = number * Share::whole / 250;
  if (setting.kind == Setting::Kind::word) value = number % static_cast<std::int64_t>(setting.words.size());
  scenario.settings.set(setting.name, setting.format(std::clamp(value, setting.min, setting.max)));
}

bool halve_the_length(Scenario& scenario) {
  for (const Setting& setting : scenario.subject->protocol.settings) {
    const std::int64_t value = scenario.settings[setting.name];
    if (!setting.shrinks || value <= std::max<std::int64_t>(setting.min, 2)) continue;
    scenario.settings.set(setting.name, setting.format(std::max(setting.min, (value + 1) / 2)));
    return true;
  }
  return false;
}

// Null if no length is cheap enough.
std::unique_ptr<Instance> affordable_instance(Scenario& scenario, double wanted_cost) {
  while (true) {
    auto instance = scenario.subject->protocol.instantiate(scenario.settings);
    const double cost = cost_of_run(*instance, scenario.crypto);
    if (cost > wanted_cost && halve_the_length(scenario)) continue;
    return cost <= most_cost ? plainest_instance(scenario) : nullptr;
  }
}

}  // namespace

ScenarioMenu::ScenarioMenu(const Subject& subject, const std::optional<std::string>& only) : subject_(subject) {
  if (only) only_ = load_scenario(*only).scenario;
  if (only_ && only_->subject != &subject) throw InputError(quote(*only), " is no scenario of ", subject.protocol.id);
  for (ScenarioFile& file : stored_scenarios()) {
    if (file.scenario.subject == &subject) stored_.push_back(std::move(file));
  }
}

std::optional<ScenarioMenu::Order> ScenarioMenu::order(ByteView input) const {
  if (only_) return Order{*only_, true, input};
  const ByteView header = input.first(std::min(header_size, input.size()));
  ByteChoices choices(header, fingerprint(header));
  Order order{Scenario(subject_), true, input.subspan(header.size())};
  Scenario& scenario = order.scenario;
  if (choices.chance(1, 8) && !stored_.empty()) {
    const ScenarioFile& file = choices.pick(stored_);
    scenario = file.scenario;
    order.must_hold = file.expect == Verdict::held;
  }
  if (choices.chance(1, 8)) scenario.settings.variant = Variant::as_published;
  if (choices.chance(1, 128)) scenario.crypto = CryptoKind::real;
  const double wanted_cost = choices.chance(1, 16) ? most_cost : usual_cost;
  try {
    for (int changes = 0; changes < 4 && choices.chance(1, 2); ++changes) change_a_setting(scenario, choices);
    scenario.settings.complete(choices);
    const auto instance = affordable_instance(scenario, wanted_cost);
    if (!instance) return std::nullopt;
    order.must_hold &= scenario.settings.variant == Variant::repaired && instance->warnings().empty();
    return order;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace touchstone
