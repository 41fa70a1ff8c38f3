#include "impl/solver/params/calculators.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "impl/library/user_program.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::solver {
namespace {

struct Calculator {
  std::string_view protocol;
  void (*fill)(Sheet&);
};

constexpr auto calculators = std::to_array<Calculator>({
    {"bba", size_coin_loops},
    {"ba", size_coin_loops},
    {"algorand1", size_first_algorand},
    {"algorand2", size_second_algorand},
    {"sleepy", size_sleepy},
    {"sleepy-adaptive", size_sleepy},
    {"instant-committee", size_instant},
    {"instant-gradecast", size_instant},
    {"instant-bba", size_instant},
    {"instant-gc", size_instant},
    {"instant", size_instant},
    {"vdf-consensus", size_vdf_consensus},
    {"clock-sync", size_partial_synchrony},
    {"psync-bba", size_partial_synchrony},
    {"clock-sync-sublinear", size_partial_synchrony},
    {"psync-bba-sublinear", size_partial_synchrony},
    {"yabba", size_enig},
    {"freeze", size_freeze},
    {"wba", size_enig},
    {"enig-hbd", size_enig},
    {"enig-sps", size_enig},
});

// What was given can keep a search from the target.
void hold_to_target(Sheet& sheet, double target) {
  std::vector<std::string> counted;
  for (const Condition& condition : sheet.conditions) {
    const std::string risk = fmt::format("'{}' fails with {:.3e}", condition.name, condition.probability);
    if (condition.is_in_failure) {
      counted.push_back(risk);
    } else if (condition.probability > target) {
      sheet.notes.push_back(text(risk, ", which is above the target but no part of `failure`"));
    }
  }
  if (sheet.failure() > target) sheet.refuse(fmt::format("{}, so {:g} is not met", joined(counted, " and "), target));
}

void require_calculators() { library::require_built_in("`params`", "formulas for their failure probabilities"); }

}  // namespace

std::vector<std::string_view> calculable_protocols() {
  require_calculators();
  std::vector<std::string_view> ids;
  for (const Calculator& calculator : calculators) ids.push_back(calculator.protocol);
  return ids;
}

Sheet calculate(std::string_view protocol, const Settings& given, std::optional<double> target) {
  require_calculators();
  const auto* calculator = std::ranges::find(calculators, protocol, &Calculator::protocol);
  if (calculator == calculators.end()) {
    throw InputError(protocol,
                     " has no lottery and no timing constraint to size. These have: ", joined(calculable_protocols()));
  }
  Sheet sheet{given, target};
  if (const auto total = sheet.total_stake())
    sheet.population = text(given.stake_table->size(), " holders of ", *total, " units of stake");
  calculator->fill(sheet);
  if (target) hold_to_target(sheet, *target);
  return sheet;
}

}  // namespace touchstone::solver
