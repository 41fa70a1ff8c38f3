#include <functional>

#include "impl/crypto/authority.hpp"
#include "impl/registry.hpp"
#include "impl/sim/trace.hpp"
#include "spec/algorand/agreement/messages.hpp"
#include "spec/algorand/chain/round_basis.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/messages.hpp"
#include "tests/script.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::algorand;

namespace {

auto oversteps(const char* id, const char* why, const std::function<void(Powers&)>& first_turn) {
  return fails_with<Overstep>(why, [&] {
    play(id, {}, [&](Powers& powers) {
      if (!powers.started()) first_turn(powers);
    });
  });
}

// When node 5 first has a payment that corrupt node 0 gives to node 1 alone at time 0. Lambda is 10 ticks.
Time gossip_arrival(const std::function<void(Powers&)>& before) {
  PostId post = 0;
  Time arrival = never;
  play("algorand2", {"rounds=1"}, [&](Powers& powers) {
    if (!powers.started()) {
      powers.corrupt({0});
      before(powers);
      post = powers.send({0}, Payment{}, {NodeId{1}}, Time{0});
    }
    if (arrival == never && powers.post(post).delivered.contains({5})) arrival = powers.now();
  });
  return arrival;
}

// A trace in which corrupt node 0 passes on a step-2 vote of node 1, made with node 1's own keys.
Trace with_vote_of_node_one(CryptoKind crypto, Time when, const std::vector<NodeId>& corrupted) {
  Scenario scenario = scenario_of(find_subject("algorand2"),
                                  {"rounds=1", "n=10", "stakes=equal", "lambda=10", "block_lambda=60", "lazy=0"});
  SeededChoices choices(0);
  scenario.settings.complete(choices);
  scenario.crypto = crypto;
  Trace trace{scenario, "", 1, {}, {}, "", 0};
  std::optional<Vote> vote;
  const Team thief = team(std::make_unique<Script>([&](Powers& powers) {
    if (!powers.started()) powers.corrupt({1});
    if (vote) return;
    const Ballot ballot{Round{0}, Header::genesis().hash, Step{2}, NodeId{1}, {}};
    Keys& keys = powers.keys({1});
    vote = {ballot, keys.prove(Lottery{Round{0}, Header::genesis().seed, nullptr}.input(Step{2})),
            sign_ballot(ballot, keys).value()};
  }));
  simulate(*plainest_instance(scenario), crypto, 1, thief, choices, nullptr);
  for (const NodeId node : corrupted) trace.moves.push_back({when, 0, Move::Corrupt{node}});
  trace.moves.push_back({when, 0, Move::Send{NodeId{0}, 0, vote.value(), {NodeId{2}}, when}});
  return trace;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(enforcement)

BOOST_AUTO_TEST_CASE(corruption_is_bounded_by_heads_or_by_stake) {
  BOOST_TEST(oversteps("bba", "node 1", [](Powers& powers) {
    for (NodeId node; node.value < 2; ++node) powers.corrupt(node);
  }));
  BOOST_TEST(oversteps("algorand2", "node 2", [](Powers& powers) {
    for (NodeId node; node.value < 3; ++node) powers.corrupt(node);
  }));
  BOOST_TEST(oversteps("algorand2", "offline", [](Powers& powers) { powers.take_offline({0}); }));
}

BOOST_AUTO_TEST_CASE(payments_cannot_take_the_adversary_over_its_budget) {
  BOOST_TEST(oversteps("algorand2", "over its budget", [](Powers& powers) {
    powers.corrupt({0});
    powers.corrupt({1});
    powers.give({2}, PaymentOrder{{2}, {0}, {1}, {}});
  }));
  BOOST_TEST(oversteps("algorand2", "node 1", [](Powers& powers) {
    powers.give({2}, PaymentOrder{{2}, {0}, {1}, {}});
    powers.corrupt({0});
    powers.corrupt({1});
  }));
}

BOOST_AUTO_TEST_CASE(an_honest_node_keeps_its_voice_and_its_keys) {
  BOOST_TEST(oversteps("bba", "cannot send", [](Powers& powers) { powers.send({0}, BitVote{}, {}, Time{1}); }));
  BOOST_TEST(oversteps("bba", "secret", [](Powers& powers) { powers.keys({0}); }));
}

BOOST_AUTO_TEST_CASE(the_network_of_each_paper_is_enforced) {
  BOOST_TEST(oversteps("bba", "before time 1", [](Powers& powers) {
    powers.corrupt({0});
    powers.send({0}, BitVote{}, {NodeId{1}}, Time{0});
  }));
  BOOST_TEST(oversteps("algorand1", "partition", [](Powers& powers) { powers.partition({NodeId{0}}, Time{1}); }));
  BOOST_TEST(oversteps("algorand2", "at most 840", [](Powers& powers) { powers.partition({NodeId{0}}, Time{841}); }));
}

BOOST_AUTO_TEST_CASE(gossip_spreads_within_lambda_of_the_first_receipt_or_of_the_healing) {
  BOOST_TEST(gossip_arrival([](Powers&) {}).value == 10);
  BOOST_TEST(gossip_arrival([](Powers& powers) { powers.partition({NodeId{1}, NodeId{5}}, Time{100}); }).value == 10);
  BOOST_TEST(gossip_arrival([](Powers& powers) { powers.partition({NodeId{5}}, Time{100}); }).value == 110);
}

BOOST_AUTO_TEST_CASE(without_gossip_a_corrupt_message_reaches_only_its_addressees) {
  std::string delivered;
  play("bba", {}, [&](Powers& powers) {
    if (!powers.started()) {
      powers.corrupt({0});
      powers.send({0}, BitVote{}, {NodeId{1}}, Time{1});
    }
    delivered = powers.post(0).delivered.to_string();
  });
  BOOST_TEST(delivered == "1");
}

BOOST_AUTO_TEST_CASE(a_trace_cannot_forge_or_use_an_erased_key_on_either_back_end) {
  for (const CryptoKind crypto : {CryptoKind::ideal, CryptoKind::real}) {
    BOOST_CHECK_NO_THROW(replay(with_vote_of_node_one(crypto, Time{1}, {{0}, {1}})));
    BOOST_TEST(fails_with<Overstep>("forged", [&] { replay(with_vote_of_node_one(crypto, Time{1}, {{0}})); }));
    BOOST_TEST(fails_with<Overstep>("erased", [&] { replay(with_vote_of_node_one(crypto, Time{65}, {{0}, {1}})); }));
  }
}

BOOST_AUTO_TEST_CASE(in_a_trace_of_earlier_rules_a_forgery_is_just_invalid) {
  Trace trace = with_vote_of_node_one(CryptoKind::ideal, Time{1}, {{0}});
  Subject corrected = *trace.scenario.subject;
  corrected.protocol.revision = trace.revision + 1;
  trace.scenario.subject = &corrected;
  BOOST_CHECK(replay(trace).outcome.findings.verdict() == Verdict::held);

  const NodeSet nobody;
  const Assumptions model{.stakes = {Stake{1}}};
  Authority maker(CryptoKind::ideal, 1, model, nobody);
  Authority checker(CryptoKind::ideal, 1, model, nobody);
  checker.treat_forgeries(Forgeries::are_invalid);
  const Signature signature = maker.keys({0}).sign({});
  BOOST_TEST(maker.verify({0}, {}, signature));
  BOOST_TEST(!checker.verify({0}, {}, signature));
}

BOOST_AUTO_TEST_CASE(enough_honest_stake_must_stay_awake) {
  BOOST_TEST(oversteps("instant", "too little honest stake",
                       [](Powers& powers) { powers.set_roster(Time{5}, NodeSet::first(4)); }));
  BOOST_TEST(oversteps("instant", "node 9", [](Powers& powers) {
    powers.set_roster(Time{5}, NodeSet::first(3));
    powers.corrupt({0});
    powers.corrupt({9});
  }));
  BOOST_TEST(oversteps("algorand2", "who sleeps", [](Powers& powers) { powers.set_roster(Time{0}, {}); }));
}

// Of ten equal nodes, 30% of four may be corrupt at the least participation, and 30% of ten at the most.
BOOST_AUTO_TEST_CASE(a_budget_that_follows_participation_binds_corruption_and_sleep_alike) {
  const auto first_turn = [](const char* budget, const std::function<void(Powers&)>& turn) {
    play("instant-committee", {"awake=0.4", budget}, [&](Powers& powers) {
      if (!powers.started()) turn(powers);
    });
  };
  first_turn("budget=fixed", [](Powers& powers) {
    powers.corrupt({9});
    BOOST_TEST(!powers.can_corrupt({8}));
  });
  first_turn("budget=following", [](Powers& powers) {
    for (const NodeId node : {NodeId{9}, NodeId{8}, NodeId{7}}) powers.corrupt(node);
    BOOST_TEST(!powers.can_corrupt({6}));
    BOOST_TEST(!powers.leaves_enough_alert({NodeId{0}}));
  });
  first_turn("budget=following", [](Powers& powers) {
    powers.set_roster(Time{2}, NodeSet::first(3));
    powers.corrupt({9});
    powers.corrupt({8});
    BOOST_TEST(!powers.can_corrupt({7}));
    BOOST_TEST(!powers.can_corrupt({0}));
    BOOST_TEST(fails_with<Overstep>("too little honest stake", [&] { powers.set_roster(Time{1}, NodeSet::first(4)); }));
  });
}

BOOST_AUTO_TEST_CASE(with_trusted_bootstrapping_a_corrupted_sleeper_cannot_sign_for_the_past) {
  const auto steps_signed = [](const char* bootstrap) {
    std::string steps;
    play("instant-gradecast", {"delta=3", bootstrap}, [&](Powers& powers) {
      if (!powers.started()) powers.set_roster(Time{0}, {NodeId{0}});
      if (powers.now() != Time{6} || powers.wave() != 1) return;
      powers.corrupt({0});
      for (Step step{1}; step <= Step{4}; ++step)
        steps += powers.keys({0}).sign_ephemeral({Round{0}, step}, Bytes{}) ? text(step) : "";
    });
    return steps;
  };
  BOOST_TEST(steps_signed("bootstrap=none") == "1234");
  BOOST_TEST(steps_signed("bootstrap=trusted") == "34");
}

BOOST_AUTO_TEST_CASE(a_static_adversary_chooses_first_and_blindly) {
  const auto later = [](const char* why, const std::function<void(Powers&)>& turn) {
    return fails_with<Overstep>(why, [&] {
      play("sleepy", {"steps=5"}, [&](Powers& powers) {
        if (powers.now() == Time{1}) turn(powers);
      });
    });
  };
  BOOST_TEST(oversteps("sleepy", "common string", [](Powers& powers) { powers.verifier().common_string(); }));
  BOOST_TEST(later("out of reach", [](Powers& powers) { powers.corrupt({0}); }));
  BOOST_TEST(later("who sleeps", [](Powers& powers) { powers.set_roster(Time{3}, {}); }));
  BOOST_TEST(oversteps("sleepy", "clocks", [](Powers& powers) { powers.set_clock({0}, Time{1}); }));
  BOOST_TEST(oversteps("sleepy-adaptive", "key of node 0", [](Powers& powers) { powers.register_key({0}, 1); }));
}

BOOST_AUTO_TEST_CASE(nobody_is_put_to_sleep_after_the_tick_has_begun) {
  BOOST_TEST(fails_with<Overstep>("who sleeps", [] {
    play("instant-gc", {}, [](Powers& powers) {
      if (powers.wave() == 1) powers.set_roster(powers.now(), {});
    });
  }));
}

BOOST_AUTO_TEST_CASE(a_waking_node_gets_its_backlog_in_the_adversarys_order) {
  const auto first_length_seen = [](bool latest_first) {
    std::uint64_t length = 0;
    play("sleepy", {"steps=100", "rate=0.2", "delta=1"}, [&](Powers& powers) {
      if (!powers.started()) {
        powers.set_roster(Time{0}, {NodeId{0}});
        powers.set_roster(Time{100}, {});
      }
      if (latest_first && powers.now() == Time{100} && powers.wave() == 0)
        powers.deliver(powers.posts() - 1, {NodeId{0}}, powers.now());
      for (const auto& [node, output] : powers.fresh_outputs()) {
        if (node == NodeId{0} && length == 0) length = output.known_to_be<sleepy::Adopted>().length;
      }
    });
    return length;
  };
  BOOST_TEST(first_length_seen(false) == 1U);
  BOOST_TEST(first_length_seen(true) > 1U);
}

BOOST_AUTO_TEST_SUITE_END()
