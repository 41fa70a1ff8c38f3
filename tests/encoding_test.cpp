#include "spec/model/encoding.hpp"

#include "impl/sim/choices.hpp"
#include "spec/algorand/agreement/messages.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/node_set.hpp"
#include "spec/model/protocol.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using algorand::BitVote;

BOOST_AUTO_TEST_SUITE(encoding)

BOOST_AUTO_TEST_CASE(a_message_has_the_documented_bytes) {
  const BitVote vote{Step{3}, algorand::Bit::one, false, Ticket{{0xab, 0xcd}}};
  const std::string hex =
      "03626974"
      "00000003"
      "01"
      "00"
      "01"
      "00000002abcd";
  BOOST_TEST(to_hex(encode(vote)) == hex);
  BOOST_TEST(to_hex(encode(decode(from_hex(hex), blanks<BitVote>()))) == hex);
}

BOOST_AUTO_TEST_CASE(anything_but_one_whole_encoding_is_refused) {
  const auto refuses = [](const char* hex, const char* why) {
    return fails_with<InputError>(why, [&] { decode(from_hex(hex), blanks<BitVote>()); });
  };
  BOOST_TEST(refuses("036269740000000302", "'bit' has 2"));
  BOOST_TEST(refuses("0362697400000003", "ends inside its field 'bit'"));
  BOOST_TEST(refuses("036269740000000301000000", "follow the end"));
  BOOST_TEST(refuses("0362697400000003010001ffffffff", "limit"));
  BOOST_TEST(refuses("03626174", "did you mean 'bit'"));
}

BOOST_AUTO_TEST_CASE(node_sets_print_as_ranges_across_words) {
  const NodeSet nodes = NodeSet::parse("0-2,7,63-65,199", 200);
  BOOST_TEST(nodes.size() == 8U);
  BOOST_TEST(nodes.to_string() == "0-2,7,63-65,199");
  BOOST_TEST((nodes - NodeSet::first(64)).to_string() == "64-65,199");
  BOOST_TEST((nodes & NodeSet::first(64)).to_string() == "0-2,7,63");
  BOOST_TEST(fails_with<InputError>("no node 200", [] { NodeSet::parse("3-200", 200); }));
}

// SplitMix64 from the state 0 starts e220a8397b1dcdaf, 6e789e6aa1b965f4.
BOOST_AUTO_TEST_CASE(a_seed_keeps_its_meaning) {
  SeededChoices choices(0);
  BOOST_TEST(choices.below(std::uint64_t{1} << 32U) == 0xe220a839U);
  BOOST_TEST(choices.below(std::uint64_t{1} << 32U) == 0x6e789e6aU);
}

BOOST_AUTO_TEST_CASE(a_check_is_remembered_for_each_basis) {
  const Message message = BitVote{};
  int checks = 0;
  const auto check = [&](std::uint8_t basis) { return message.checked(Digest{basis}, [&] { return ++checks; }); };
  BOOST_TEST(check(1) == 1);
  BOOST_TEST(check(2) == 2);
  BOOST_TEST(check(1) == 1);
}

BOOST_AUTO_TEST_SUITE_END()
