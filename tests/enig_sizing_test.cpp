#include <cmath>

#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

// Four standard deviations are allowed for.
bool is_within(double failures, double trials, double target) {
  return failures <= target * trials + 4 * std::sqrt(target * trials);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(enig_sizing, Scratch)

BOOST_AUTO_TEST_CASE(a_sized_committee_fails_no_more_often_than_asked) {
  for (const char* id : {"yabba", "freeze", "wba", "enig-hbd", "enig-sps"}) {
    const char* runs = std::string_view(id).starts_with("enig") ? "--runs 8 --set rounds=2" : "--runs 40";
    double failures = 0;
    double steps = 0;
    for (const Json& result : attack_sized(id, "--failure 1e-2 --set n=6 --set t=1", std::string("--jobs 1 ") + runs)) {
      for (const Json& premise : result["premises"]) {
        failures += premise["failures"].get<double>();
        if (premise["invariant"] == "appendix-b-enough-honest-seats") steps += premise["draws"].get<double>();
      }
    }
    BOOST_TEST(steps > 1000, id);
    BOOST_TEST(is_within(failures, steps, 1e-2), id << ": " << failures << " of " << steps);
  }
}

BOOST_AUTO_TEST_CASE(the_sized_phases_bring_agreement_against_every_adversary) {
  const std::string sizing = "--failure 0.25 --set committee=0 --set n=4";
  BOOST_TEST_REQUIRE(contains(command("params yabba --json " + sizing).json()["figures"].dump(), R"("phases":3)"));
  double most = 0;
  for (const Json& result : attack_sized("yabba", sizing, "--jobs 1 --runs 300 --set asynchrony=0 --set values=2")) {
    most = std::max(most, result["reached"]["third-contested-phase"].get<double>());
  }
  BOOST_TEST(is_within(most, 300, 0.25), most);
  BOOST_TEST(most > 300 * 0.25 / 3, "no adversary comes near the bound: " << most);
}

BOOST_AUTO_TEST_SUITE_END()
