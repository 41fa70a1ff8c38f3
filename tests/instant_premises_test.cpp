#include "spec/instant/invariants.hpp"
#include "tests/broken_instant.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::instant;
using namespace touchstone::testing::broken_instant;

namespace {

using Words = std::vector<std::string>;

// Seven nodes, three of them corrupt. With `committee=7` about one core in three is too small.
Scenario seven_nodes(const Subject& subject, const char* adversary, Words settings) {
  settings.insert(settings.begin(), {"n=7", "stakes=equal", "corrupt=0.43", "awake=1", "delta=1", "budget=fixed"});
  Scenario scenario = scenario_of(subject, settings);
  scenario.adversary = &subject.adversary(adversary);
  return scenario;
}

std::vector<Findings> findings_of(const Scenario& scenario, std::uint64_t runs) {
  std::vector<Findings> all;
  for (std::uint64_t index = 0; index < runs; ++index) all.push_back(run_seeded(scenario, 1, index).outcome.findings);
  return all;
}

std::uint64_t failures(const Findings& findings, const Invariant& premise) {
  const auto draws = std::ranges::find(findings.premises, &premise, &PremiseDraws::premise);
  BOOST_TEST_REQUIRE((draws != findings.premises.end()), premise.name << " was not evaluated");
  return draws->failures;
}

std::vector<std::uint64_t> failures_by_run(const std::vector<Findings>& runs, const Invariant& premise) {
  std::vector<std::uint64_t> all;
  for (const Findings& run : runs) all.push_back(failures(run, premise));
  return all;
}

const Breach* breach_of(const Findings& findings, const Invariant& invariant) {
  const auto found = std::ranges::find(findings.breaches, &invariant, &Breach::invariant);
  return found == findings.breaches.end() ? nullptr : &*found;
}

bool excuses(const std::vector<Findings>& runs, const Invariant& premise, const Invariant& invariant) {
  return std::ranges::any_of(runs, [&](const Findings& run) {
    const Breach* breach = breach_of(run, invariant);
    return breach != nullptr && breach->premise == &premise;
  });
}

bool violates_despite(const std::vector<Findings>& runs, const Invariant& premise, const Invariant& invariant) {
  return std::ranges::any_of(runs, [&](const Findings& run) {
    const Breach* breach = breach_of(run, invariant);
    return breach != nullptr && !breach->failed_premise && failures(run, premise) > 0;
  });
}

bool none_is_violated(const std::vector<Findings>& runs) {
  return std::ranges::none_of(runs, [](const Findings& run) { return run.verdict() == Verdict::violated; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(instant_premises)

BOOST_AUTO_TEST_CASE(a_small_core_excuses_what_rests_on_it) {
  const auto broadcasts = findings_of(seven_nodes(find_subject("instant-gradecast"), "twins", {"committee=7"}), 300);
  BOOST_TEST(none_is_violated(broadcasts));
  for (const Invariant* guarantee : {&honest_view, &core_accepted})
    BOOST_TEST(excuses(broadcasts, large_core, *guarantee), guarantee->name);

  const auto blocks =
      findings_of(seven_nodes(find_subject("instant"), "steer", {"committee=7", "k=2", "rounds=2"}), 150);
  BOOST_TEST(none_is_violated(blocks));
  for (const Invariant* guarantee : {&persistence, &graded_validity, &close_grades, &endorsed, &known_block, &one_block,
                                     &valid_block, &leaders_block})
    BOOST_TEST(excuses(blocks, large_core, *guarantee), guarantee->name);
}

BOOST_AUTO_TEST_CASE(a_small_core_of_speakers_does_not_excuse_a_lost_message) {
  const Sabotaged<Algorithm::gradecast> broken(
      {miscomputing<Accepted>([](Accepted& accepted) { std::ranges::fill(accepted.seats, Seats{0}); })});
  const auto runs = findings_of(seven_nodes(broken.subject, "slowest", {"committee=7"}), 100);
  BOOST_TEST(violates_despite(runs, large_core, core_accepted));
  for (const Findings& run : runs) {
    if (const Breach* breach = breach_of(run, core_accepted); breach != nullptr && breach->failed_premise)
      BOOST_TEST(contains(*breach->failed_premise, "core of step 3 "));
  }
}

BOOST_AUTO_TEST_CASE(a_small_core_does_not_excuse_later_iterations_or_rounds) {
  Defect flips_the_last_bit = miscomputing<Iterated>([](Iterated& iterated) {
    if (iterated.step == Step{16}) iterated.bit ^= 1U;
  });
  flips_the_last_bit.outputs =
      [iterates = flips_the_last_bit.outputs,
       halts = miscomputing<Halted>([](Halted& halted) { halted.value->number ^= 1U; }).outputs](
          const Message& output, NodeId node) { return halts(iterates(output, node).value(), node); };
  const Sabotaged<Algorithm::bba> voters({flips_the_last_bit});
  const auto agreements = findings_of(seven_nodes(voters.subject, "slowest", {"committee=31", "k=4"}), 40);
  for (const Invariant* guarantee : {&persistence, &lucky_iteration, &agreement})
    BOOST_TEST(violates_despite(agreements, large_core, *guarantee), guarantee->name);

  const Sabotaged<Algorithm::blocks> loggers({miscomputing<Halted>([](Halted& halted) {
    if (halted.round == Round{1}) halted.value.reset();
  })});
  const auto logs = findings_of(seven_nodes(loggers.subject, "slowest", {"committee=61", "k=1", "rounds=2"}), 40);
  BOOST_TEST(violates_despite(logs, large_core, one_block));
  BOOST_TEST(!excuses(logs, lucky_coin, one_block));
}

BOOST_AUTO_TEST_CASE(a_small_core_of_sets_does_not_excuse_a_second_value) {
  const Sabotaged<Algorithm::gc> broken({miscomputing<Graded>([](Graded& graded) { graded = {Value{5}, 2}; })});
  const auto runs = findings_of(seven_nodes(broken.subject, "slowest", {"committee=31"}), 100);
  for (const Invariant* guarantee : {&same_values, &endorsed})
    BOOST_TEST(violates_despite(runs, large_core, *guarantee), guarantee->name);
  for (const Findings& run : runs) {
    const Breach* breach = breach_of(run, same_values);
    if (breach == nullptr || !breach->failed_premise) continue;
    for (const char* step : {"step 1 ", "step 9 ", "step 11 "}) BOOST_TEST(!contains(*breach->failed_premise, step));
  }
}

BOOST_AUTO_TEST_CASE(a_small_core_of_voters_does_not_excuse_distant_grades) {
  const Sabotaged<Algorithm::gc> broken({miscomputing<Graded>([](Graded& graded) { graded = {}; })});
  const auto runs = findings_of(seven_nodes(broken.subject, "slowest", {"committee=61"}), 100);
  BOOST_TEST(violates_despite(runs, large_core, close_grades));
}

BOOST_AUTO_TEST_CASE(nodes_that_keep_silent_do_not_shrink_the_core) {
  const Sabotaged<Algorithm::gradecast> broken(
      {{.misses = [](const Event& event) { return std::holds_alternative<Timeout>(event); }}});
  const auto silent = findings_of(seven_nodes(broken.subject, "slowest", {"committee=7"}), 30);
  const auto right = findings_of(seven_nodes(find_subject("instant-gradecast"), "slowest", {"committee=7"}), 30);
  BOOST_TEST(failures_by_run(silent, large_core) == failures_by_run(right, large_core));
}

BOOST_AUTO_TEST_CASE(unlucky_coins_excuse_a_disagreement_and_what_a_fork_brings) {
  const auto bits = findings_of(seven_nodes(find_subject("instant-bba"), "steer", {"corrupt=0.3", "k=1"}), 30);
  BOOST_TEST(none_is_violated(bits));
  BOOST_TEST(excuses(bits, lucky_coin, agreement));

  const auto blocks =
      findings_of(seven_nodes(find_subject("instant"), "steer", {"n=10", "corrupt=0.4", "committee=201", "k=1"}), 60);
  BOOST_TEST(none_is_violated(blocks));
  BOOST_TEST(excuses(blocks, lucky_coin, one_block));
  BOOST_TEST(excuses(blocks, lucky_coin, leaders_block));
}

BOOST_AUTO_TEST_CASE(unlucky_coins_do_not_excuse_a_node_that_leaves_an_agreement) {
  const Sabotaged<Algorithm::bba> broken({miscomputing<Halted>([](Halted& halted) { halted.value->number ^= 1U; })});
  const auto runs = findings_of(seven_nodes(broken.subject, "slowest", {"corrupt=0.3", "k=1"}), 30);
  BOOST_TEST(violates_despite(runs, lucky_coin, agreement));
  BOOST_TEST(!excuses(runs, lucky_coin, agreement));
}

BOOST_AUTO_TEST_CASE(luck_does_not_depend_on_what_nodes_report) {
  const Words settings{"corrupt=0.3", "k=2"};
  const Sabotaged<Algorithm::bba> broken(
      {miscomputing<Iterated>([](Iterated& iterated) { iterated = {iterated.step, 0, true}; })});
  BOOST_TEST(failures_by_run(findings_of(seven_nodes(broken.subject, "steer", settings), 40), lucky_coin) ==
             failures_by_run(findings_of(seven_nodes(find_subject("instant-bba"), "steer", settings), 40), lucky_coin));
}

BOOST_AUTO_TEST_CASE(steering_against_a_known_coin_is_no_bad_luck) {
  const auto as_published = [](const char* adversary) {
    Scenario scenario = seven_nodes(find_subject("instant-bba"), adversary, {"committee=601", "k=3"});
    scenario.settings.variant = Variant::as_published;
    return findings_of(scenario, 20);
  };
  const auto steered = as_published("steer");
  BOOST_TEST(failures_by_run(steered, lucky_coin) == failures_by_run(as_published("slowest"), lucky_coin));
  BOOST_TEST(!none_is_violated(steered));
}

BOOST_AUTO_TEST_CASE(a_premise_that_fails_too_often_is_refuted) {
  const Words settings{"n=5", "stakes=equal", "corrupt=0.8", "awake=1", "committee=9", "k=10"};
  const Sabotaged<Algorithm::bba> broken({.understates_corruption = true});
  for (const Invariant* premise : {&large_core, &lucky_coin})
    BOOST_TEST(is_violated(scenario_of(broken.subject, settings), premise->name, 300), premise->name);
}

// No adversary can hold a contested iteration below h/2, which is 0.3 here. This one comes near, though some runs start
// lopsided.
BOOST_AUTO_TEST_CASE(steering_meets_the_later_coin_at_full_strength) {
  double trials = 0;
  double successes = 0;
  for (const Findings& run :
       findings_of(seven_nodes(find_subject("instant-bba"), "steer", {"n=10", "corrupt=0.4", "k=3"}), 200)) {
    const auto trial = std::ranges::find(run.trials, &iteration_rate, &Trial::claim);
    if (trial == run.trials.end()) continue;
    trials += static_cast<double>(trial->trials);
    successes += static_cast<double>(trial->successes);
  }
  BOOST_TEST(trials > 200);  // More than one a run.
  BOOST_TEST(successes / trials > 0.25);
  BOOST_TEST(successes / trials < 0.45);
}

BOOST_AUTO_TEST_CASE(a_grown_budget_without_bootstrapping_forks_the_log_with_no_excuse) {
  const auto backdated = [](const char* bootstrap) {
    return findings_of(
        seven_nodes(find_subject("instant"), "backdate",
                    {"n=20", "corrupt=0.34", "awake=0.3", "k=1", "rounds=1", "budget=following", bootstrap}),
        10);
  };
  BOOST_TEST(std::ranges::any_of(backdated("bootstrap=none"), [](const Findings& run) {
    const Breach* fork = breach_of(run, one_block);
    return fork != nullptr && !fork->failed_premise;
  }));
  BOOST_TEST(none_is_violated(backdated("bootstrap=trusted")));
}

BOOST_AUTO_TEST_SUITE_END()
