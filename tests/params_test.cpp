#include <cmath>

#include "impl/files/disk.hpp"
#include "impl/registry.hpp"
#include "impl/solver/params/calculators.hpp"
#include "spec/model/distribution.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

Json params_of(const std::string& flags) { return command(text("params --json ", flags)).json(); }

bool is_about(const Json& found, double expected) { return std::abs(found.get<double>() / expected - 1) < 0.004; }

// An exact binomial test, on both sides, at a false-alarm rate of 1e-9 each.
void require_rate(std::int64_t seen, std::uint64_t trials, double calculated) {
  constexpr std::uint64_t whole = 1'000'000'000;
  const auto law = Distribution::binomial(trials, static_cast<std::uint64_t>(calculated * whole), whole);
  BOOST_TEST_MESSAGE(seen << " of " << trials << ", and calculated " << calculated);
  BOOST_TEST(law.below(seen + 1) > 1e-9);
  BOOST_TEST(law.at_least(seen) > 1e-9);
}

// Algorand'2 at h = 0.9, by plain sums over every threshold.
double least_failure_at(std::int64_t committee) {
  const auto good = Distribution::poisson(0.9 * static_cast<double>(committee), {1e-20});
  const auto bad = Distribution::poisson(0.1 * static_cast<double>(committee), {1e-20});
  double least = 1;
  for (std::int64_t threshold = 1; threshold <= committee; ++threshold) {
    double sum = good.below(threshold + 1);
    for (std::int64_t b = bad.least(); b <= bad.most(); ++b) sum += bad.exactly(b) * good.at_least(2 * (threshold - b));
    least = std::min(least, sum);
  }
  return least;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(params, Scratch)

BOOST_AUTO_TEST_CASE(fault_2) {
  const Json printed = params_of("algorand2 --honest 0.8 --committee 4000 --threshold 2760");
  BOOST_TEST(is_about(printed["conditions"]["good > t_H"], 8.94e-16));
  BOOST_TEST(is_about(printed["conditions"]["good + 2 bad < 2 t_H"], 9.82e-19));
  BOOST_TEST(is_about(printed["failure"], 8.95e-16));
  const Json least = params_of("algorand2 --honest 0.8 --failure 1e-18");
  BOOST_TEST(least["committee"] == 4522);
  BOOST_TEST(least["threshold"] == 3099);
}

BOOST_AUTO_TEST_CASE(fault_3_and_theorem_5_1) {
  const Json printed = params_of("algorand1 --honest 0.8 --committee 1500 --failure 1e-12 --variant as-published");
  BOOST_TEST(printed["failure"] < 1e-12);
  BOOST_TEST(is_about(printed["conditions"]["good >= t_H, for the time bounds (fault 3)"], 1.55e-9));
  BOOST_TEST(printed["settings"]["m"] == "183");
  BOOST_TEST(is_about(printed["figures"]["p_h"], 0.7424));
  BOOST_TEST(is_about(printed["figures"]["round_lambdas"], 12.7));
}

BOOST_AUTO_TEST_CASE(instant_at_sixty_percent) {
  const Json least = params_of("instant --honest 0.6 --failure 5e-9");
  BOOST_TEST(least["committee"] == 805);
  BOOST_TEST(least["figures"]["committee_by_bound"] == 937);
  BOOST_TEST(least["settings"]["k"] == "67");
}

BOOST_AUTO_TEST_CASE(fault_10) {
  const Json figures = params_of("vdf-consensus --set fastest=10 --set adversary_pace=1 --set delta=1")["figures"];
  BOOST_TEST(figures["least_epoch_deltas"] == 58'564);
  BOOST_TEST(figures["epoch"] > 58'564);
}

BOOST_AUTO_TEST_CASE(one_seat_fewer_misses_the_target) {
  for (const char* flags : {"algorand1", "enig-sps", "vdf-consensus --set epsilon=0.3"}) {
    const std::string request = text(flags, " --honest 0.8 --failure 1e-6");
    const std::int64_t least = params_of(request)["committee"];
    BOOST_TEST(params_of(text(request, " --committee ", least))["feasible"] == true, flags);
    BOOST_TEST(params_of(text(request, " --committee ", least - 1))["feasible"] == false, flags);
  }
}

BOOST_AUTO_TEST_CASE(the_search_is_not_misled_where_failure_rises_with_n) {
  const auto failure = [](std::uint64_t n) {
    return Distribution::binomial(n, 2, 5).at_least(static_cast<std::int64_t>((n + 1) / 2));
  };
  for (const char* target : {"0.3", "0.02", "1e-3", "1e-5"}) {
    std::uint64_t least = 1;
    while (failure(least) > std::stod(target)) ++least;
    BOOST_TEST(failure(least + 1) > std::stod(target));
    BOOST_TEST(params_of(text("instant --honest 0.6 --failure ", target))["committee"] == least);
  }
}

BOOST_AUTO_TEST_CASE(the_search_finds_what_a_full_scan_finds) {
  std::vector<double> failures{1};
  for (std::int64_t committee = 1; committee <= 250; ++committee) failures.push_back(least_failure_at(committee));
  for (const char* target : {"0.5", "0.1", "0.01", "0.002"}) {
    const auto first = std::ranges::find_if(failures, [&](double failure) { return failure <= std::stod(target); });
    const Json found = params_of(text("algorand2 --honest 0.9 --failure ", target));
    BOOST_TEST_REQUIRE(found["committee"] == first - failures.begin());
    BOOST_TEST(is_about(found["failure"], *first));
  }
}

BOOST_AUTO_TEST_CASE(a_small_population_needs_a_smaller_committee) {
  write_file("few.csv", "1000\n2000\n2000\n");
  write_file("many.csv", "9000000000000000000\n9000000000000000000\n");
  for (const char* protocol : {"algorand1", "algorand2", "instant"}) {
    const std::string request = text(protocol, " --honest 0.8 --failure 1e-18");
    const Json unbounded = params_of(request)["committee"];
    BOOST_TEST(params_of(request + " --stake few.csv")["committee"] < unbounded);
    BOOST_TEST(params_of(request + " --stake many.csv")["committee"] == unbounded);
  }
}

BOOST_AUTO_TEST_CASE(check_runs_every_scenario_that_it_writes) {
  write_file("stakes.csv", "100000\n200000\n300000\n400000\n");
  for (const std::string_view id : solver::calculable_protocols()) {
    const char* stake = find_subject(id).protocol.takes_stake_table ? " --stake stakes.csv" : "";
    const Json sheet = params_of(text(id, " --honest 0.9 --failure 1e-9 -o out/least.toml", stake));
    BOOST_TEST(sheet["failure"] <= 1e-9, id);
    const Reply reply = command("check --scenario out/least.toml --runs 1 --jobs 1 --json");
    BOOST_TEST_REQUIRE(reply.status == 0, id << reply.err);
    BOOST_TEST(reply.result()["settings"] == sheet["settings"]);
  }
}

BOOST_AUTO_TEST_CASE(instant_cores_fail_as_often_as_calculated) {
  write_file("stakes.csv", "3\n3\n3\n3\n3\n3\n3\n3\n3\n3\n");
  const std::string flags = "instant-committee --set corrupt=0.4 --set awake=1 --set committee=12 --stake stakes.csv";
  const Json result = command(text("check --json --jobs 1 --runs 3000 --adversary slowest ", flags)).result();
  const auto claim =
      std::ranges::find(result["claims"], "lemma-1-core-rate", [](const Json& one) { return one["invariant"]; });
  BOOST_TEST_REQUIRE((claim != result["claims"].end()));
  const std::int64_t trials = (*claim)["trials"];
  require_rate(trials - (*claim)["successes"].get<std::int64_t>(), 3000, params_of(flags)["failure"]);
}

// With nobody corrupt, a round is late, and so excused, just if step 4 has under t_H seats.
BOOST_AUTO_TEST_CASE(algorand_runs_are_excused_as_often_as_calculated) {
  const std::string flags = "algorand1 --set corrupt=0 --set committee=40 --set threshold=36 --set sortition=binomial";
  const std::string campaign = " --runs 2000 --adversary slowest --set n=4 --set rounds=1 --set lazy=0 --set m=30";
  const Json result = command(text("check --json --jobs 1 ", flags, campaign)).result();
  BOOST_TEST(result["violated"] == 0);
  require_rate(result["excused"], 2000, params_of(flags)["conditions"]["good >= t_H, for the time bounds (fault 3)"]);
}

BOOST_AUTO_TEST_CASE(an_infeasible_request_names_its_condition_and_writes_nothing) {
  for (const auto& [flags, part] : {std::pair("algorand2 --honest 0.66 --failure 1e-9", "h > 2/3"),
                                    {"algorand2 --honest 0.67 --failure 1e-9", "'good > t_H' fails with"},
                                    {"algorand2 --committee 500 --failure 1e-18", "1e-18 is not met"},
                                    {"algorand2 --threshold 2000", "good + 2 bad < 2 t_H"},
                                    {"algorand1 --threshold 800", "Lemma 5.5"},
                                    {"instant --honest 0.5 --failure 1e-9", "h > 1/2"},
                                    {"sleepy --honest 0.7 --set rate=0.2", "1 - 2 pN Delta"},
                                    {"vdf-consensus --set padding=no --set slowest=4", "inequality (16)"},
                                    {"vdf-consensus --set broken=3", "inequality (3)"},
                                    {"psync-bba --variant as-published", "Lemma B.14"},
                                    {"yabba --set n=6 --set t=2", "t < n/3"},
                                    {"bba --set n=5 --variant as-published", "two quorums"}}) {
    const Reply reply = command(text("params -o none.toml ", flags));
    BOOST_TEST(reply.status == 1, flags);
    BOOST_TEST(contains(reply.out.substr(reply.out.find("infeasible: ")), part));
  }
  BOOST_TEST(!std::filesystem::exists("none.toml"));
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
  write_file("tiny.csv", "5\n5\n");
  for (const auto& [flags, part] : {std::pair("", "name a protocol"),
                                    {"gc", "no lottery"},
                                    {"instant --failure nan", "--failure: 'nan'"},
                                    {"instant --failure 1", "--failure"},
                                    {"instant --honest 80", "--honest: '80'"},
                                    {"instant --honest 0.8 --set corrupt=0.1", "keep one"},
                                    {"instant --threshold 3", "no setting 'threshold'"},
                                    {"algorand2 --stake tiny.csv", "cannot fill 4000"},
                                    {"algorand2 --set sortition=copies", "must be binomial"},
                                    {"bba --stake tiny.csv", "no stake file"}}) {
    const Reply reply = command(text("params ", flags));
    BOOST_TEST(reply.status == 2, flags);
    BOOST_TEST(contains(reply.err, part));
  }
}

BOOST_AUTO_TEST_SUITE_END()
