#include "impl/sim/campaign.hpp"
#include "impl/sim/simulation.hpp"
#include "spec/model/errors.hpp"
#include "spec/sleepy/anchors.hpp"
#include "spec/sleepy/invariants.hpp"
#include "tests/broken_sleepy.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::sleepy;

namespace {

Scenario shallow(const Subject& subject, std::string_view adversary, const std::string& depth) {
  Scenario scenario = scenario_of(
      subject, {"n=10", "stakes=equal", "corrupt=0.3", "awake=1", "delta=1", "offset=0", "steps=600", depth});
  scenario.adversary = &subject.adversary(adversary);
  return scenario;
}

template <class Test>
int runs_where(const Scenario& scenario, const Test& holds) {
  int count = 0;
  for (std::uint64_t index = 0; index < 60; ++index)
    count += holds(run_seeded(scenario, 1, index).outcome.findings) ? 1 : 0;
  return count;
}

const Breach* breach_of(const Findings& findings, const Invariant& invariant) {
  const auto found = std::ranges::find(findings.breaches, &invariant, &Breach::invariant);
  return found == findings.breaches.end() ? nullptr : &*found;
}

bool is_excused(const Findings& findings, const Invariant& invariant) {
  const Breach* breach = breach_of(findings, invariant);
  return breach != nullptr && breach->premise == &no_room_for_forks;
}

bool is_unexcused(const Findings& findings, const Invariant& invariant) {
  const Breach* breach = breach_of(findings, invariant);
  return breach != nullptr && !breach->failed_premise;
}

bool lacks_premise(const Findings& findings) { return findings.premises.at(0).failures == 1; }

struct Script final : Strategy {
  explicit Script(std::function<void(Powers&)> moves) : turn(std::move(moves)) {}
  void act(Powers& powers, Choices& /*choices*/) override {
    if (!powers.started()) powers.corrupt({0});
    if (powers.now() == Time{3} && powers.wave() == 0) turn(powers);
  }
  std::function<void(Powers&)> turn;
};

// Node 0 is corrupt from the start, and the moves are made at step 3.
Findings after_moves(std::string_view id, const std::function<void(Powers&)>& moves) {
  const auto instance =
      plainest_instance(scenario_of(find_subject(id), {"n=10", "corrupt=0.2", "awake=1", "steps=300", "depth=40"}));
  SeededChoices choices(1);
  return simulate(*instance, CryptoKind::ideal, 1, team(std::make_unique<Script>(moves)), choices, nullptr).findings;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sleepy_premises)

BOOST_AUTO_TEST_CASE(a_fork_that_the_lottery_allows_is_excused) {
  for (const char* id : {"sleepy", "sleepy-adaptive"}) {
    const Scenario scenario = shallow(find_subject(id), "best-fork", "depth=6");
    BOOST_TEST(runs_where(scenario, [](const Findings& findings) {
                 BOOST_TEST((findings.verdict() != Verdict::violated));
                 return is_excused(findings, consistency);
               }) > 20);
  }
  BOOST_TEST(runs_where(shallow(find_subject("sleepy"), "deep-fork", "depth=2"),
                        [](const Findings& findings) { return is_excused(findings, log_consistency); }) > 5);
}

BOOST_AUTO_TEST_CASE(the_premise_is_counted_whatever_the_adversary_sends) {
  const auto lacking = [](const char* adversary) {
    Scenario scenario = shallow(find_subject("sleepy"), adversary, "depth=15");
    std::vector<bool> all;
    for (std::uint64_t key_seed = 0; key_seed < 40; ++key_seed) {
      SeededChoices same_corrupt_nodes(1);
      all.push_back(lacks_premise(run_scenario(scenario, key_seed, same_corrupt_nodes, nullptr).outcome.findings));
    }
    return all;
  };
  const std::vector<bool> silent = lacking("slowest");
  BOOST_TEST((silent == lacking("best-fork")));
  BOOST_TEST(std::ranges::count(silent, true) > 5);
  BOOST_TEST(std::ranges::count(silent, false) > 5);
}

BOOST_AUTO_TEST_CASE(a_broken_node_is_not_excused_by_a_bad_stretch_elsewhere) {
  const BrokenSleepy deaf({deaf_to<Block>([](const Block&, NodeId) { return true; })});
  BOOST_TEST(runs_where(shallow(deaf.subject, "slowest", "depth=4"), [](const Findings& findings) {
               return lacks_premise(findings) && is_unexcused(findings, consistency) &&
                      is_unexcused(findings, log_consistency);
             }) > 30);
}

BOOST_AUTO_TEST_CASE(an_opening_covers_only_later_blocks_and_its_own_steps) {
  const Slot honest{1};
  const Slot corrupt{0, true};
  // Three corrupt steps fell the anchors of steps 6 to 4. Their reach is used up by step 12.
  std::vector<Slot> slots{{}, honest, honest, honest, honest, honest, honest, corrupt, corrupt, corrupt};
  slots.resize(20, honest);
  const Anchors anchors(slots, Time{1}, 2);
  BOOST_TEST(anchors.opening(Time{4}, Time{6}, Time{9}).has_value());
  BOOST_TEST(!anchors.opening(Time{3}, Time{6}, Time{9}));
  BOOST_TEST(!anchors.opening(Time{4}, Time{6}, Time{6}));
  BOOST_TEST(!anchors.opening(Time{4}, Time{14}, Time{19}));
  BOOST_TEST(anchors.buried(Time{9}).value == 3);
  BOOST_TEST(anchors.buried(Time{19}).value == 16);
}

BOOST_AUTO_TEST_CASE(a_fork_excuses_no_lost_transaction) {
  const BrokenSleepy deaf({deaf_to<Transaction>([](const Transaction&, NodeId) { return true; })});
  BOOST_TEST(runs_where(shallow(deaf.subject, "best-fork", "depth=4"), [](const Findings& findings) {
               BOOST_TEST(is_unexcused(findings, log_liveness));
               return is_excused(findings, consistency);
             }) > 20);
}

BOOST_AUTO_TEST_CASE(a_log_that_is_undone_loses_no_transaction) {
  BOOST_TEST(runs_where(shallow(find_subject("sleepy"), "deep-fork", "depth=1"), [](const Findings& findings) {
               BOOST_TEST(!findings.has_breached(log_liveness));
               return findings.has_breached(log_consistency);
             }) > 20);
}

BOOST_AUTO_TEST_CASE(too_low_a_bound_is_refuted) {
  const BrokenSleepy hopeful({.claimed_rules = [](Rules& rules) { rules.corruptible /= 4; }});
  BOOST_TEST(is_violated(shallow(hopeful.subject, "slowest", "depth=15"), no_room_for_forks.name, 200));
}

BOOST_AUTO_TEST_CASE(the_bound_allows_for_the_choices_that_were_made) {
  const auto chance = [](const std::function<void(Powers&)>& moves) {
    return after_moves("sleepy-adaptive", moves).premises.at(0).expected;
  };
  const double plain = chance([](Powers&) {});
  BOOST_TEST(plain < 0.02);
  BOOST_TEST(chance([](Powers& powers) { powers.register_key({0}, 1); }) >= std::min(1.0, 4000 * plain));
  BOOST_TEST(chance([](Powers& powers) { powers.corrupt({1}); }) >= 50 * plain);
}

BOOST_AUTO_TEST_CASE(a_key_may_come_late_only_if_nobody_has_relied_on_another) {
  const auto is_refused = [](const char* id, NodeId node, const std::function<void(Powers&)>& before) {
    return fails_with<Overstep>("choose the key", [&] {
      after_moves(id, [&](Powers& powers) {
        before(powers);
        powers.register_key(node, 7);
      });
    });
  };
  BOOST_TEST(is_refused("sleepy", {0}, [](Powers&) {}));
  BOOST_TEST(is_refused("sleepy-adaptive", {0}, [](Powers& powers) { powers.register_key({0}, 1); }));
  BOOST_TEST(is_refused("sleepy-adaptive", {1}, [](Powers& powers) { powers.corrupt({1}); }));
  BOOST_TEST(is_refused("sleepy-adaptive", {0},
                        [](Powers& powers) { powers.send({0}, Transaction{}, powers.honest(), powers.now()); }));
}

BOOST_AUTO_TEST_SUITE_END()
