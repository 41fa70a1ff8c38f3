#include <cmath>

#include "spec/algorand/risks.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

constexpr double target = 1e-2;

Json row_of(const Json& rows, std::string_view name) {
  const auto found =
      std::ranges::find(rows, name, [&](const Json& one) { return one["invariant"].get<std::string>(); });
  return found == rows.end() ? Json() : *found;
}

// Up to four deviations above it.
void require_within_target(double failures, double draws) {
  BOOST_TEST(failures <= target * draws + 4 * std::sqrt(target * draws), failures << " of " << draws);
}

void attack_committees(const std::string& id, std::string_view premise) {
  double failures = 0;
  double draws = 0;
  for (const Json& result :
       attack_sized(id, "--honest 0.8 --failure 0.01",
                    "--jobs 1 --runs 20 --set n=5 --set stakes=equal --set rounds=3 --set lazy=0")) {
    const Json row = row_of(result["premises"], premise);
    require_within_target(row["failures"], row["draws"]);
    failures += row["failures"].get<double>();
    draws += row["draws"].get<double>();
  }
  BOOST_TEST(failures > 0);
  require_within_target(failures, draws);
}

void attack_loops(const std::string& id) {
  const std::string sizing = "--set n=7 --set t=2 --failure 0.01";
  const double loops = command(text("params --json ", id, " ", sizing)).json()["figures"]["loops"];
  double all_trials = 0;
  for (const Json& result : attack_sized(id, sizing, "--jobs 1 --runs 1500")) {
    const Json claim = row_of(result["claims"], "section-3.4-loop-agreement");
    if (claim.is_null()) continue;  // This adversary never kept the players apart until a coin.
    const double trials = claim["trials"];
    all_trials += trials;
    const double needed = 1 - std::pow(target, 1 / loops);
    BOOST_TEST(claim["successes"].get<double>() >= needed * trials - 2 * std::sqrt(trials));
  }
  BOOST_TEST(all_trials > 30);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(algorand_sizing, Scratch)

BOOST_AUTO_TEST_CASE(steps_of_algorand1_are_sound) { attack_committees("algorand1", "section-5.1-sound-committees"); }
BOOST_AUTO_TEST_CASE(steps_of_algorand2_are_sound) { attack_committees("algorand2", "section-6.1-sound-committees"); }

BOOST_AUTO_TEST_CASE(the_loops_of_bba_bring_agreement) { attack_loops("bba"); }
BOOST_AUTO_TEST_CASE(the_loops_of_ba_bring_agreement) { attack_loops("ba"); }

BOOST_AUTO_TEST_CASE(m_is_enough_against_early_coins_only_as_corrected) {
  const auto reply = [](const std::string& variant) {
    command(text("params algorand1 -o sized.toml --honest 0.8 --committee 1500 --failure 0.01", variant));
    return command(
        "check --json --jobs 1 --scenario sized.toml --adversary coin-peek --runs 80 --set n=10 --set stakes=equal "
        "--set sortition=copies --set lazy=0 --set newcomers=0 --set lambda=10");
  };
  const Json row = row_of(reply("").result()["premises"], "lemma-5.3-lucky-coin");
  require_within_target(row["failures"], row["draws"]);
  BOOST_TEST(contains(reply(" --variant as-published").result()["violations"].dump(), "lemma-5.3-lucky-coin"));
}

// One malicious leader has probability 1 - h. With x - 1 of them it has x seeds, of which not all may be honest.
BOOST_AUTO_TEST_CASE(lemma_5_6_for_one_and_two_leaders) {
  constexpr double h = 0.8;
  double two = 0;
  for (int x = 2; x < 60; ++x) two += std::pow(1 - h, x - 1) * h * (1 - std::pow(h, x));
  BOOST_TEST(algorand::seed_is_foreseen(h, 0) == 1 - h, boost::test_tools::tolerance(1e-9));
  BOOST_TEST(algorand::seed_is_foreseen(h, 1) == two, boost::test_tools::tolerance(1e-9));
  BOOST_TEST(algorand::seed_is_foreseen(h, 40) < 1e-12);
  BOOST_TEST(algorand::seed_is_foreseen(h, 70) < 1e-18);
}

BOOST_AUTO_TEST_SUITE_END()
