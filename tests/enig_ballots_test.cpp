#include "impl/crypto/authority.hpp"
#include "impl/registry.hpp"
#include "spec/enig/instance.hpp"
#include "spec/enig/light/inbox.hpp"
#include "spec/enig/witness.hpp"
#include "spec/model/encoding.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::enig;

namespace {

// n = 6 and t = 1, so that n - t is not 2t + 1.
struct Parties {
  explicit Parties(CryptoKind crypto = CryptoKind::ideal) : authority(crypto, 1, instance->assumptions(), nobody) {}

  Message ballot(std::uint32_t from, const Slot& slot, Choice value) {
    return cast({slot, value}, {from}, rules, authority.keys({from}), authority).value();
  }
  Inbox::Fate offer(const Message& message) {
    return inbox.offer(*examine(message, rules, authority, Examiner::party), message, record, tree);
  }
  template <Stage Which>
  std::vector<Shared<Signed<Which>>> ballots(std::uint32_t count, Round round, Step attempt, Step phase, Value value) {
    std::vector<Shared<Signed<Which>>> all;
    for (std::uint32_t from = 0; from < count; ++from) {
      all.push_back(Shared<Signed<Which>>::from(ballot(from, {round, attempt, phase, Which}, value)).value());
    }
    return all;
  }
  auto votes(std::uint32_t count, Round round = {2}, Step attempt = {1}) {
    return ballots<Stage::freeze_vote>(count, round, attempt, {}, {7});
  }
  auto doubles(std::uint32_t count, Step phase = {3}, Value bit = {1}) {
    return ballots<Stage::double_proposal>(count, {2}, {1}, phase, bit);
  }
  bool accepts(const Final& witness) { return !witness_flaw(witness, rules, authority); }

  std::unique_ptr<Instance> instance =
      plainest_instance(scenario_of(find_subject("enig-hbd"), {"n=6", "t=1", "rounds=3"}));
  const Rules& rules = dynamic_cast<const EnigInstance&>(*instance).rules();
  NodeSet nobody;
  Authority authority;
  BlockTree tree;
  Record record{Round{1}, genesis};
  Inbox inbox{rules, 2};
};

constexpr Slot prevote_in(std::uint32_t round) { return {{round}, {}, {}, Stage::prevote}; }
constexpr Slot first_vote{{1}, {1}, {}, Stage::vote};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(enig_ballots, Parties)

BOOST_AUTO_TEST_CASE(a_vote_waits_for_n_minus_t_prevotes_of_its_own_round) {
  BOOST_CHECK(offer(ballot(0, first_vote, genesis)) == Inbox::Fate::waiting);
  for (std::uint32_t from = 0; from < 4; ++from) offer(ballot(from, prevote_in(1), genesis));
  BOOST_CHECK(offer(ballot(3, prevote_in(1), genesis)) == Inbox::Fate::ignored);
  BOOST_CHECK(offer(ballot(4, prevote_in(2), genesis)) == Inbox::Fate::waiting);
  BOOST_TEST(record.at(Stage::vote, {1}).seats == 0);
  offer(ballot(4, prevote_in(1), genesis));
  BOOST_TEST(record.at(Stage::vote, {1}).seats == 1);
  BOOST_TEST(inbox.waiting_from({0}) == 0);
}

BOOST_AUTO_TEST_CASE(a_ballot_relabelled_for_another_round_or_sender_is_refused) {
  const auto original = ballot(0, prevote_in(1), genesis).known_to_be<Signed<Stage::prevote>>();
  BOOST_TEST(examine(original, rules, authority, Examiner::party) != nullptr);
  auto replayed = original;
  ++replayed.round;
  BOOST_TEST(examine(replayed, rules, authority, Examiner::party) == nullptr);
  auto stolen = original;
  ++stolen.from;
  BOOST_TEST(examine(stolen, rules, authority, Examiner::party) == nullptr);
}

BOOST_AUTO_TEST_CASE(the_buffer_is_bounded_for_each_sender) {
  for (const std::uint64_t block : {1U, 2U})
    BOOST_CHECK(offer(ballot(0, prevote_in(1), Value{block})) == Inbox::Fate::waiting);
  BOOST_CHECK(offer(ballot(0, prevote_in(1), Value{3})) == Inbox::Fate::declined);
  BOOST_CHECK(offer(ballot(1, prevote_in(1), Value{3})) == Inbox::Fate::waiting);
  BOOST_CHECK(offer(ballot(0, prevote_in(1), genesis)) == Inbox::Fate::recorded);
  tree.add({1}, genesis);
  inbox.release(record, tree);
  BOOST_TEST(inbox.waiting_from({0}) == 1);
  inbox.drop_before({2});
  BOOST_TEST(inbox.waiting_from({0}) == 0);
}

BOOST_AUTO_TEST_CASE(a_third_party_checks_a_witness_from_its_bytes) {
  Parties real(CryptoKind::real);
  const Message received = decode(encode(Final{{2}, {7}, real.votes(2), real.doubles(5)}), blanks<Final>());
  BOOST_TEST(real.accepts(received.known_to_be<Final>()));
}

BOOST_AUTO_TEST_CASE(a_witness_that_is_short_or_mixed_is_refused) {
  BOOST_TEST(accepts({{2}, {7}, votes(2), doubles(5)}));
  BOOST_TEST(!accepts({{2}, {8}, votes(2), doubles(5)}));
  BOOST_TEST(!accepts({{1}, {7}, votes(2), doubles(5)}));
  BOOST_TEST(!accepts({{2}, {7}, votes(1), doubles(5)}));
  BOOST_TEST(!accepts({{2}, {7}, votes(2), doubles(4)}));
  BOOST_TEST(!accepts({{2}, {7}, votes(2), {}}));
  BOOST_TEST(!accepts({{2}, {7}, votes(2, {1}), doubles(5)}));
  BOOST_TEST(!accepts({{2}, {7}, votes(2, {2}, {2}), doubles(5)}));
  BOOST_TEST(!accepts({{2}, {7}, votes(2), doubles(5, {3}, {0})}));
  Final padded{{2}, {7}, votes(2), doubles(4)};
  padded.doubles.push_back(padded.doubles.front());
  BOOST_TEST(!accepts(padded));
  padded.doubles.back() = doubles(5, {4}).back();
  BOOST_TEST(!accepts(padded));
}

BOOST_AUTO_TEST_SUITE_END()
