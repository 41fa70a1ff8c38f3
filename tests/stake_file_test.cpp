#include "impl/files/stake_file.hpp"

#include "impl/files/disk.hpp"
#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

std::string amounts(const std::string& content, const StakeFormat& format = {}) {
  return joined(parse_stakes(decode_text(content), format).stakes, " ");
}

std::string warnings(const std::string& content, const StakeFormat& format = {}) {
  return joined(parse_stakes(content, format).warnings);
}

auto refuses(const std::string& content, const std::string& why, const StakeFormat& format = {}) {
  return fails_with<InputError>(why, [&] { amounts(content, format); });
}

StakeFormat column(const char* chosen) { return {.column = chosen}; }
StakeFormat decimal(const char* mark) { return {.decimal = parse_decimal_mark(mark)}; }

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
  BOOST_TEST(amounts(R"({"alloc": [{"addr": "A", "state": {"algo": 5.0, "onl": 1.0}}]})") == "5");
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
  BOOST_TEST(refuses("pool,live stake,activeStake\na,1,2\n", "2 ('live stake') or 3 ('activeStake')"));
  BOOST_TEST(refuses("pool,blocks,ada\na,1,2\n", "--stake-column"));
  BOOST_TEST(refuses("pool,2023,2024\na,1,2\n", "--stake-column"));
  BOOST_TEST(refuses("1,a,5\n2,b,7\n", "--stake-column"));
  BOOST_TEST(refuses("1,a,n/a\n2,b,7\n", "--stake-column"));
  BOOST_TEST(refuses("wer;wieviel\na;5\n", "give --stake-column 2"));
  BOOST_TEST(refuses(R"([{"stake": 1, "balance": 2}])", "--stake-column"));
  BOOST_TEST(refuses("pool;amount\na;900\nb;1,234\n",
                     "line 3: '1,234' is 1234 with --stake-decimal point, and 1.234 with --stake-decimal comma"));
  BOOST_TEST(refuses("amount\n1,5\n2.5\n", "line 3: '2.5' and line 2: '1,5' need different decimal marks"));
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

BOOST_AUTO_TEST_CASE(numbers_read_alike_in_every_local_spelling) {
  for (const char* rows :
       {"1234567.5\n2000\n", "1234567,5\n2000\n", "1,234,567.50\n2,000\n", "1.234.567,5\n2.000\n",
        "1 234 567,5\n2 000\n", "1\u202f234\u202f567,5\n2\u00a0000\n", "1'234'567.5\n2'000\n", "12,34,567.5\n2,000\n",
        "1.2345675E+06\n2e3\n", "+1_234_567.5\n200000e-2\n", "1\240234\240567,5\n2\222000\n"}) {
    BOOST_TEST(amounts(rows) == "12345675 20000", rows);
    BOOST_TEST(amounts(text("amount\n", rows)) == "12345675 20000", rows);
  }
  for (const char* broken : {"1,23,4", "12 34", "1 234,567 890", "1.2.3", "0,123.5", "1e", "1e100", "$5", "5%", "NaN"})
    BOOST_TEST(refuses(text("pool;amount\na;", broken, "\n"), "line 2: "));
  BOOST_TEST(contains(warnings("5.96772E+13\n7\n"), "may have rounded"));
  BOOST_TEST(warnings("5.96772E+5\n7\n") == "");
}

BOOST_AUTO_TEST_CASE(the_flags_settle_what_the_file_leaves_open) {
  BOOST_TEST(amounts("1,234\n5,600\n", decimal("point")) == "1234 5600");
  BOOST_TEST(amounts("1,200\n5,600\n", decimal("comma")) == "12 56");
  BOOST_TEST(amounts("1,234\n5,600\n", column("2")) == "234 600");
  BOOST_TEST(amounts("1.234\n900\n") == "1234 900000");
  BOOST_TEST(amounts("1.234\n900\n", decimal("comma")) == "1234 900");
  BOOST_TEST(warnings("1.234\n900\n", decimal("point")) == "");
  BOOST_TEST(contains(warnings("12.345\n9000\n"), "--stake-decimal comma"));
  BOOST_TEST(refuses("1.5\n", "line 1: '1.5' is not a number with --stake-decimal comma", decimal("comma")));
  for (const char* chosen : {"BALANCE", "3"})
    BOOST_TEST(amounts("Title\npool,stake,balance\na,1,5\nb,2,7\n", column(chosen)) == "5 7");
  for (const char* chosen : {"2024", "3"})
    BOOST_TEST(amounts("pool,2023,2024\na,1,5\nb,2,7\n", column(chosen)) == "5 7");
  BOOST_TEST(amounts("wer;wieviel\na;5\n", column("2")) == "5");
  BOOST_TEST(refuses("pool,stake\na,1\n", "did you mean 'stake'", column("steak")));
  BOOST_TEST(refuses("\033[1m,stake\na,1\n", "Choose from: \\x1b[1m", column("other")));
  BOOST_TEST(refuses("pool,stake\na,1\n", "the last column is 2", column("3")));
  BOOST_TEST(refuses("a,1\n", "no header has a column 'stake'", column("stake")));
}

