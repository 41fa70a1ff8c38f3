// Usage: properties [--as-published] [SUITE...]. RC_PARAMS sets the seed and the number of cases.

#include <cstdlib>
#include <iostream>

#include "properties/suites.hpp"

int main(int argc, char** argv) {
  using namespace touchstone;
  setenv("RC_PARAMS", "seed=1 max_success=300", 0);
  properties::Suites suites;
  properties::add_algorand_suites(suites);
  properties::add_sleepy_suites(suites);
  properties::add_delay_suites(suites);
  properties::add_enig_suites(suites);
  properties::add_crypto_suites(suites);

  std::vector<std::string> names(argv + 1, argv + argc);
  const Variant variant = std::erase(names, "--as-published") > 0 ? Variant::as_published : Variant::repaired;
  if (names.empty()) {
    for (const auto& suite : suites) names.push_back(suite.first);
  }
  bool passed = true;
  for (const std::string& name : names) {
    if (!suites.contains(name)) {
      std::cerr << "error: there is no suite '" << name << "'\n";
      return 2;
    }
    passed = suites[name](variant) && passed;
  }
  return passed ? 0 : 1;
}
