#include "impl/files/stake_file.hpp"

#include "impl/files/disk.hpp"
#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

std::string amounts(const std::string& content) {
  std::vector<Stake> stakes = parse_stakes(decode_text(content)).stakes;
  return joined(stakes, " ");
}

auto refuses(const std::string& content, const std::string& why) {
  return fails_with<InputError>(why, [&] { amounts(content); });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(stake_file)

BOOST_AUTO_TEST_CASE(amounts_are_exact_beyond_what_a_double_holds) {
  BOOST_TEST(amounts("9007199254740993\n1\n") == "9007199254740993 1");
  BOOST_TEST(amounts("90071992.54740993\n0.5\n2.000\n") == "9007199254740993 50000000 200000000");
}

BOOST_AUTO_TEST_CASE(common_ways_to_save_a_table_read_alike) {
  using namespace std::string_literals;
  for (const std::string& content : {"pool,amount\na,5\nb,7\n"s,
                                     "\xef\xbb\xbf"
                                     "Stake;Pool\r\n5;a\r\n\r\n7;b\r\n"s,
                                     "a\t5\rb\t7\r"s, "name,note,AMOUNT\n\"a, inc\",x, 5\n,,\nb,y,\"7\"\n"s,
                                     "\xff\xfe"
                                     "5\0\n\0"
                                     "7\0\n\0"s}) {
    BOOST_TEST(amounts(content) == "5 7");
  }
}

BOOST_AUTO_TEST_CASE(a_genesis_gives_its_online_accounts) {
  BOOST_TEST(amounts(R"({"alloc": [{"addr": "A", "state": {"algo": 5, "onl": 1}}, {"addr": "B", "state": {"algo": 6}},
                                   {"addr": "C", "state": {"algo": 7, "onl": 2}}]})") == "5");
  BOOST_TEST(refuses(R"({"alloc": [{"addr": "A", "state": {"algo": 5.5, "onl": 1}}]})",
                     "account 1 of 'alloc': the field 'algo'"));
  BOOST_TEST(refuses(R"({"alloc": [{"addr": "A", "sta)", "not valid JSON"));
  BOOST_TEST(refuses(std::string(100, '['), "nested deeper"));
}

BOOST_AUTO_TEST_CASE(a_bad_entry_is_refused_by_its_line) {
  BOOST_TEST(refuses("5\n-3\n", "line 2: '-3' is negative"));
  BOOST_TEST(refuses("5\n\nlots\n", "line 3: 'lots' is not a plain number"));
  BOOST_TEST(refuses("pool,amount\na,5\nb", "line 3: it has 1 fields"));
  BOOST_TEST(refuses("pool,amount\na,5\nb,", "line 3: the amount is missing"));
  BOOST_TEST(refuses("pool,amount\na,5\na,6\n", "line 3: 'a' is repeated from line 2"));
  BOOST_TEST(refuses("18446744073709551615\n1\n", "line 2: the total passes"));
  BOOST_TEST(refuses("pool,amount\n", "no stake"));
}

BOOST_AUTO_TEST_CASE(an_ambiguous_table_is_refused_rather_than_guessed) {
  BOOST_TEST(refuses("1,234\n5,678\n", "cannot tell"));
  BOOST_TEST(refuses("stake,balance\n1,2\n", "exactly one column"));
  BOOST_TEST(refuses("pool;amount\na;1,5\n", "line 2: '1,5' is not a plain number"));
}

BOOST_AUTO_TEST_CASE(a_sum_does_not_pass_silently_for_a_node) {
  BOOST_TEST(refuses("pool,amount\na,5\nb,7\nTotal:,12\n", "line 4: 'Total:' looks like a sum"));
  BOOST_TEST(joined(parse_stakes("5\n7\n12\n").warnings).starts_with("the last amount is the sum of the others"));
  BOOST_TEST(parse_stakes("5\n5\n").warnings.empty());
}

BOOST_AUTO_TEST_CASE(a_point_that_may_group_thousands_is_reported) {
  BOOST_TEST(contains(joined(parse_stakes("1.234\n900\n").warnings), "if it groups thousands"));
  for (const char* plain : {"1.234\n9000\n", "1.234\n0.125\n", "1.234\n2.5\n"})
    BOOST_TEST(parse_stakes(plain).warnings.empty());
}

BOOST_AUTO_TEST_CASE(dropped_zeros_and_a_possible_cut_are_reported) {
  BOOST_TEST(joined(parse_stakes("5\n0\n0.0\n7").warnings) ==
             "entries with no stake were dropped: 2, the last line has no line end, so the file may be cut off");
}

BOOST_AUTO_TEST_SUITE_END()
