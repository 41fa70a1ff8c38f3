#include "tests/broken_algorand.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::algorand;

// Each invariant must fail on a node that is broken in its way. The stored scenarios do this for the rest: those
// that the paper's printed rules break.

namespace {

bool breaks(std::string_view id, std::string_view invariant, const Sabotage& how,
            const std::vector<std::string>& settings = {}) {
  sabotage = &how;
  const Subject subject = broken_subject(id);
  const bool found = is_violated(scenario_of(subject, settings), invariant, id.starts_with("algorand") ? 1000 : 20'000);
  sabotage = nullptr;
  return found;
}

void halve_threshold(Rules& rules) { rules.threshold.value /= 2; }

}  // namespace

BOOST_AUTO_TEST_SUITE(algorand_invariants)

BOOST_AUTO_TEST_CASE(theorem_3_1) {
  BOOST_TEST(breaks("bba", "theorem-3.1-agreement", {.quorums = [](Quorums& quorums) { --quorums.strong; }}));
  BOOST_TEST(breaks("bba", "theorem-3.1-consistency", {ignoring_inputs()}));
  BOOST_TEST(breaks("bba", "theorem-3.1-termination",
                    {deaf_to<BitVote>([](const BitVote& vote, NodeId) { return vote.final; })}));
}

BOOST_AUTO_TEST_CASE(section_3_4_without_a_coin) {
  const auto without_coin = [](const Message& message) {
    BitVote vote = message.known_to_be<BitVote>();
    vote.coin.reset();
    return vote;
  };
  BOOST_TEST(breaks("bba", "section-3.4-loop-agreement", {{.sends = without_coin}}));
}

BOOST_AUTO_TEST_CASE(lotteries_that_are_drawn_again) {
  BOOST_TEST(breaks("bba", "section-3.4-fresh-coin", {{.has_one_lottery = true}}));
  BOOST_TEST(breaks("algorand1", "section-4.1-secret-verifiers", {{.has_one_lottery = true}}));
}

BOOST_AUTO_TEST_CASE(definition_3_2) {
  BOOST_TEST(breaks("gc", "definition-3.2-grades", {.quorums = [](Quorums& quorums) { ++quorums.weak; }}));
  BOOST_TEST(breaks("gc", "definition-3.2-values", {.quorums = [](Quorums& quorums) { --quorums.weak; }}));
  BOOST_TEST(breaks("gc", "definition-3.2-validity", {.quorums = [](Quorums& quorums) { ++quorums.strong; }}));
}

BOOST_AUTO_TEST_CASE(theorem_3_3) {
  BOOST_TEST(breaks("ba", "theorem-3.3-agreement", {.quorums = [](Quorums& quorums) { ++quorums.weak; }}));
  BOOST_TEST(breaks("ba", "theorem-3.3-consistency", {ignoring_inputs()}));
}

BOOST_AUTO_TEST_CASE(theorem_5_1_blocks) {
  for (const char* id : {"algorand1", "algorand2"}) {
    BOOST_TEST(breaks(id, "theorem-5.1-one-block", {.rules = [](Rules& rules) { rules.threshold.value /= 5; }}));
    BOOST_TEST(breaks(id, "theorem-5.1-leaders-block",
                      {deaf_to<Proposal>([](const Proposal&, NodeId from) { return from == NodeId{0}; })}));
    BOOST_TEST(breaks(id, "theorem-5.1-maximal-payset",
                      {deaf_to<Payment>([](const Payment&, NodeId from) { return from == NodeId{0}; })}));
  }
}

BOOST_AUTO_TEST_CASE(theorem_5_1_times) {
  const auto slow = [](Time delay, TimerId) { return 5 * delay; };
  const auto slow_after_grading = [](Time delay, TimerId timer) {
    return Duty::step_of(timer) > Step{4} ? 4 * delay : delay;
  };
  for (const char* id : {"algorand1", "algorand2"}) {
    BOOST_TEST(breaks(id, "theorem-5.1-honest-time", {{.waits = slow}}));
    BOOST_TEST(breaks(id, "theorem-5.1-malicious-time", {{.waits = slow_after_grading}}));
    BOOST_TEST(breaks(id, "theorem-5.1-within-lambda", {{.relays = false}}));
  }
}

BOOST_AUTO_TEST_CASE(theorem_5_1_leader_rate_against_more_corruption_than_claimed) {
  BOOST_TEST(breaks("algorand1", "theorem-5.1-honest-leader-rate", {.claimed_honest_share = 0.95}, {"rounds=1"}));
}

BOOST_AUTO_TEST_CASE(section_2_3) {
  BOOST_TEST(breaks("algorand2", "section-2.3-valid-payset", {.rules = [](Rules& rules) { ++rules.validity; }}));
  BOOST_TEST(breaks("algorand2", "section-2.3-valid-payset", {{.checks_signatures = false}}));
  BOOST_TEST(breaks("algorand2", "section-2.3-balances", {.rules = [](Rules& rules) { ++rules.genesis[0]; }}));
  BOOST_TEST(breaks("algorand2", "section-2.3-balances", {.rules = [](Rules& rules) {
                      ++rules.genesis[0];
                      rules.genesis[1] -= Stake{1};
                    }}));
}

BOOST_AUTO_TEST_CASE(section_2_4) {
  BOOST_TEST(breaks("algorand2", "section-2.4-certificate", {.rules = halve_threshold}));
  BOOST_TEST(breaks("algorand2", "section-2.4-certificate", {{.checks_signatures = false}}));
}

BOOST_AUTO_TEST_CASE(section_4_2) {
  BOOST_TEST(breaks("algorand1", "section-4.2-seed-and-look-back", {.rules = [](Rules& rules) { ++rules.look_back; }}));
  BOOST_TEST(breaks("algorand1", "section-4.2-seed-and-look-back", {.rules = [](Rules& rules) { ++rules.notice; }}));
}

BOOST_AUTO_TEST_CASE(section_5_2) {
  BOOST_TEST(breaks("algorand1", "section-5.2-keys-erased", {{.erases_keys = false}}));
}

BOOST_AUTO_TEST_CASE(section_7) { BOOST_TEST(breaks("algorand1", "section-7-lazy-honesty", {{.oversleeps = 4}})); }

BOOST_AUTO_TEST_CASE(section_9_a_user_that_does_not_follow_the_last_block) {
  const auto stays = [](const Message& message, NodeId node) {
    const auto* began = message.as<Began>();
    return began != nullptr && !began->basis && node == NodeId{0} ? std::nullopt : std::optional(message);
  };
  BOOST_TEST(breaks("algorand2", "section-9-fork-choice", {{.outputs = stays}}));
}

BOOST_AUTO_TEST_CASE(section_10_1) {
  BOOST_TEST(breaks("algorand2", "section-10.1-one-non-empty-block", {.rules = halve_threshold}));
}

BOOST_AUTO_TEST_CASE(a_breach_under_an_unkind_lottery_is_excused_rather_than_violated) {
  const Reply reply = command("check algorand2 --set committee=20 --set rounds=2 --set steps=30 --runs 60 --json");
  BOOST_TEST(reply.result()["violated"] == 0);
  BOOST_TEST(reply.result()["excused"] > 0);
  BOOST_TEST(contains(reply.result()["excuses"].dump(), "bad seats, where the paper needs"));
}

BOOST_AUTO_TEST_SUITE_END()
