#include "spec/algorand/chain/duty.hpp"
#include "tests/chain_fixture.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::algorand;
using namespace touchstone::testing;

BOOST_FIXTURE_TEST_SUITE(round_record, ChainFixture)

BOOST_AUTO_TEST_CASE(a_repeated_vote_counts_once_and_a_contradicted_one_by_policy) {
  RoundRecord record(basis);
  const Choice zero{Bit::zero, std::nullopt};
  for (const auto& one : {vote(0, 4, zero), vote(0, 4, zero), vote(1, 4, zero), vote(1, 4, {Bit::one, {}}),
                          vote(1, 4, {Bit::zero, BlockRef{}})}) {
    record.add(one, authority);
  }
  const Tally& tally = record.tally(Step{4});
  BOOST_TEST(tally.seats_for(Bit::zero, Equivocators::counted).value == 40U);
  BOOST_TEST(tally.seats_for(Bit::zero, Equivocators::dropped).value == 20U);
  BOOST_TEST(tally.seats_for(Bit::one, Equivocators::counted).value == 20U);
  BOOST_TEST(tally.seats_for(Bit::one, Equivocators::dropped).value == 0U);
  BOOST_TEST(tally.total(Equivocators::dropped).value == 20U);
}

BOOST_AUTO_TEST_CASE(selective_propagation_passes_on_the_least_credential_and_its_first_block) {
  std::vector<NodeId> ranked = NodeSet::first(5).members();
  std::ranges::sort(ranked, {},
                    [&](NodeId user) { return basis->candidate(credential(user), authority).value().priority; });
  RoundRecord record(basis);
  BOOST_TEST(record.add(Shared(credential(ranked[2])), authority));
  BOOST_TEST(!record.add(proposal(ranked[3]), genesis.get(), authority));
  BOOST_TEST(record.add(proposal(ranked[2]), genesis.get(), authority));
  BOOST_TEST(!record.add(proposal(ranked[2], {payment(0, 1, 1)}), genesis.get(), authority));
  BOOST_TEST(record.add(Shared(credential(ranked[0])), authority));
  BOOST_TEST(!record.add(Shared(credential(ranked[1])), authority));
  BOOST_CHECK(record.leader() == ranked[0]);
}

BOOST_AUTO_TEST_CASE(footnote_17_a_block_with_an_invalid_payset_is_neither_passed_on_nor_counted) {
  const auto overdraft = proposal({1}, {payment(0, 1, fortune + 1)});
  RoundRecord record(basis);
  BOOST_TEST(!record.add(overdraft, genesis.get(), authority));
  BOOST_CHECK(!record.leader());
  BOOST_TEST(record.add(proposal({1}), genesis.get(), authority));
  BOOST_TEST(RoundRecord(basis).add(overdraft, nullptr, authority));  // Without the balances, nobody can tell.
}

BOOST_AUTO_TEST_CASE(ending_condition_0_needs_t_h_seats_and_the_credential_but_not_the_block) {
  const BlockRef block = reference_to(proposal({1}));
  RoundRecord record(basis);
  for (std::uint32_t voter = 0; voter < 4; ++voter) {
    BOOST_TEST(!record.has_quorum());
    record.add(vote(voter, 4, {Bit::zero, block}), authority);
  }
  BOOST_CHECK(!record.take_certificate());
  record.add(Shared(credential({1})), authority);
  const auto proven = record.take_certificate().value();
  BOOST_CHECK(proven.header.hash == block.hash);
  BOOST_CHECK(CertificateChecker(*basis).check(proven.certificate, authority).value().seed == proven.header.seed);
}

BOOST_AUTO_TEST_CASE(ending_condition_1_takes_any_values_but_only_in_its_own_steps) {
  for (std::uint32_t step = 4; step <= 9; ++step) {
    RoundRecord record(basis);
    for (std::uint32_t voter = 0; voter < 4; ++voter)
      record.add(vote(voter, step, {Bit::one, BlockRef{{}, {voter}}}), authority);
    BOOST_TEST(record.take_certificate().has_value() == (step == 5 || step == 8));
  }
}

BOOST_AUTO_TEST_CASE(a_third_party_refuses_each_flaw_in_a_certificate) {
  const Choice choice{Bit::zero, reference_to(proposal({1}))};
  const auto accepts = [&](std::optional<Shared<Vote>> fourth, std::optional<Credential> leader) {
    Certificate certificate{{vote(0, 4, choice), vote(1, 4, choice), vote(2, 4, choice)}, std::move(leader)};
    if (fourth) certificate.votes.push_back(*fourth);
    return CertificateChecker(*basis).check(certificate, authority).has_value();
  };
  Vote relabelled = *vote(3, 7, choice);
  relabelled.ballot.step = {4};
  Vote unsigned_vote = *vote(3, 4, {Bit::one, {}});
  unsigned_vote.ballot.choice = choice;

  BOOST_TEST(accepts(vote(3, 4, choice), credential({1})));
  BOOST_TEST(!accepts(std::nullopt, credential({1})));
  BOOST_TEST(!accepts(vote(2, 4, choice), credential({1})));
  BOOST_TEST(!accepts(vote(3, 7, choice), credential({1})));
  BOOST_TEST(!accepts(vote(3, 4, {Bit::zero, BlockRef{}}), credential({1})));
  BOOST_TEST(!accepts(Shared(relabelled), credential({1})));
  BOOST_TEST(!accepts(Shared(unsigned_vote), credential({1})));
  BOOST_TEST(!accepts(vote(3, 4, choice), credential({2})));
  BOOST_TEST(!accepts(vote(3, 4, choice), std::nullopt));
}

BOOST_AUTO_TEST_SUITE_END()
