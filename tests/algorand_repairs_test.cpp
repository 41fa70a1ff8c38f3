#include "spec/algorand/chain/second_steps.hpp"
#include "tests/chain_fixture.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::algorand;

namespace {

Reply replay_case(const std::string& name) { return command("replay --json " + source_path("tests/cases/" + name)); }

// User 0 times out of one step after another.
struct LoneUser : ChainFixture, Context {
  Choice time_out_until(std::uint32_t last) {
    for (; step <= Step{last}; ++step) steps.on_timeout(step, {*rules, record, genesis.get(), *this, 1, has_acted});
    return last_choice;
  }
  void hear(std::uint32_t in_step, std::initializer_list<std::uint32_t> voters, const Choice& choice) {
    for (const std::uint32_t voter : voters) record.add(vote(voter, in_step, choice), authority);
  }

  [[nodiscard]] NodeId self() const override { return {0}; }
  [[nodiscard]] Time now() const override { return {}; }
  Keys& keys() override { return authority.keys(self()); }
  Verifier& verifier() override { return authority; }
  [[nodiscard]] const Message* fetch(const Digest& /*address*/) const override { return nullptr; }
  void multicast(Message message) override { last_choice = message.known_to_be<Vote>().ballot.choice; }
  void relay(const Message& /*message*/) override {}
  void decline() override {}
  void set_timer(Time /*delay*/, TimerId /*timer*/) override {}
  void start_vdf(const Puzzle& /*puzzle*/, TimerId /*timer*/) override {}
  void erase_key(KeySlot /*slot*/) override {}
  void erase_keys_before(Round /*round*/) override {}
  void sleep(Time /*duration*/) override {}
  void output(Message /*message*/) override {}

  RoundRecord record{basis};
  SecondSteps steps;
  Step step = second_grading_step;
  bool has_acted = false;
  Choice last_choice;
  BlockRef block = reference_to(proposal({1}));
};

}  // namespace

BOOST_AUTO_TEST_SUITE(algorand_repairs)

BOOST_AUTO_TEST_CASE(fault_13_forks_although_relayed_blocks_are_quick) {
  const Reply reply = replay_case("algorand2-fork-with-quick-relay.json");
  BOOST_TEST(reply.result()["violations"][0]["invariant"] == "theorem-5.1-one-block");
}

BOOST_AUTO_TEST_CASE(fault_16_the_chain_goes_on_when_a_fork_has_split_the_users) {
  const Json result = replay_case("algorand2-halts-after-fork.json").result();
  BOOST_TEST(result["held"] == 1);
  BOOST_TEST(result["reached"]["late-change-of-branch"] == 1);
  BOOST_TEST(result["reached"]["growth-after-fork"] == 1);
}

BOOST_FIXTURE_TEST_CASE(fault_14_half_a_quorum_of_zeros_hands_on_their_block, LoneUser) {
  hear(5, {1}, {Bit::zero, block});
  BOOST_CHECK((time_out_until(6) == Choice{Bit::one, std::nullopt}));
  hear(8, {1, 2}, {Bit::zero, block});
  BOOST_CHECK((time_out_until(9) == Choice{Bit::one, block}));
}

BOOST_FIXTURE_TEST_CASE(fault_16_a_coin_names_a_block_only_after_a_quorate_step, LoneUser) {
  hear(5, {1, 2}, {Bit::zero, block});
  hear(6, {1, 2}, {Bit::zero, block});
  hear(6, {3, 4}, {Bit::one, block});
  BOOST_CHECK(time_out_until(7).value == block);
  hear(9, {1, 2, 3}, {Bit::zero, block});
  BOOST_CHECK(time_out_until(9).value == block);
  BOOST_CHECK(!time_out_until(10).value);
}

BOOST_AUTO_TEST_CASE(lemma_5_6_a_short_look_back_gets_a_warning) {
  for (const std::string id : {"algorand1", "algorand2"}) {
    BOOST_TEST(contains(command("run " + id + " --set rounds=1 --set k=0").err, "Lemma 5.6"));
    BOOST_TEST(command("run " + id + " --set rounds=1").err == "");
  }
}

BOOST_AUTO_TEST_SUITE_END()
