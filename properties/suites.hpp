#pragma once

#include <functional>
#include <map>

#include <rapidcheck.h>

#include "spec/model/settings.hpp"

namespace touchstone::properties {

struct Parameters {
  std::map<std::string, std::string> settings;
  std::vector<std::uint64_t> stakes;  // Empty for none.

  std::int64_t set(const char* name, std::int64_t value) {
    settings[name] = std::to_string(value);
    return value;
  }
};
void showValue(const Parameters& parameters, std::ostream& out);

// By name; each returns whether it passed.
using Suites = std::map<std::string, std::function<bool(Variant)>>;

// Over generated parameters, keys and choices: no run is violated, and each run's trace replays exactly.
// Each parameter case gets `runs_a_case` runs, which differ in their keys and in the choices past the generated ones.
bool check_protocol(std::string_view id, Variant variant, const rc::Gen<Parameters>& parameters, int runs_a_case);

// Uniform from `least` to `most` whatever RapidCheck's size is, and shrinking towards `least`.
inline std::int64_t draw(std::int64_t least, std::int64_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

bool check_ghost();
bool check_justifications(Variant variant);

void add_algorand_suites(Suites& suites);
void add_sleepy_suites(Suites& suites);
void add_delay_suites(Suites& suites);
void add_enig_suites(Suites& suites);
void add_crypto_suites(Suites& suites);

}  // namespace touchstone::properties
