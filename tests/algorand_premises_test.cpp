#include "spec/algorand/observer/invariants.hpp"
#include "spec/algorand/observer/premises.hpp"
#include "tests/broken_algorand.hpp"
#include "tests/chain_fixture.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::algorand;
using namespace touchstone::algorand::chain;

// Each excuse is given when a draw that the guarantee rests on has failed, and withheld when only another has.

namespace {

struct Runs {
  std::string_view id;
  std::string_view adversary;
  std::vector<std::string> settings;
  Sabotage how{};

  // Whether any of so many runs passes the test.
  template <class Test>
  [[nodiscard]] bool any(std::uint64_t runs, const Test& test) const {
    sabotage = &how;
    const Subject subject = broken_subject(id);
    Scenario scenario = scenario_of(subject, settings);
    scenario.adversary = &subject.adversary(adversary);
    bool found = false;
    for (std::uint64_t index = 0; index < runs && !found; ++index)
      found = test(run_seeded(scenario, 1, index).outcome.findings);
    sabotage = nullptr;
    return found;
  }

  [[nodiscard]] bool excuse(const Invariant& invariant, const Invariant& premise) const {
    return any(300, [&](const Findings& findings) { return has_breach(findings, invariant, &premise); });
  }
  [[nodiscard]] bool violate_despite(const Invariant& invariant, const Invariant& premise) const {
    return any(300, [&](const Findings& findings) {
      const auto draws = std::ranges::find(findings.premises, &premise, &PremiseDraws::premise);
      return draws != findings.premises.end() && draws->failures > 0 && has_breach(findings, invariant, nullptr);
    });
  }

  static bool has_breach(const Findings& findings, const Invariant& invariant, const Invariant* premise) {
    return std::ranges::any_of(
        findings.breaches, [&](const Breach& one) { return one.invariant == &invariant && one.premise == premise; });
  }
};

Sabotage deaf_to_the_blocks_of_node_0() {
  return {deaf_to<Proposal>([](const Proposal&, NodeId from) { return from == NodeId{0}; })};
}

// A step of BBA* has under t_H good seats one time in four.
std::vector<std::string> often_short(const std::string& m) {
  return {"n=4", "corrupt=0", "committee=40", "threshold=36", "sortition=binomial", "lazy=0", m};
}

// Round 0 of Algorand'1 at m = 6, among five users with 20 seats each. Its leader is corrupt, and it has forked.
struct ForkedRound {
  ForkedRound() {
    history.users.resize(rules->genesis.size());
    round.header = Header::genesis();
    round.status = genesis_status(*rules);
    round.checker.emplace(RoundBasis{rules, round.header, {Round{0}, round.header.seed, round.status}});
    round.last_used = rules->last_step;
    hidden.certified_in = first_coin_step;
    empty.certified_in = rules->last_step;
    round.children = {&empty, &hidden};
    history.users[leader().value].corrupted_at = Time{0};
  }

  [[nodiscard]] NodeId leader() const { return history.least_credential(round, proposal_step).value(); }
  void vote(Step step, Bit first_two, Bit others) {
    StepLog& log = round.steps[step] = {};
    for (const NodeId user : (NodeSet::first(5) - NodeSet{leader()}).members()) {
      const Bit bit = log.choices.size() < 2 ? first_two : others;
      log.choices[user] = {bit, std::nullopt};
      log.has_bit[bit] = true;
    }
  }

