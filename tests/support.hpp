#pragma once

#include <filesystem>

#include <boost/test/unit_test.hpp>

#include "impl/files/json.hpp"
#include "impl/sim/scenario.hpp"

namespace touchstone::testing {

std::string source_path(std::string_view relative);
std::string read(const std::string& path);
Digest digest_from(std::string_view hex);
// Settings are given as "key=value".
Scenario scenario_of(const Subject& subject, const std::vector<std::string>& settings);

// Whether one of so many runs breaks the invariant with its premise true, or they refute it together.
bool is_violated(const Scenario& scenario, std::string_view invariant, std::uint64_t runs);

struct Reply {
  int status;
  std::string out;
  std::string err;

  [[nodiscard]] Json json() const { return parse_json(out); }
  [[nodiscard]] Json result() const { return json()["results"][0]; }
};

// The whole program, in process. Words are separated by spaces.
Reply command(const std::string& line, const std::string& input = "");

// Has `params ID SIZING` write a scenario, and sets each adversary on it with the flags `campaign`. All must hold.
std::vector<Json> attack_sized(const std::string& id, const std::string& sizing, const std::string& campaign);

// A fixture that works in an empty folder of its own.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
  std::string folder_;
};

boost::test_tools::assertion_result contains(const std::string& whole, const std::string& part);

template <class Error, class Action>
boost::test_tools::assertion_result fails_with(const std::string& part, const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return contains(error.what(), part);
  }
  return contains("(nothing was thrown)", part);
}

}  // namespace touchstone::testing
