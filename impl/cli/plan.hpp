#pragma once

#include "impl/cli/commands.hpp"
#include "impl/files/scenario_file.hpp"

namespace touchstone::cli {

// One protocol to run, as the flags and any scenario file describe it. Flags win over the file.
struct Plan {
  Scenario scenario;
  std::uint64_t seed = 1;
  std::optional<ScenarioFile> file{};
  std::size_t stake_decimals = 0;
  std::vector<std::string> warnings{};

  [[nodiscard]] Result result(Totals totals, double seconds) const;
};

// Checks everything, and prints the warnings, before anything runs. A setting, an adversary or a stake file applies to
// each chosen protocol that has a use for it.
std::vector<Plan> make_plans(const Selection& selection, const Console& console);

}  // namespace touchstone::cli