BOOST_AUTO_TEST_CASE(titles_and_spare_cells_do_not_change_the_table) {
  for (const char* content :
       {"Stake; by pool\n\npool,amount\na,5\nb,7\n", "Stake\npool,amount\na,5\nb,7\n",
        "[Draft] pools, epoch 9\npool;amount\na;5\nb;7\n", "sep=;\na;5\nb;7\n", "# exported today\n5\n7\n",
        "Details,Stake\nvalidator,amount\na,5\nb,7\n", ",pool,amount,\n,a,5,\n,b,7,\n", "pool,amount\na,5,\nb,7\n",
        "\"pool;id\",amount,24h\n\"a\n\"\"x\"\"\",5,1\n5\" disk,7,2\n", "pool,amount\nPool \"a, b\",5\nb,7\n",
        "5,a\n7,b\n", "a,DE,5\nb,DE,7\n", "stake,5\n12,7\n", "epoch,pool,stake\n1,a,5\n1,b,7\n",
        "name,address,stake\nsame,x,5\nsame,y,7\n", "delegator,pool,stake\nx,a,5\ny,a,7\n",
        "stake,state\n5,on\n7,on\n"}) {
    BOOST_TEST(amounts(content) == "5 7", content);
    BOOST_TEST(warnings(content) == "", content);
  }
}

BOOST_AUTO_TEST_CASE(no_row_or_digit_is_passed_over_in_silence) {
  BOOST_TEST(refuses("a,n/a\nb,7\n", "line 1: 'n/a' is neither a number"));
  BOOST_TEST(refuses("a,\nb,7\n", "line 1: the amount is missing"));
  BOOST_TEST(refuses("5 tokens\n7\n", "line 1: "));
  BOOST_TEST(refuses("a,5\nb,stake gone\nc,7\n", "line 2: "));
  BOOST_TEST(refuses("a,5\nb,7\npool,amount\nq,9\n", "line 1 looks like an entry"));
  BOOST_TEST(refuses("pool,amount\na,1,234\n", "line 2: it has 3 fields"));
  BOOST_TEST(refuses("pool,amount,note\na,1,234,\n", "line 2: it has 4 fields"));
  BOOST_TEST(refuses("pool,amount\n\"a,5\nb,7\n\"c\",9\n", "line 2: a quotation mark is not closed"));
  BOOST_TEST(refuses("pool,amount\n\"a\nb\",5\nc,-1\n", "line 4: '-1' is negative"));
  BOOST_TEST(contains(warnings("Stakes, 2024\npool,amount\na,5\n"), "line 1 looks like an entry"));
  BOOST_TEST(contains(warnings("pool,amount,\na,1,234\n"), "line 2: '234' has no heading"));
  BOOST_TEST(contains(warnings("rank,pool,Voting Power,fee\n1,a,5,2\n"), "from the column 'Voting Power'"));
  BOOST_TEST(amounts("Snapshot, 2024\npool,tokens\na,5\n") == "5");
  BOOST_TEST(amounts("active stake,epoch\n5,234\n7,234\n") == "5 7");
}

BOOST_AUTO_TEST_CASE(a_repeat_is_found_in_any_column_order_and_hex_spelling) {
  BOOST_TEST(refuses("amount,validator\n5,a\n7,a\n", "line 3: 'a' is repeated from line 2"));
  BOOST_TEST(refuses("rank,pool,amount\n1,a,5\n2,a,7\n", "line 3: 'a' is repeated"));
  BOOST_TEST(refuses("00112233445566aa,5\n0x00112233445566AA,7\n", "line 2: '0x00112233445566AA' is repeated"));
  BOOST_TEST(refuses("pool,amount\ncaf\xe9,5\ncaf\xc3\xa9,7\n", "line 3: "));
  BOOST_TEST(amounts("Ab,5\naB,7\n") == "5 7");
}

