#include <boost/math/distributions/binomial.hpp>

#include "impl/cli/campaigning.hpp"
#include "impl/files/disk.hpp"
#include "impl/files/trace_file.hpp"
#include "impl/registry.hpp"
#include "impl/report/formats.hpp"
#include "impl/report/json_report.hpp"
#include "impl/report/report_reader.hpp"
#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

// How runs add up to a verdict: excuses, claims and faults of the harness.

namespace {

constexpr Invariant safety{"safety", "Nothing bad happens."};
constexpr Invariant speed{"speed", "Something good happens."};
constexpr Invariant luck{"luck", "The lottery is kind."};

// What an observer adds to its findings, from a fair die of 1,000 sides and the count of corruptions.
using Judgement = std::function<void(Findings& findings, std::uint64_t die, int corruptions)>;
const Judgement* judgement = nullptr;

struct DiceObserver final : Observer {
  explicit DiceObserver(Oracle& oracle) : die(from_big_endian(ByteView(oracle.draw({}, {})).first(8)) % 1000) {}
  void on_corruption(Time /*now*/, NodeId /*node*/) override { ++corruptions; }
  [[nodiscard]] Time horizon() const override { return Time{1}; }
  Findings judge() override {
    Findings findings;
    (*judgement)(findings, die, corruptions);
    return findings;
  }
  std::uint64_t die;
  int corruptions = 0;
};

struct Idle {
  void step(const Event& /*event*/, Context& /*context*/) {}
};

struct DiceInstance final : Instance {
  [[nodiscard]] const Assumptions& assumptions() const override { return model; }
  [[nodiscard]] Propagation propagation(const Message& /*message*/) const override { return {Time{1}}; }
  [[nodiscard]] Node make_node(NodeId /*node*/) const override { return Node::of(Idle{}); }
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override {
    return std::make_unique<DiceObserver>(oracle);
  }
  [[nodiscard]] Workload workload() const override { return {}; }
  [[nodiscard]] std::vector<std::string> warnings() const override { return {}; }
  Assumptions model{.stakes = std::vector(4, Stake{1}), .corruptible = Stake{3}};
};

struct CorruptThree final : Strategy {
  void act(Powers& powers, Choices& /*choices*/) override {
    for (NodeId node; node.value < 3 && !powers.started(); ++node) powers.corrupt(node);
  }
};

const Subject& dice() {
  static const Subject subject{
      {.id = "dice",
       .source = "a test",
       .settings = {},
       .invariants = {&safety, &speed, &luck},
       .situations = {},
       .message_kinds = blanks<>,
       .input_kinds = blanks<>,
       .instantiate = [](const Settings&) -> std::unique_ptr<Instance> { return std::make_unique<DiceInstance>(); }},
      [](const Instance&) -> std::unique_ptr<Strategy> { return std::make_unique<Together>(Team{}); },
      {{"weak", "", [](const Instance&, Choices&) { return Team{}; }, 19},
       {"strong", "", [](const Instance&, Choices&) { return team(std::make_unique<CorruptThree>()); }}}};
  return subject;
}

Result campaign(const Judgement& how, std::uint64_t runs = 2000, unsigned jobs = 1) {
  judgement = &how;
  Result result{.scenario = Scenario(dice()), .totals = Totals(dice().protocol), .seed = 7, .planned_runs = runs};
  std::istringstream in;
  std::ostringstream out;
  const cli::Console console{in, out, out, "touchstone"};
  cli::make_due_runs(result, {.jobs = jobs}, console);
  cli::gather_violations(result, {}, console);
  judgement = nullptr;
  return result;
}

std::string shown(const Result& result) { return terminal_report({result}, "touchstone", false); }

// The lottery fails on so many sides of the die, and then both guarantees break.
Judgement unlucky(double claimed, std::uint64_t sides, std::uint64_t sides_if_attacked) {
  return [=](Findings& findings, std::uint64_t die, int corruptions) {
    const bool holds = die >= (corruptions > 0 ? sides_if_attacked : sides);
    findings.evaluate(luck, claimed, holds);
    if (holds) return;
    findings.breach_unless(Excuse{&luck, "bad luck"}, speed, "late");
    findings.breach_unless(Excuse{&luck, "bad luck"}, safety, "a fork");
  };
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(verdicts, Scratch)

BOOST_AUTO_TEST_CASE(excuses_within_their_bound_are_shown_beside_it) {
  const Result result = campaign(unlucky(0.02, 20, 20));
  const std::uint64_t excused = result.totals.excused;
  BOOST_CHECK(result.status() == ExitStatus::held && excused > 0);
  BOOST_TEST(contains(shown(result), text("held, ", excused, " excused (at most 40 expected)\n")));
  BOOST_TEST(contains(shown(result), text("it excused safety in ", excused, ", speed in ", excused)));
}

BOOST_AUTO_TEST_CASE(too_many_failures_refute_a_premise) {
  const Result result = campaign(unlucky(0.005, 30, 30));
  BOOST_TEST_REQUIRE(result.violations.size() == 1U);
  BOOST_TEST(result.violations[0].invariant == &luck);
  BOOST_TEST(contains(result.violations[0].explanation, "where at most 10 were to be expected"));
}

BOOST_AUTO_TEST_CASE(a_failed_premise_is_shown_even_if_nothing_broke) {
  const Result result =
      campaign([](Findings& findings, std::uint64_t die, int) { findings.evaluate(luck, 0.5, die < 500); });
  BOOST_TEST(result.totals.excused == 0U);
  BOOST_TEST(contains(shown(result), "of 2000 draws (at most 1000 expected)"));
}

BOOST_AUTO_TEST_CASE(weak_adversaries_do_not_hide_a_strong_one) {
  const Result premise = campaign(unlucky(0.05, 0, 500));
  const Result claim = campaign([](Findings& findings, std::uint64_t die, int corruptions) {
    findings.trials.emplace_back(&speed, 0.5, die < (corruptions > 0 ? 100U : 600U));
  });
  BOOST_TEST(premise.totals.premises.front().p_value() > 0.5);
  BOOST_TEST(claim.totals.claims.front().p_value() > 0.5);
  for (const Result& result : {premise, claim}) {
    BOOST_TEST_REQUIRE(result.violations.size() == 1U);
    BOOST_TEST(contains(result.violations[0].explanation, "against strong, "));
  }
}

BOOST_AUTO_TEST_CASE(the_tests_of_a_claim_share_its_false_alarm_rate) {
  const Adversary* weak = &dice().adversary("weak");
  const ClaimTotals unlikely{&speed, 0.5, 31, 0, &dice().adversary("strong")};  // 4.7e-10.
  BOOST_TEST(is_refuted(unlikely, {{&speed, 0.5, 31, 0}, unlikely, {&safety, 0.5, 9, 9}}));
  BOOST_TEST(!is_refuted(unlikely, {{&speed, 0.5, 40, 9}, unlikely, {&speed, 0.5, 9, 9, weak}}));
}

BOOST_AUTO_TEST_CASE(a_premises_p_value_is_above_the_exact_one_and_not_far) {
  for (const double chance : {1e-7, 1e-3, 0.1, 0.6}) {
    const boost::math::binomial law(1000, chance);
    for (std::uint64_t failures = 1; failures <= 1000; ++failures) {
      const double exact = cdf(complement(law, static_cast<double>(failures - 1)));
      const double ours = PremiseTotals{&luck, 1000, failures, 1, static_cast<std::uint64_t>(chance * 1e12)}.p_value();
      BOOST_TEST_REQUIRE(ours + 1e-300 >= exact);
      BOOST_TEST_REQUIRE((exact > 1e-14 || ours < false_alarm_rate), chance << " " << failures);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_excused_breach_does_not_hide_a_later_one) {
  Findings findings;
  findings.breach_unless(Excuse{&luck, "bad luck"}, safety, "first");
  findings.breach_unless({}, safety, "second");
  findings.breach_unless({}, safety, "third");
  findings.breach_unless(Excuse{&luck, "bad luck"}, safety, "fourth");
  BOOST_CHECK(findings.verdict() == Verdict::violated && findings.breaches.size() == 1);
  BOOST_TEST(findings.worst()->explanation == "second");
}

BOOST_AUTO_TEST_CASE(an_excuse_without_a_failed_draw_is_a_fault) {
  const Result result = campaign([](Findings& findings, std::uint64_t, int) {
    findings.evaluate(luck, 0.5, true);
    findings.breach_unless(Excuse{&luck, "assumed"}, safety, "a fork");
  });
  BOOST_TEST(contains(result.why_no_verdict().value(), "excused by luck, of which no draw failed"));
}

BOOST_AUTO_TEST_CASE(an_excuse_that_names_no_premise_is_shown_to_have_no_bound) {
  const Result result = campaign([](Findings& findings, std::uint64_t die, int) {
    if (die < 10) findings.breach_once(safety, "a fork", "bad luck");
  });
  BOOST_TEST(contains(shown(result), text("held, ", result.totals.excused, " excused (with no bound)")));
}

BOOST_AUTO_TEST_CASE(a_fault_names_its_run_and_keeps_what_came_before_for_any_jobs) {
  const auto failing = [](bool violates) -> Judgement {
    return [=](Findings& findings, std::uint64_t die, int) {
      if (die == 0) throw std::out_of_range("boom");
      if (violates && die < 100) findings.violate(safety, "a fork");
    };
  };
  const Result result = campaign(failing(false), 100'000);
  BOOST_CHECK(result.status() == ExitStatus::no_verdict && !result.interrupted);
  BOOST_TEST(contains(shown(result), text("a fault in run ", result.totals.runs, " of seed 7: boom")));
  BOOST_TEST(json_report({campaign(failing(false), 100'000, 3)}) == json_report({result}));

  const Result violated = campaign(failing(true), 100'000);
  BOOST_CHECK(violated.status() == ExitStatus::violated);
  BOOST_TEST(std::filesystem::exists(violated.violations.at(0).trace_path.value()));
  BOOST_TEST(contains(shown(violated), "boom"));
}

BOOST_AUTO_TEST_CASE(a_fault_while_shrinking_loses_no_violation) {
  const Result result = campaign([](Findings& findings, std::uint64_t, int corruptions) {
    if (corruptions == 1) throw std::out_of_range("boom");
    if (corruptions > 1) findings.violate(safety, "a fork");
  });
  const Violation& violation = result.violations.at(0);
  BOOST_TEST(violation.fault.value() ==
             text("run ", result.totals.violations[0].shortest_index, " of seed 7, while shrinking it: boom"));
  BOOST_TEST(parse_json(read(violation.trace_path.value()))["moves"].size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_violation_that_cannot_be_repeated_is_still_reported) {
  int calls = 0;
  const Result result = campaign([&](Findings& findings, std::uint64_t, int) {
    if (++calls == 5) findings.violate(safety, "a fork");
  });
  BOOST_CHECK(result.status() == ExitStatus::violated);
  BOOST_TEST(contains(shown(result), "run 4 of seed 7, while making it again"));
}

BOOST_AUTO_TEST_CASE(a_checkpoint_keeps_premises_and_faults) {
  const Scenario scenario = scenario_of(find_subject("algorand2"), {"n=5", "threshold=3900", "steps=15"});
  Result result{.scenario = scenario, .totals = run_campaign(scenario, {.runs = 6}), .planned_runs = 9};
  result.totals.fault = {6, "boom"};
  BOOST_REQUIRE(!result.totals.premises.empty() && !result.totals.excused_breaches.empty());
  const std::string printed = print_checkpoint({result});
  BOOST_TEST(print_checkpoint(parse_checkpoint(printed)) == printed);
  BOOST_TEST(parse_checkpoint(printed)[0].runs_due() == 6U);
}

BOOST_AUTO_TEST_CASE(it_warns_when_nobody_can_be_corrupted) {
  const std::string four = source_path("tests/cases/four-equal.csv");
  const std::string nobody = "nobody can be corrupted";
  for (const char* id : {"algorand2", "sleepy", "instant"})
    BOOST_TEST(contains(command(text("check --runs 1 --set corrupt=0.2 --stake ", four, " ", id)).err, nobody));
  BOOST_TEST(contains(command("check algorand2 --runs 1 --stake " + four).err, nobody));
  BOOST_TEST(contains(command("check sleepy --runs 1 --stake " + four).err, "% of the runs"));
  BOOST_TEST(contains(command("check bba --runs 1 --set t=0").err, nobody));
  BOOST_TEST(!contains(command("check algorand2 --runs 1 --set corrupt=0.25 --stake " + four).err, nobody));
}

BOOST_AUTO_TEST_SUITE_END()