  std::unique_ptr<Instance> instance = plainest_instance(
      scenario_of(find_subject("algorand1"), {"n=5", "stakes=equal", "sortition=copies", "committee=100", "m=6"}));
  std::shared_ptr<const Rules> rules = dynamic_cast<const ChainInstance&>(*instance).rules();
  NodeSet corrupt;
  Authority authority{CryptoKind::ideal, 2, instance->assumptions(), corrupt};
  History history{rules, 0.8, instance->assumptions().corruptible, authority, {}, {}, {}};
  BlockLog& round = history.blocks.emplace_back();
  BlockLog empty;
  BlockLog hidden;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(algorand_premises)

BOOST_AUTO_TEST_CASE(an_unsound_step_excuses_its_own_round_only) {
  const std::vector<std::string> first{"n=5", "committee=100", "sortition=binomial"};
  const std::vector<std::string> second{"n=5", "committee=300", "sortition=binomial"};
  BOOST_TEST((Runs{"algorand1", "threshold", {"committee=12"}}.excuse(leaders_block, first_committees)));
  BOOST_TEST((Runs{"algorand2", "silent", second}.excuse(honest_time, second_committees)));
  BOOST_TEST((Runs{"algorand1", "silent", first, deaf_to_the_blocks_of_node_0()}.violate_despite(leaders_block,
                                                                                                 first_committees)));
  BOOST_TEST((Runs{"algorand2", "silent", second, deaf_to_the_blocks_of_node_0()}.violate_despite(leaders_block,
                                                                                                  second_committees)));
}

BOOST_AUTO_TEST_CASE(what_a_user_does_by_itself_is_never_excused) {
  const Sabotage unpaid{deaf_to<Payment>([](const Payment&, NodeId) { return true; })};
  const Runs runs{"algorand2", "silent", {"n=5", "committee=100", "sortition=binomial"}, unpaid};
  BOOST_TEST(runs.violate_despite(maximal_payments, second_committees));
  BOOST_TEST(!runs.excuse(maximal_payments, second_committees));
}

BOOST_AUTO_TEST_CASE(bad_seats_that_are_a_quorum_excuse_an_invalid_block) {
  const Runs runs{"algorand2", "fraud", {"n=10", "stakes=tailed", "threshold=400", "lazy=4", "steps=15"}};
  BOOST_TEST(runs.excuse(valid_payset, second_committees));
}

// This is all that excuses a lazy user who has missed its seat, too.
BOOST_FIXTURE_TEST_CASE(a_later_step_counts_only_if_its_bad_seats_are_a_quorum, ForkedRound) {
  const std::vector<NodeId> others = (NodeSet::first(5) - NodeSet{leader()}).members();
  history.users[others[0].value].corrupted_at = Time{0};
  BOOST_TEST(excuse_for_fork(history, round).value().premise == &first_committees);
  BOOST_CHECK(!unsound_step(history, round, Step{0}));
  for (const NodeId user : {others[1], others[2]}) history.users[user.value].corrupted_at = Time{0};
  BOOST_TEST(unsound_step(history, round, Step{0}).value().premise == &first_committees);
}

BOOST_AUTO_TEST_CASE(a_delay_is_excused_by_the_step_that_was_to_certify) {
  BOOST_TEST((Runs{"algorand1", "slowest", often_short("m=30")}.excuse(honest_time, honest_quorum)));
  const Sabotage deaf{deaf_to<Vote>([](const Vote& vote, NodeId) { return vote.ballot.step == first_binary_step; })};
  BOOST_TEST((Runs{"algorand1", "slowest", often_short("m=30"), deaf}.violate_despite(honest_time, honest_quorum)));
}

BOOST_AUTO_TEST_CASE(a_lost_block_is_excused_only_if_no_step_of_its_round_could_certify_it) {
  BOOST_TEST((Runs{"algorand1", "slowest", often_short("m=3")}.excuse(leaders_block, honest_quorum)));
  // These users always run into step m + 3, though step 4 mostly has the seats.
  const Sabotage deaf{deaf_to<Vote>([](const Vote& vote, NodeId) { return vote.ballot.step < Step{6}; })};
  BOOST_TEST((Runs{"algorand1", "slowest", often_short("m=3"), deaf}.violate_despite(leaders_block, honest_quorum)));
}

BOOST_AUTO_TEST_CASE(coins_excuse_a_fork_at_the_last_step_and_a_round_that_runs_out) {
  BOOST_TEST((Runs{"algorand1", "coin-peek", {"n=10", "m=6"}}.excuse(one_block, lucky_coin)));
  BOOST_TEST((Runs{"algorand2", "coin-peek", {"n=20", "steps=15"}}.excuse(malicious_time, lucky_coin)));
}

BOOST_FIXTURE_TEST_CASE(a_fork_at_the_last_step_is_excused_only_if_no_coin_settled, ForkedRound) {
  const Step before = first_coin_step.previous();
  const NodeId holder = history.least_credential(round, before).value();
  BOOST_TEST_REQUIRE((holder != leader()));
  const Bit coin = least_significant_bit(history.selection(round, holder, before).priority());

  vote(before, other(coin), other(coin));
  vote(first_coin_step, Bit::zero, Bit::one);
  BOOST_TEST(excuse_for_fork(history, round).value().premise == &lucky_coin);

  vote(before, Bit::zero, Bit::one);  // No quorum is within reach, so all had to take the coin.
  BOOST_CHECK(!excuse_for_fork(history, round));

  vote(before, other(coin), other(coin));
  vote(first_coin_step, Bit::zero, Bit::zero);
  BOOST_CHECK(!excuse_for_fork(history, round));

  vote(first_coin_step, Bit::zero, Bit::one);
  empty.certified_in = rules->last_step.previous();
  BOOST_CHECK(!excuse_for_fork(history, round));
}

BOOST_AUTO_TEST_CASE(a_stall_after_a_partition_is_excused_only_if_too_few_coins_were_left) {
  BOOST_TEST((Runs{"algorand2", "partition", {"n=4", "corrupt=0", "steps=15"}}.excuse(recovery, coin_after_healing)));
  // All honest users follow one block, and three of them go offline.
  const Reply reply = command("replay --json " + source_path("tests/cases/algorand2-stall-without-split.json"));
  BOOST_TEST(reply.status == 1);
  BOOST_TEST(reply.result()["violations"][0]["invariant"] == "section-10-recovery");
}

// The scenario algorand2-two-branches has the breach without this excuse.
BOOST_AUTO_TEST_CASE(two_branches_may_grow_if_they_have_two_quorums_between_them) {
  BOOST_TEST((Runs{"algorand2", "partition", {"n=6", "corrupt=0", "threshold=1200"}}.excuse(one_branch, branch_seats)));
}

BOOST_AUTO_TEST_CASE(section_9_users_come_together_after_a_fork_of_several_rounds) {
  const auto apart = [](const std::string& depth) {
    return Runs{"algorand2", "partition", {"n=6", "corrupt=0", "threshold=1200", "lazy=0", "k=70", depth}};
  };
  BOOST_TEST(apart("fork_depth=1").violate_despite(old_forks, second_committees));
  BOOST_TEST(!apart("fork_depth=16").any(100, [](const Findings& findings) {
    return findings.verdict() == Verdict::violated || findings.has_breached(recovery);
  }));
}

BOOST_AUTO_TEST_CASE(committees_fail_as_often_as_their_bound_says) {
  const Json result = command(
                          "check algorand2 --json --jobs 1 --runs 300 --adversary slowest --set n=5 --set stakes=equal "
                          "--set committee=200 --set sortition=binomial --set rounds=2 --set lazy=0")
                          .result();
  const Json draws = *std::ranges::find(result["premises"], second_committees.name,
                                        [](const Json& one) { return one["invariant"].get<std::string>(); });
  const double expected = draws["expected"];
  BOOST_TEST(expected > 50);
  BOOST_TEST(std::abs(draws["failures"].get<double>() - expected) < 4 * std::sqrt(expected));
}

BOOST_AUTO_TEST_SUITE_END()
