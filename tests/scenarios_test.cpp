#include "impl/files/scenario_file.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

BOOST_FIXTURE_TEST_SUITE(scenarios, Scratch)

BOOST_AUTO_TEST_CASE(each_stored_scenario_has_its_expected_outcome_and_its_trace_replays) {
  for (const ScenarioFile& file : stored_scenarios()) {
    BOOST_TEST_CONTEXT(file.name) {
      const Reply reply = command("check --json --scenario " + file.name);
      const Json result = reply.result();
      BOOST_TEST(reply.status == (file.expect == Verdict::held ? 0 : 1));
      for (const std::string& situation : file.reaches) BOOST_TEST(result["reached"][situation] > 0);
      if (file.expect == Verdict::violated)
        BOOST_TEST(contains(result["violations"].dump(), text('"' + file.invariant, "\"")));
      for (const Json& violation : result["violations"]) {
        if (violation["trace"].is_null()) continue;
        const Reply again = command("replay --json " + violation["trace"].get<std::string>());
        BOOST_TEST(again.status == 1);
        BOOST_TEST(again.result()["violations"][0]["explanation"] == violation["explanation"]);
        BOOST_TEST(!contains(again.err, "differs"));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(each_repair_survives_the_attack_that_breaks_the_printed_rule) {
  for (const ScenarioFile& file : stored_scenarios()) {
    if (file.scenario.settings.variant != Variant::as_published) continue;
    BOOST_TEST(command("check --variant default --scenario " + file.name).status == 0, file.name);
  }
}

BOOST_AUTO_TEST_CASE(grinding_makes_honest_leaders_rarer_than_their_share) {
  const Json claims = command("check --json --scenario algorand1-seed-grinding").result()["claims"];
  const Json claim =
      *std::ranges::find(claims, "theorem-5.1-honest-leader-rate", [](const Json& one) { return one["invariant"]; });
  BOOST_TEST(claim["successes"].get<double>() / claim["trials"].get<double>() < 0.77);  // 0.8 is 4.7 deviations away.
}

BOOST_AUTO_TEST_CASE(a_sample_of_version_1_reads_whole) {
  const ScenarioFile file = load_scenario(source_path("tests/samples/scenario-v1.toml"));
  BOOST_TEST(file.scenario.settings["corrupt"] == 150'000);
  BOOST_TEST(file.scenario.settings.written("sortition") == "copies");
  BOOST_TEST(file.scenario.adversary->name == "withhold");
  BOOST_CHECK(file.scenario.settings.variant == Variant::as_published && file.expect == Verdict::held);
  const Json result = command("check --json --scenario " + source_path("tests/samples/scenario-v1.toml")).result();
  BOOST_TEST(result["total_stake"] == "6525000");
  BOOST_TEST(result["runs"] == 3);
  BOOST_TEST(result["seed"] == "7");
}

BOOST_AUTO_TEST_SUITE_END()
