#pragma once

#include <span>
#include <string_view>

namespace touchstone {

struct StoredScenario {
  std::string_view name;
  std::string_view content;
};

// The files of scenarios/, which the build compiles in.
std::span<const StoredScenario> stored_scenario_texts();

}  // namespace touchstone
