#include "impl/cli/commands.hpp"
#include "impl/files/disk.hpp"
#include "impl/registry.hpp"
#include "impl/report/formats.hpp"
#include "impl/report/json_report.hpp"
#include "impl/report/report_reader.hpp"
#include "impl/sim/campaign.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

auto refuses(const std::string& line, const std::string& why) {
  const Reply reply = command(line);
  BOOST_TEST(reply.status == 2, line);
  BOOST_TEST(reply.out == "");
  return contains(reply.err, why);
}

auto refuses_scenario(const std::string& content, const std::string& why) {
  write_file("s.toml", content);
  return refuses("check --scenario s.toml", why);
}

std::uint64_t digest_of(const Json& result) { return from_big_endian(from_hex(result["digest"].get<std::string>())); }

// Whether `now` has every field of `then`, with the same type.
bool keeps_fields(const Json& then, const Json& now) {
  if (then.is_array()) return now.is_array() && (then.empty() || (!now.empty() && keeps_fields(then[0], now[0])));
  if (!then.is_object()) return then.is_null() || std::string_view(then.type_name()) == now.type_name();
  return std::ranges::all_of(then.get_ref<const Json::object_t&>(), [&](const auto& entry) {
    return now.contains(entry.first) && keeps_fields(entry.second, now[entry.first]);
  });
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(command_line, Scratch)

BOOST_AUTO_TEST_CASE(bad_usage_exits_2_with_the_cause) {
  BOOST_TEST(refuses("chek", "did you mean 'check'"));
  BOOST_TEST(refuses("check algorand3", "unknown protocol 'algorand3'"));
  BOOST_TEST(refuses("check algorand2 --set round=3", "did you mean 'rounds'"));
  BOOST_TEST(refuses("check bba --set n", "key=value"));
  BOOST_TEST(refuses("check bba --set n=-4", "setting 'n': '-4' is not a whole number"));
  BOOST_TEST(refuses("check bba --adversary grind", "unknown adversary"));
  BOOST_TEST(refuses("check --variant printed", "unknown variant"));
  BOOST_TEST(refuses("check --crypto none", "unknown crypto"));
  BOOST_TEST(refuses("check --runs 0", "--runs"));
  BOOST_TEST(refuses("check --runs 1 --time 1s", "excludes"));
  BOOST_TEST(refuses("check --time soon", "--time"));
  BOOST_TEST(refuses("check --shard 2/2", "below 2"));
  BOOST_TEST(refuses("check --checkpoint-every 0", "--checkpoint-every"));
  BOOST_TEST(refuses("merge", "REPORT is required"));
  BOOST_TEST(refuses("merge absent.json", "report absent.json: cannot open it"));
  BOOST_TEST(refuses("check gc --scenario bba-small-quorum", "is for bba"));
  BOOST_TEST(refuses("check algorand2 --stake absent.csv", "stake file absent.csv: cannot open it"));
  BOOST_TEST(refuses("run", "name a protocol"));
  BOOST_TEST(refuses("run bba gc", "gc"));
  BOOST_TEST(refuses("replay .", "cannot read it"));
  BOOST_TEST(contains(command("check nothing --json").json()["error"], "unknown protocol"));
}

BOOST_AUTO_TEST_CASE(impossible_parameters_exit_2) {
  const std::string stakes = " --stake " + source_path("tests/samples/stakes.csv");
  BOOST_TEST(refuses("check bba --set n=4 --set t=4", "no honest player"));
  BOOST_TEST(refuses("check bba --set n=0", "out of range"));
  BOOST_TEST(refuses("check algorand1 --set m=7", "multiple of 3"));
  BOOST_TEST(refuses("check algorand2 --set stakes=unit", "cannot fill 4000 seats"));
  BOOST_TEST(refuses("check algorand2 --set corrupt=1", "no honest user"));
  BOOST_TEST(refuses("check algorand2 --set lambda=5 --set block_lambda=4", "at least lambda"));
  BOOST_TEST(refuses("check algorand1 --set rounds=100000 --crypto real", "ephemeral keys"));
  BOOST_TEST(refuses("check algorand2 --set n=9" + stakes, "has 5 rows"));
  BOOST_TEST(refuses("check bba" + stakes, "takes no stake file"));
}

BOOST_AUTO_TEST_CASE(a_bad_scenario_file_exits_2_with_its_line) {
  BOOST_TEST(refuses_scenario("", "'protocol' is missing"));
  BOOST_TEST(refuses_scenario("protocol = \"bba\"\nadversary = \"tw", "line 2: not valid TOML"));
  BOOST_TEST(refuses_scenario("protocol = \"bba\"\nadversery = \"twins\"",
                              "line 2: unknown key 'adversery'; did you mean 'adversary'"));
  BOOST_TEST(refuses_scenario("protocol = \"bba\"\n[settings]\nn = 4.5", "line 3: setting 'n'"));
  BOOST_TEST(refuses_scenario("protocol = \"bba\"\nruns = \"many\"", "line 2, 'runs'"));
  BOOST_TEST(refuses_scenario("version = 2\nnovelty = 1", "version 1"));
  BOOST_TEST(refuses_scenario(std::string(2000, 'a'), "longer than"));
  BOOST_TEST(refuses_scenario(std::string(70'000, '\n'), "larger than"));
}

BOOST_AUTO_TEST_CASE(parameters_outside_the_paper_run_with_a_warning) {
  const Reply reply = command("check bba --set n=3 --set t=1 --runs 300");
  BOOST_TEST(reply.status == 1);
  BOOST_TEST(contains(reply.err, "n >= 3t + 1"));
  BOOST_TEST(contains(command("run algorand1 --set corrupt=0.34 --set m=6").err, "more than 2/3 of the money"));
  BOOST_TEST(command("check --runs 1").err == "");
}

BOOST_AUTO_TEST_CASE(over_half_excused_is_no_verdict) {
  const Reply reply = command("check algorand2 --set threshold=3900 --set steps=15 --adversary silent --runs 10");
  BOOST_TEST(reply.status == 3);
  BOOST_TEST(contains(reply.out, "over half of the runs were excused"));
}

BOOST_AUTO_TEST_CASE(only_the_default_suite_fails_for_a_situation_not_reached) {
  const Subject& subject = find_subject("gc");
  Result result{Scenario(subject), Totals(subject.protocol)};
  result.totals.runs = 100;
  BOOST_CHECK(result.status() == ExitStatus::held);
  result.is_default_suite = true;
  BOOST_CHECK(result.status() == ExitStatus::no_verdict);
  std::ranges::fill(result.totals.reached, 1);
  BOOST_CHECK(result.status() == ExitStatus::held);
  result.totals.excused = 6;
  BOOST_CHECK(result.status() == ExitStatus::no_verdict);
}

BOOST_AUTO_TEST_CASE(the_default_suite_doubles_alike_wherever_it_was_stopped) {
  const Subject& subject = find_subject("gc");
  Result result{
      .scenario = Scenario(subject), .totals = Totals(subject.protocol), .is_default_suite = true, .planned_runs = 100};
  const auto dues = [&] {
    std::vector<std::string> all;
    for (const std::uint64_t runs : {0U, 99U, 100U, 150U, 200U, 300U, 400U}) {
      result.totals.runs = runs;
      all.push_back(text(result.runs_due()));
    }
    return joined(all, " ");
  };
  BOOST_TEST(dues() == "100 100 200 200 400 400 400");
  std::ranges::fill(result.totals.reached, 1);
  BOOST_TEST(dues() == "100 100 100 200 200 400 400");
}

BOOST_AUTO_TEST_CASE(a_checkpoint_keeps_all_totals) {
  Scenario scenario = scenario_of(find_subject("bba"), {"n=5", "t=1"});
  scenario.settings.variant = Variant::as_published;
  Result result{.scenario = scenario, .totals = run_campaign(scenario, {.runs = 300}), .planned_runs = 300};
  BOOST_REQUIRE(!result.totals.violations.empty() && !result.totals.measures.empty());
  const std::string printed = print_checkpoint({result});
  BOOST_TEST(print_checkpoint(parse_checkpoint(printed)) == printed);
}

BOOST_AUTO_TEST_CASE(junit_counts_a_claim_refuted_twice_as_one_failure) {
  const Subject& subject = find_subject("bba");
  const Violation claim{subject.protocol.invariants.back(), "too few"};
  const Result result{.scenario = Scenario(subject), .totals = Totals(subject.protocol), .violations = {claim, claim}};
  BOOST_TEST(contains(junit_report({result}, "touchstone"), R"(failures="1")"));
}

BOOST_AUTO_TEST_CASE(the_report_depends_on_the_seed_but_not_on_jobs_or_shards) {
  for (const std::string id : {"ba --runs 3000", "algorand2 --runs 21"}) {
    const Reply one = command("check --json --jobs 1 " + id);
    BOOST_TEST(one.out == command("check --json --jobs 3 " + id).out);
    BOOST_TEST(one.result()["digest"] != command("check --json --seed 2 " + id).result()["digest"]);
    const Json even = command("check --json --shard 0/2 " + id).result();
    const Json odd = command("check --json --shard 1/2 " + id).result();
    BOOST_TEST(digest_of(even) + digest_of(odd) == digest_of(one.result()));
  }
}

BOOST_AUTO_TEST_CASE(a_campaign_that_runs_on_repeats_and_skips_no_run) {
  const Scenario scenario = scenario_of(find_subject("ba"), {});
  Totals continued = run_campaign(scenario, {.runs = 100});
  continued.add(run_campaign(scenario, {.first = 100, .runs = 200}));
  BOOST_TEST(continued.runs == 200U);
  BOOST_TEST(continued.digest == run_campaign(scenario, {.runs = 200}).digest);
}

BOOST_AUTO_TEST_CASE(fail_fast_stops_at_the_lowest_violating_index_for_any_jobs) {
  for (const int seed : {1, 2, 3, 4}) {
    const std::string flags = text("check bba --variant as-published --set n=5 --set t=1 --json --seed ", seed);
    const Reply one = command(flags + " --fail-fast --jobs 1");
    BOOST_TEST(one.status == 1);
    BOOST_TEST(one.out == command(flags + " --fail-fast --jobs 8").out);
    const auto runs = one.result()["runs"].get<int>();
    BOOST_TEST(one.result()["violated"] == 1);
    BOOST_TEST(one.result()["digest"] == command(text(flags, " --runs ", runs)).result()["digest"]);
    if (runs > 1) BOOST_TEST(command(text(flags, " --runs ", runs - 1)).status == 0);
  }
}

BOOST_AUTO_TEST_CASE(fail_fast_changes_nothing_where_no_run_is_violated) {
  Json fast = command("check ba --runs 500 --json --fail-fast").result();
  fast["fail_fast"] = false;
  BOOST_TEST(fast == command("check ba --runs 500 --json").result());
}

BOOST_AUTO_TEST_CASE(a_timed_campaign_makes_at_least_one_run) {
  BOOST_TEST(command("check gc --time 1ms --json").result()["runs"] > 0);
}

BOOST_AUTO_TEST_CASE(every_protocol_runs_on_real_cryptography) {
  BOOST_TEST(
      command(
          "check --crypto real --runs 2 --set n=5 --set rounds=2 --set m=6 --set steps=60 --set k=3 --set corrupt=0.2")
          .status == 0);
}

BOOST_AUTO_TEST_CASE(users_text_stays_text) {
  const Reply reply = command("check --scenario bba-small-quorum --out a<&'\x1b --junit report.xml");
  BOOST_TEST(contains(reply.out, R"(replay $'a<&\'\x1b/bba-)"));
  BOOST_TEST(contains(read("report.xml"), "a&#60;&#38;"));
  BOOST_TEST(contains(read("report.xml"), R"(tests="6" failures="1")"));
}

BOOST_AUTO_TEST_CASE(a_violation_is_still_shown_when_its_trace_cannot_be_stored) {
  write_file("file", "");
  const Reply reply = command("check --scenario bba-small-quorum --out file");
  BOOST_TEST(reply.status == 1);
  BOOST_TEST(contains(reply.out, "theorem-3.1-agreement"));
  BOOST_TEST(contains(reply.err, "--out"));
}

BOOST_AUTO_TEST_CASE(a_report_keeps_the_fields_of_version_1) {
  const Json sample = parse_json(read(source_path("tests/samples/report-v1.json")));
  BOOST_TEST(keeps_fields(sample, command("check --scenario bba-small-quorum --json").json()));
}

BOOST_AUTO_TEST_CASE(list_names_every_protocol_with_its_parts) {
  const Json listed = command("list --json").json();
  BOOST_TEST(listed["protocols"].size() == subjects().size());
  BOOST_TEST(
      keeps_fields(parse_json(R"({"protocols": [{"id": "", "variants": [""], "invariants": [""], "adversaries": [""]}],
                                         "scenarios": [{"name": "", "protocol": "", "expect": ""}]})"),
                   listed));
}

BOOST_AUTO_TEST_SUITE_END()
