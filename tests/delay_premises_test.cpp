#include <cmath>
#include <set>

#include "spec/model/text.hpp"
#include "tests/broken_delay.hpp"
#include "tests/script.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::testing::broken_delay;
using namespace touchstone::delay;

namespace {

using Words = std::vector<std::string>;

Words operator+(Words some, const Words& more) {
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

// Correct replicas break these guarantees under these premises, each given as "guarantee/premise", and none without
// one.
void expect_excuses(const char* id, const Words& settings, const char* adversary, std::set<std::string> wanted) {
  Scenario scenario = scenario_of(find_subject(id), settings);
  if (adversary != nullptr) scenario.adversary = &scenario.subject->adversary(adversary);
  for (std::uint64_t index = 0; index < 3000 && !wanted.empty(); ++index) {
    for (const Breach& breach : run_seeded(scenario, 1, index).outcome.findings.breaches) {
      BOOST_TEST_REQUIRE(breach.premise != nullptr, breach.invariant->name << ": " << breach.explanation);
      wanted.erase(text(breach.invariant->name, "/", breach.premise->name));
    }
  }
  BOOST_TEST(joined(wanted) == "");
}

// Whether broken replicas are blamed in a run in which that premise failed, though not where the guarantee needs it.
bool is_blamed(const char* id, std::string_view invariant, std::string_view premise, const Sabotage& how,
               const Words& settings, const char* adversary = "slowest") {
  const Sabotaged broken(id, how);
  const Scenario scenario = broken.scenario(settings, adversary);
  for (std::uint64_t index = 0; index < 1000; ++index) {
    const Findings findings = run_seeded(scenario, 1, index).outcome.findings;
    const auto has_failed = [&](const PremiseDraws& draws) {
      return draws.premise->name == premise && draws.failures > 0;
    };
    const auto blames = [&](const Breach& breach) {
      return breach.invariant->name == invariant && !breach.failed_premise;
    };
    if (std::ranges::any_of(findings.premises, has_failed) && std::ranges::any_of(findings.breaches, blames))
      return true;
  }
  return false;
}

constexpr const char* vdf = "vdf-consensus";
constexpr const char* clock_id = "clock-sync-sublinear";
constexpr const char* bba = "psync-bba-sublinear";

const Words tiny{"n=16", "t=4", "replicas=1", "committee=6", "epsilon=0.45", "delta=1"};
const Words small{"n=30", "t=4", "replicas=1", "committee=18", "epsilon=0.4", "delta=1"};
const Words brief{"gst=0", "phi=0", "drop=0"};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(delay_premises, Scratch)

BOOST_AUTO_TEST_CASE(figure_2_is_excused_by_its_own_committees) {
  expect_excuses(vdf, tiny, "top-up",
                 {"lemma-6.10-safety/lemma-6.8-one-quorum", "lemma-6.10-safety/lemma-6.6-byzantine-seats",
                  "theorem-6.1-safety/lemma-6.8-one-quorum", "theorem-6.1-safety/lemma-6.6-byzantine-seats",
                  "lemma-6.2-honest-leader/lemma-6.6-honest-quorum",
                  "lemma-6.2-honest-leader/lemma-6.6-byzantine-seats", "section-3-validity/lemma-6.6-byzantine-seats",
                  "theorem-6.1-multicasts/lemma-6.8-one-quorum", "theorem-6.1-multicasts/lemma-6.6-honest-quorum"});
  expect_excuses(vdf, tiny + Words{"t=5", "committee=18", "epsilon=0"}, "slowest",
                 {"lemma-6.11-liveness/lemma-6.6-honest-quorum"});
}

BOOST_AUTO_TEST_CASE(figure_2_is_not_excused_by_other_committees) {
  const char* room = "lemma-6.8-one-quorum";
  const char* quorum = "lemma-6.6-honest-quorum";
  const Sabotage own_value = misreporting([](Value, NodeId node) { return Value{node.value + 100}; });
  BOOST_TEST(is_blamed(vdf, "lemma-6.10-safety", room, own_value, small));
  BOOST_TEST(is_blamed(vdf, "section-3-validity", room, own_value, small));
  const Sabotage never_locks{.rules = [](Rules& rules) { rules.weak_quorum = 4 * rules.quorum; }};
  BOOST_TEST(is_blamed(vdf, "theorem-6.1-safety", room, never_locks, small, "top-up"));
  BOOST_TEST(is_blamed(vdf, "lemma-6.2-honest-leader", quorum, deaf_to_step<Stage::commit>(), small));
  BOOST_TEST(is_blamed(vdf, "lemma-6.11-liveness", quorum, deaf_to_step<Stage::commit>(), small));
  BOOST_TEST(is_blamed(vdf, "theorem-6.1-multicasts", quorum, deaf_to_step<Stage::done>(), small));
}

BOOST_AUTO_TEST_CASE(figure_3_is_excused_by_its_own_committees) {
  expect_excuses(
      clock_id, tiny + Words{"gst=0", "phi=1", "drop=0", "rounds=4"}, "top-up",
      {"lemma-b.6-progress/lemma-7.6-honest-quorum", "lemma-b.4-one-epoch/lemma-7.6-honest-quorum",
       "lemma-b.2-preconfirmed/lemma-7.9-no-minority-quorum", "theorem-b.5-multicasts/lemma-7.6-honest-quorum",
       "lemmas-b.7-b.8-no-fast-forwarding/lemma-7.3-byzantine-seats",
       "lemma-7.5-no-smaller-epoch/lemma-7.6-honest-quorum"});
}

BOOST_AUTO_TEST_CASE(figure_3_is_not_excused_by_other_committees) {
  const char* quorum = "lemma-7.6-honest-quorum";
  const char* minority = "lemma-7.9-no-minority-quorum";
  const Sabotage stops = deaf([](const Ballot& ballot) { return ballot.claim.epoch > Round{3}; });
  BOOST_TEST(is_blamed(clock_id, "lemma-b.6-progress", quorum, stops, small + brief));
  BOOST_TEST(is_blamed(clock_id, "lemma-b.4-one-epoch", quorum, deaf_to_step<Stage::confirm_vote>(), small + brief));
  BOOST_TEST(is_blamed(clock_id, "lemmas-b.7-b.8-no-fast-forwarding", minority, waiting(1, 2), small + brief, nullptr));
  BOOST_TEST(is_blamed(clock_id, "lemma-b.2-preconfirmed", minority, quorum_of(0.1), small + brief, nullptr));
  BOOST_TEST(is_blamed(clock_id, "lemma-7.5-no-smaller-epoch", minority, waiting(1, 6),
                       small + brief + Words{"delta=4"}, nullptr));
  const Sabotage chatters{.rules = [](Rules& rules) { rules.repeats = 30; }};
  BOOST_TEST(is_blamed(clock_id, "theorem-b.5-multicasts", minority, chatters, small + brief));
}

BOOST_AUTO_TEST_CASE(a_loss_before_gst_excuses_no_stall) {
  const Words lossy{"n=5", "gst=40", "phi=0", "delta=1", "drop=0.5", "repeats=2"};
  const Sabotage stops = deaf([](const Ballot& ballot) { return ballot.claim.epoch > Round{2}; });
  BOOST_TEST(is_blamed(clock_id, "lemma-b.6-progress", "definition-7.1-few-losses", stops, lossy));
  BOOST_TEST(is_blamed(bba, "definition-5.1-termination", "definition-7.1-few-losses", stops, lossy));
}

// Node 0 gets the confirming votes of epoch 1 that it lost just when the others have confirmed epoch 2.
BOOST_AUTO_TEST_CASE(a_loss_excuses_a_late_confirmation) {
  const auto instance = plainest_instance(
      scenario_of(find_subject(clock_id), {"n=5", "gst=100", "drop=0.9", "repeats=1", "phi=0", "rounds=1"}));
  const Rules& rules = dynamic_cast<const DelayInstance&>(*instance).rules();
  const NodeId corrupt{4};
  const NodeSet others{{1}, {2}, {3}};
  std::vector<PostId> withheld;
  const auto turn = [&](Powers& powers) {
    if (!powers.started()) powers.corrupt(corrupt);
    for (const PostId id : powers.fresh_posts()) {
      const Claim claim = ballot_in(powers.post(id).message)->claim;
      if (claim.epoch > Round{2}) continue;
      const bool confirms = claim.stage == Stage::confirm_vote;
      powers.deliver(id, claim.epoch == Round{1} && !confirms ? powers.honest() : others, powers.now());
      if (confirms && claim.epoch == Round{1}) withheld.push_back(id);
      powers.send(corrupt, cast({corrupt, claim}, rules, powers.keys(corrupt), powers.verifier()).value(), others,
                  powers.now());
    }
    for (const Happening::Output& output : powers.fresh_outputs()) {
      const auto* confirmed = output.message.as<Reached<Milestone::confirmed>>();
      if (confirmed == nullptr || confirmed->epoch != Round{2}) continue;
      for (const PostId id : std::exchange(withheld, {})) powers.deliver(id, NodeSet{NodeId{0}}, powers.now());
    }
  };
  SeededChoices choices(0);
  const Findings findings =
      simulate(*instance, CryptoKind::ideal, 1, team(std::make_unique<Script>(turn)), choices, nullptr).findings;
  BOOST_TEST_REQUIRE((findings.verdict() == Verdict::excused));
  BOOST_TEST(findings.worst()->invariant->name == "lemma-7.5-no-smaller-epoch");
  BOOST_TEST(findings.worst()->premise->name == "definition-7.1-few-losses");
}

BOOST_AUTO_TEST_CASE(figure_4_is_excused_by_its_own_committees) {
  expect_excuses(
      bba, tiny + brief + Words{"leaders=0.7"}, "top-up",
      {"definition-5.1-consistency/lemma-7.9-no-minority-quorum", "lemma-b.14-one-bit/lemma-7.9-no-minority-quorum",
       "definition-5.1-validity/corollary-7.10-few-dissenters", "definition-5.1-termination/lemma-7.6-honest-quorum"});
}

BOOST_AUTO_TEST_CASE(figure_4_is_not_excused_by_other_committees) {
  const Words settings = small + brief + Words{"leaders=0.7"};
  const char* minority = "lemma-7.9-no-minority-quorum";
  const Sabotage own_bit = misreporting([](Value, NodeId node) { return Value{node.value % 2}; });
  BOOST_TEST(is_blamed(bba, "definition-5.1-consistency", minority, own_bit, settings));
  BOOST_TEST(is_blamed(bba, "definition-5.1-validity", minority, own_bit, settings));
  const Sabotage easily_sure{.rules = [](Rules& rules) { rules.ack_quorum /= 2; }};
  BOOST_TEST(is_blamed(bba, "lemma-b.14-one-bit", minority, easily_sure, settings, "top-up"));
  BOOST_TEST(is_blamed(bba, "definition-5.1-termination", "lemma-7.6-honest-quorum", deaf_to_step<Stage::bit_commit>(),
                       brief + Words{"n=5", "t=0", "committee=90", "leaders=0.7"}));
}

BOOST_AUTO_TEST_CASE(an_excused_run_is_no_success) {
  Scenario scenario = scenario_of(find_subject(vdf), {"n=40", "t=0", "replicas=1", "committee=30", "epsilon=0.1"});
  int excused_failures = 0;
  for (std::uint64_t index = 0; index < 60; ++index) {
    const Findings findings = run_seeded(scenario, 1, index).outcome.findings;
    excused_failures += findings.verdict() == Verdict::excused && findings.trials.at(0).successes == 0 ? 1 : 0;
  }
  BOOST_TEST(excused_failures > 0);
}

// The bounds are exact against replicas that are corrupt from the start, so none is too large to test anything.
BOOST_AUTO_TEST_CASE(premises_fail_about_as_often_as_calculated) {
  const std::string sizes = " --set n=30 --set t=6 --set replicas=1 --set committee=12 --set epsilon=0.45";
  for (const std::string& campaign :
       {text(vdf, " --runs 300"), text(bba, " --runs 150 --set gst=0 --set leaders=0.5")}) {
    const Json result = command(text("check --json --jobs 1 --adversary slowest ", campaign, sizes)).result();
    for (const Json& premise : result["premises"]) {
      const double expected = premise["expected"];
      const double failures = premise["failures"];
      BOOST_TEST(failures <= expected + 5 * std::sqrt(expected) + 3, premise.dump());
      BOOST_TEST(failures >= expected / 3 - 5, premise.dump());
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
