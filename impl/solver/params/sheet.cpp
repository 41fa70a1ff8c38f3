#include "impl/solver/params/sheet.hpp"

#include <algorithm>
#include <numeric>

#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone::solver {
namespace {

struct FirstValue final : Picker {
  std::int64_t among(std::initializer_list<std::int64_t> values) override { return *values.begin(); }
};

}  // namespace

Settings with_defaults(Settings settings) {
  FirstValue first;
  settings.complete(first);
  return settings;
}

std::int64_t Sheet::setting(std::string_view name) {
  settings.set(name, with_defaults(settings).written(name));
  return settings[name];
}

void Sheet::choose(std::string_view name, std::int64_t value) {
  try {
    settings.set(name, text(value));
  } catch (const InputError& error) {
    refuse(text("the target needs more than the simulator can run: ", error.what()));
  }
}

bool Sheet::require(const std::string& inequality, const std::function<Truth(Lemma&)>& state) {
  const Finding finding = prover->judge({inequality, "", state}, settings.variant).finding;
  inequalities.emplace_back(inequality, finding);
  if (finding == Finding::refuted) refuse(text("these parameters break ", inequality));
  return finding != Finding::refuted;
}

void Sheet::refuse(const std::string& why) {
  if (!unmet) unmet = why;
}

std::optional<Stake> Sheet::total_stake() const {
  if (!settings.stake_table) return std::nullopt;
  return std::accumulate(settings.stake_table->begin(), settings.stake_table->end(), Stake{0});
}

std::optional<double> Sheet::failure() const {
  std::optional<double> sum;
  for (const Condition& condition : conditions) {
    if (condition.is_in_failure) sum = std::min(1.0, sum.value_or(0) + condition.probability);
  }
  return sum;
}

}  // namespace touchstone::solver
