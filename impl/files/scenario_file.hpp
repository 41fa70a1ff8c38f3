#pragma once

#include "impl/sim/scenario.hpp"

namespace touchstone {

inline constexpr std::int64_t scenario_version = 1;
inline constexpr std::size_t max_scenario_bytes = 65536;
inline constexpr std::size_t max_scenario_line = 1000;  // This also bounds the nesting of dotted keys.

// A scenario as docs/formats.md defines it, with what its author expects of it.
struct ScenarioFile {
  std::string name;
  Scenario scenario;
  std::string summary{};
  std::optional<std::string> stake_path{};
  std::optional<std::string> stake_column{};
  std::optional<std::string> stake_decimal{};
  std::optional<std::uint64_t> runs{};
  std::optional<std::uint64_t> seed{};
  Verdict expect = Verdict::held;
  std::string invariant{};             // The one that it expects to see violated.
  std::vector<std::string> reaches{};  // Situations that it expects to reach.
};

// These throw InputError.
ScenarioFile parse_scenario(std::string name, std::string_view content);
// A stored scenario's name, or a path.
ScenarioFile load_scenario(const std::string& name_or_path);

std::vector<ScenarioFile> stored_scenarios();

}  // namespace touchstone
