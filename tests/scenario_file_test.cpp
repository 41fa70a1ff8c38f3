#include "impl/files/scenario_file.hpp"

#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

auto refuses(const std::string& lines, const std::string& why) {
  return fails_with<InputError>(why, [&] { parse_scenario("", "protocol = 'algorand2'\n" + lines); });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(scenario_file)

BOOST_AUTO_TEST_CASE(a_misspelt_key_is_answered_with_the_nearest) {
  BOOST_TEST(refuses("SEED = 1", "line 2: unknown key 'SEED'; did you mean 'seed'?"));
  BOOST_TEST(refuses("stake-column = 1", "did you mean 'stake_column'?"));
  BOOST_TEST(refuses("stake_file = 'a'", "did you mean 'stake'?"));
  BOOST_TEST(refuses("[setting]", "did you mean 'settings'?"));
  BOOST_TEST(refuses("[settings]\ncomitee = 1", "line 3: unknown setting 'comitee'; did you mean 'committee'?"));
  BOOST_TEST(refuses("colour = 1", "unknown key 'colour'. Choose from"));
  BOOST_TEST(fails_with<InputError>("did you mean 'protocol'?", [] { parse_scenario("", "protocl = 'bba'"); }));
}

BOOST_AUTO_TEST_CASE(a_key_in_the_wrong_place_is_told_where_it_belongs) {
  BOOST_TEST(refuses("rounds = 1", "line 2: 'rounds' is a setting; put it below"));
  BOOST_TEST(refuses("[settings]\nseed = 1", "line 3: 'seed' is not a setting; put it above"));
}

BOOST_AUTO_TEST_CASE(letters_that_only_look_like_toml_are_named) {
  BOOST_TEST(refuses("summary = \u201cx\u201d", "curly quotation marks"));
  BOOST_TEST(refuses("seed\u00a0= 1", "no-break space"));
}

BOOST_AUTO_TEST_CASE(the_keys_of_a_stake_file_are_checked_by_line) {
  BOOST_TEST(refuses("stake_decimal = 'coma'", "line 2, 'stake_decimal': unknown decimal mark 'coma'"));
  BOOST_TEST(refuses("stake_column = 0", "line 2, 'stake_column'"));
}

BOOST_AUTO_TEST_SUITE_END()
