#include "impl/registry.hpp"
#include "impl/sim/trace.hpp"
#include "spec/enig/ballot.hpp"
#include "spec/enig/instance.hpp"
#include "spec/model/errors.hpp"
#include "tests/broken_enig.hpp"
#include "tests/script.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::testing::broken_enig;

namespace {

Json result_of(const std::string& flags) {
  const Reply reply = command("check --json --jobs 1 " + flags);
  BOOST_TEST(reply.status == 0, flags);
  return reply.result();
}

double mean(const Json& result, const char* sum, const char* count) {
  return result[sum].get<double>() / result[count].get<double>();
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(enig_runs, Scratch)

BOOST_AUTO_TEST_CASE(definition_1_holds_messages_until_the_next_period_of_synchrony) {
  for (const std::int64_t until : {1, 9}) {
    Time arrival = never;
    play("freeze", {"network=sps", "delta=3", "asynchrony=9"}, [&](Powers& powers) {
      if (!powers.started()) powers.suspend_bounds({until});
      if (powers.started() && arrival == never && !powers.post(0).delivered.empty()) arrival = powers.now();
    });
    BOOST_TEST(arrival.value == std::max<std::int64_t>(until, 3));
  }
  const auto overstay = [](Powers& powers) { powers.suspend_bounds({10}); };
  BOOST_TEST(fails_with<Overstep>("none after time 9", [&] { play("enig-sps", {"asynchrony=9"}, overstay); }));
  BOOST_TEST(fails_with<Overstep>("none after time 0", [&] { play("enig-hbd", {}, overstay); }));
}

BOOST_AUTO_TEST_CASE(what_one_honest_party_has_received_reaches_all_within_delta) {
  Time arrival = never;
  play("enig-hbd", {"delta=5"}, [&](Powers& powers) {
    if (!powers.started()) {
      powers.corrupt({0});
      powers.send({0}, enig::Signed<enig::Stage::prevote>{}, {NodeId{1}}, Time{2});
    }
    if (arrival == never && powers.post(0).delivered.contains({2})) arrival = powers.now();
  });
  BOOST_TEST(arrival.value == 7);
}

BOOST_AUTO_TEST_CASE(a_declined_ballot_comes_again_once_an_honest_party_has_accepted_it) {
  Time arrival = never;
  play("enig-hbd", {"delta=2", "buffer=0"}, [&](Powers& powers) {
    if (!powers.started()) {
      powers.corrupt({0});
      const enig::Rules& rules = dynamic_cast<const enig::EnigInstance&>(powers.instance()).rules();
      const enig::Claim claim{{{1}, {}, {}, enig::Stage::prevote}, enig::Value{5}};
      powers.send({0}, cast(claim, {0}, rules, powers.keys({0}), powers.verifier()).value(), {NodeId{1}}, Time{0});
      powers.send({0}, enig::Link{{5}, enig::genesis}, {NodeId{1}}, Time{5});
      powers.deliver(0, {NodeId{1}}, Time{6});
    }
    if (arrival == never && powers.post(0).delivered.contains({2})) arrival = powers.now();
  });
  BOOST_TEST(arrival.value == 8);
}

// The one honest party takes t to be 1, so that the script can play the three others.
BOOST_AUTO_TEST_CASE(a_party_waits_for_a_block_that_it_has_decided_on) {
  using enig::Stage;
  const Sabotaged<enig::Part::hbd> layer({.rules = [](enig::Rules& rules) { rules.t = 1; }});
  const auto instance = plainest_instance(layer.scenario({"n=4", "t=3", "tree=attack", "rounds=1"}, nullptr));
  const enig::Rules& rules = dynamic_cast<const enig::EnigInstance&>(*instance).rules();
  std::map<std::string_view, Time> outputs;
  const auto turn = [&](Powers& powers) {
    for (const auto& output : powers.fresh_outputs()) outputs.emplace(output.message.kind(), powers.now());
    if (powers.started()) return;
    const auto say = [&](NodeId from, Stage stage, std::uint64_t value) {
      const enig::Slot slot{{1}, {stage > Stage::prevote ? 1U : 0U}, {stage >= Stage::bit_proposal ? 1U : 0U}, stage};
      powers.send(from, *cast({slot, enig::Value{value}}, from, rules, powers.keys(from), powers.verifier()),
                  {NodeId{3}}, {1});
    };
    for (NodeId node; node.value < 3; ++node) powers.corrupt(node);
    powers.send({0}, enig::Link{{1}, enig::genesis}, {NodeId{3}}, {0});
    powers.send({0}, enig::Link{{2}, {1}}, {NodeId{3}}, {0});
    powers.send({0}, enig::Link{{9}, {2}}, {NodeId{3}}, {7});
    for (NodeId node; node.value < 3; ++node) {
      for (const std::uint64_t block : {0U, 1U, 2U}) say(node, Stage::prevote, block);
      say(node, Stage::proposal, node.value);
      for (const Stage stage : {Stage::filtered, Stage::freeze_vote}) say(node, stage, 9);
      for (const Stage stage : {Stage::bit_proposal, Stage::double_proposal}) say(node, stage, 1);
    }
  };
  SeededChoices choices(0);
  simulate(*instance, CryptoKind::ideal, 1, team(std::make_unique<Script>(turn)), choices, nullptr);
  BOOST_TEST(outputs["decided"].value == 1);
  BOOST_TEST(outputs["final"].value == 7);
}

BOOST_AUTO_TEST_CASE(a_party_never_learns_a_hidden_bound) {
  const auto digest = [](const std::string& delta) {
    return result_of("--scenario enig-hbd-theorem-2 --set t=0 --set n=4 --set delta=" + delta)["digest"];
  };
  BOOST_TEST(digest("10") == digest("10000"));
}

BOOST_AUTO_TEST_CASE(the_worlds_of_theorems_1_and_2_reach_the_bounds_for_any_n) {
  for (const char* size : {"n=4 --set t=1", "n=6 --set t=1", "n=8 --set t=2", "n=12 --set t=2"}) {
    for (const char* scenario : {"enig-sps-theorem-1", "enig-hbd-theorem-2"}) {
      const Json result = result_of(text("--scenario ", scenario, " --set ", size));
      BOOST_TEST(result["reached"]["block-final"] == result["runs"]);
      BOOST_TEST(result["reached"]["validity-at-the-bound"] > 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(floods_for_each_party_do_not_grow_with_n) {
  for (const int n : {10, 40}) {
    const std::string flags =
        text(" --adversary slowest --runs 1 --set rounds=2 --set tree=attack --set t=0 --set n=", n);
    BOOST_TEST(result_of("enig-hbd --set delta=1" + flags)["multicasts"] <= 2 * n * 8);
    BOOST_TEST(result_of("enig-sps --set delta=1 --set asynchrony=0" + flags)["multicasts"] <= 2 * n * 9);
  }
}

BOOST_AUTO_TEST_CASE(blocks_are_final_sooner_than_they_are_deep) {
  const std::string flags = " --adversary slowest --runs 3 --set n=5 --set delta=1 --set rate=0.1";
  const Json by_depth = result_of("sleepy --set corrupt=0.2 --set awake=1 --set stakes=equal" + flags);
  const Json by_layer = result_of("enig-sps --set tree=sleepy --set asynchrony=0 --set rounds=30" + flags);
  BOOST_TEST(5 * mean(by_layer, "confirmation_ticks", "confirmed_blocks") <
             mean(by_depth, "confirmation_ticks", "confirmed_blocks"));
}

BOOST_AUTO_TEST_CASE(a_long_run_keeps_a_bounded_number_of_messages) {
  std::size_t most = 0;
  std::size_t all = 0;
  play("enig-hbd", {"n=4", "rounds=150"}, [&](Powers& powers) {
    all = powers.posts();
    most = std::max(most, powers.posts() - powers.oldest_post());
  });
  BOOST_TEST(all > 4000);
  BOOST_TEST(most < 1100);
}

BOOST_AUTO_TEST_CASE(a_run_that_forgets_messages_replays) {
  for (const char* tree : {"adversary", "sleepy"}) {
    const std::string flags = text("enig-sps --adversary replay --set n=4 --set rounds=60 --set tree=", tree);
    const Json first = command("run --json --trace long.json " + flags).result();
    BOOST_TEST(first["verdict"] == "held");
    BOOST_TEST(command("replay --json long.json").result()["digest"] == first["digest"]);
  }
}

BOOST_AUTO_TEST_CASE(committees_and_sleepy_run_on_real_cryptography) {
  const Json result =
      result_of("enig-sps --crypto real --runs 1 --set n=5 --set committee=4000 --set tree=sleepy --set rounds=1");
  BOOST_TEST(result["reached"]["sound-committees"] == 1);
}

BOOST_AUTO_TEST_SUITE_END()
