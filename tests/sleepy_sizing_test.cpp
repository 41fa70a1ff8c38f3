#include "impl/registry.hpp"
#include "impl/sim/campaign.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

Json sized(const std::string& flags) { return command("params --json " + flags).json(); }
double depth_for(const std::string& flags) { return sized(flags)["figures"]["depth"].get<double>(); }

// A run has many blocks, so this asks more than the target does.
void hold_forks_to(double target, const std::vector<Json>& results) {
  for (const Json& result : results) {
    const auto runs = result["runs"].get<std::uint64_t>();
    const ClaimTotals consistent{nullptr, 1 - target, runs, runs - result["excused"].get<std::uint64_t>()};
    BOOST_TEST(consistent.p_value() > 1e-3);
  }
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(sleepy_sizing, Scratch)

BOOST_AUTO_TEST_CASE(every_adversary_is_held_to_the_target) {
  const std::string sizing = "--honest 0.8 --failure 1e-2 --set n=5 --set stakes=equal --set delta=1";
  hold_forks_to(1e-2, attack_sized("sleepy", sizing + " --set steps=300", "--runs 20 --jobs 1"));
  hold_forks_to(1e-2,
                {command("check --json --scenario sized.toml --adversary best-fork --runs 600 --jobs 1").result()});
  hold_forks_to(1e-2, attack_sized("sleepy-adaptive", sizing + " --set keys=16 --set steps=500", "--runs 6 --jobs 1"));
  for (const char* grinder : {"grind-keys", "late-keys"})
    hold_forks_to(
        1e-2, {command(text("check --json --scenario sized.toml --runs 60 --jobs 1 --adversary ", grinder)).result()});
}

// Mining ahead with balancing needs 45 and 99 blocks, and 55 and 116 if it also wins every tie.
BOOST_AUTO_TEST_CASE(the_depth_is_within_twice_what_an_attack_needs) {
  const std::string flags = "sleepy --honest 0.7 --set delta=1 --failure ";
  BOOST_TEST(depth_for(flags + "1e-3") >= 55);
  BOOST_TEST(depth_for(flags + "1e-3") <= 2 * 45);
  BOOST_TEST(depth_for(flags + "1e-6") >= 116);
  BOOST_TEST(depth_for(flags + "1e-6") <= 2 * 99);
}

BOOST_AUTO_TEST_CASE(the_depth_is_the_least_that_meets_the_target) {
  const std::string flags = "sleepy --honest 0.75 --set delta=2 ";
  const auto depth = static_cast<int>(depth_for(flags + "--failure 1e-4"));
  BOOST_TEST(sized(text(flags, "--set depth=", depth))["failure"].get<double>() <= 1e-4);
  BOOST_TEST(sized(text(flags, "--set depth=", depth - 1))["failure"].get<double>() > 1e-4);
}

BOOST_AUTO_TEST_CASE(each_power_of_the_adversary_costs_depth) {
  const std::string flags = " --honest 0.8 --failure 1e-3 --set rate=0.05 --set n=10 --set delta=";
  const double plain = depth_for("sleepy" + flags + "1");
  BOOST_TEST(depth_for("sleepy" + flags + "3") > plain);
  BOOST_TEST(depth_for("sleepy" + flags + "1 --set offset=1") > depth_for("sleepy" + flags + "3"));
  const double adaptive = depth_for("sleepy-adaptive" + flags + "1 --set keys=1");
  BOOST_TEST(adaptive > plain);
  BOOST_TEST(depth_for("sleepy-adaptive" + flags + "1 --set keys=1000") > 2 * adaptive);
}

BOOST_AUTO_TEST_CASE(what_no_depth_can_be_given_for_is_refused) {
  for (const auto& [flags, why] : {std::pair("sleepy-adaptive --set n=400 --set delta=1", "T_0 >= cLN"),
                                   {"sleepy --set sleep=adaptive", "put to sleep"},
                                   {"sleepy --set delta=1 --set delay=2", "Theorem 11"}}) {
    const Reply reply = command(text("params ", flags, " --honest 0.7 --failure 1e-6 -o none.toml"));
    BOOST_TEST(reply.status == 1);
    BOOST_TEST(contains(reply.out, why));
  }
  BOOST_TEST(!std::filesystem::exists("none.toml"));
}

// With --log_level=message this prints what it measures.
BOOST_AUTO_TEST_CASE(the_best_fork_comes_between_the_other_attacks_and_the_bound) {
  const auto attack = [](const char* adversary) {
    Scenario scenario = scenario_of(find_subject("sleepy"), {"n=10", "stakes=equal", "corrupt=0.3", "awake=1",
                                                             "delta=1", "offset=0", "steps=400", "depth=20"});
    scenario.adversary = &scenario.subject->adversary(adversary);
    return run_campaign(scenario, {.runs = 500});
  };
  const Totals best = attack("best-fork");
  const PremiseTotals& premise = best.premises.front();
  BOOST_TEST_MESSAGE(best.excused << " runs forked, " << premise.failures << " had room to, and the bound is "
                                  << premise.expected());
  BOOST_TEST(best.violated == 0U);
  BOOST_TEST(best.excused > 3 * attack("deep-fork").excused);
  BOOST_TEST(5 * best.excused > premise.failures);
  BOOST_TEST(static_cast<double>(premise.failures) < premise.expected());
}

BOOST_AUTO_TEST_SUITE_END()