BOOST_AUTO_TEST_CASE(json_lists_are_read_exactly_and_refused_by_line) {
  BOOST_TEST(amounts(R"([{"id": 1, "stake": 90071992.54740993}, {"Stake": "0,5", "tags": [{"stake": 3}]}])") ==
             "9007199254740993 50000000");
  BOOST_TEST(amounts(R"({"page": {"next": null}, "validators": [{"amount": 5}, {"amount": 7e0}]})") == "5 7");
  BOOST_TEST(amounts(R"([{"a": {"b": 5}, "c": 1}])", column("a.b")) == "5");
  BOOST_TEST(amounts("[5, \"7\"]") == "5 7");
  BOOST_TEST(warnings("[1.234, 900]") == "");
  const std::string start = "[\n{\"name\": \"a\", \"stake\": 5},\n";
  BOOST_TEST(refuses(start + "{\"name\": \"b\",\n\"stake\": -1\n}]", "line 4: item 2: '-1' is negative"));
  BOOST_TEST(refuses(start + "{\"name\": \"b\"\n}]", "line 3: item 2: the amount is missing"));
  BOOST_TEST(refuses(start + "{\"stake\": null}]", "line 3: item 2: the amount is missing"));
  BOOST_TEST(refuses(start + "{\"stake\": 1, \"name\": \"a\"}]", "line 3: item 2: 'a' is repeated from line 2"));
  BOOST_TEST(refuses(start + "{\"stake\": 1, \"stake\": 2}]", "line 3: the field 'stake' is given twice"));
  BOOST_TEST(
      refuses(start + "{\"stake\": 18446744073709551616}]", "line 3: item 2: '18446744073709551616' is too large"));
  BOOST_TEST(refuses(start + "{\"stake\": 1", "line 3: not valid JSON"));
  BOOST_TEST(refuses(R"([{"name": "a", "blocks": 1}, {"name": "b", "stake": 5}])", "item 1: the amount is missing"));
  BOOST_TEST(refuses(R"({"current": [{"stake": 1}], "delinquent": []})", "has the lists"));
}

BOOST_AUTO_TEST_CASE(encodings_are_told_apart) {
  using namespace std::string_literals;
  BOOST_TEST(decode_text("\xfe\xff\0a\x20\xac\0\r"s) == "a\u20ac\n");
  BOOST_TEST(decode_text("a\0b\0\xac\x20"s) == "ab\u20ac");
  BOOST_TEST(decode_text("\x80 \xc3\xa9 \x81 \xe9") == "\u20ac \u00e9 \xc2\x81 \u00e9");
  BOOST_TEST(
      refuses("\xff\xfe"
              "5\0\n\0"
              "7"s,
              "line 2: the UTF-16 text is broken"));
  BOOST_TEST(refuses("5\n7\0\n"s, "line 2: a byte is zero"));
  BOOST_TEST(refuses("PK\x03\x04", "save a table as CSV"));
}

BOOST_AUTO_TEST_CASE(input_beyond_a_limit_is_refused) {
  BOOST_TEST(refuses("5\n0.0000000000000000001\n", "line 2: '0.0000000000000000001' has more than 18"));
  BOOST_TEST(refuses("0.01\n184467440737095517\n", "which in this file is 0.01"));
  BOOST_TEST(refuses("a,5\nb,7" + std::string(20'000, ','), "line 2: it has more than the limit of 16384"));
  BOOST_TEST(refuses("5\n" + std::string(1'100'000, '7'), "line 2: it is longer than the limit"));
}

BOOST_FIXTURE_TEST_CASE(flags_and_scenario_keys_give_the_clean_files_run, Scratch) {
  write_file("clean.csv", "100000\n200000\n250000\n");
  write_file("odd.csv", "Pool;Stake;Balance\r\na;1;100.000\r\nb;2;200.000\r\nc;3;250.000\r\n");
  write_file(
      "odd.toml",
      "protocol = 'algorand2'\rsummary = 'caf\xe9'\rstake = 'odd.csv'\rstake_column = 3\rstake_decimal = 'comma'");
  const auto digest = [](const std::string& flags) {
    return command("check algorand2 --json --runs 1 --set rounds=1 " + flags).result()["digest"].get<std::string>();
  };
  const std::string clean = digest("--stake clean.csv");
  const std::string flags = "--stake odd.csv --stake-column balance --stake-decimal comma";
  BOOST_TEST(digest(flags) == clean);
  BOOST_TEST(digest("--scenario odd.toml") == clean);
  BOOST_TEST(digest("--scenario odd.toml --stake clean.csv") == clean);
  BOOST_TEST(contains(command("check --scenario odd.toml --stake-column 4").err, "the last column is 3"));
  BOOST_TEST(contains(command("check algorand2 --stake-column 1").err, "give one with --stake"));
  BOOST_TEST(command("params algorand2 -o sized.toml " + flags).status == 0);
  BOOST_TEST(command("check --json --runs 1 --set rounds=1 --scenario sized.toml").result()["total_stake"] == "550000");
}

BOOST_FIXTURE_TEST_CASE(too_many_nodes_are_refused_before_anything_runs, Scratch) {
  write_file("many.csv", joined(std::vector<std::string>(20'001, "5\n"), ""));
  for (const char* start : {"check", "run sleepy", "run instant", "params algorand2 -o sized.toml"}) {
    const Reply reply = command(text(start, " --stake many.csv"));
    BOOST_TEST(reply.status == 2);
    BOOST_TEST(reply.out == "");
    BOOST_TEST(contains(reply.err, "20001 rows"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
