#include <cstdlib>
#include <set>

#include "impl/registry.hpp"
#include "impl/solver/proofs/families.hpp"
#include "impl/solver/proofs/prover.hpp"
#include "spec/algorand/agreement/decisions.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::solver;
using namespace touchstone::testing;

// ci/break-rules has the other half: it breaks each rule in turn, and requires a refutation.

namespace {

Judgement judged(const std::function<Truth(Lemma&)>& state) {
  return Prover().judge({"test", "", state}, Variant::repaired);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(prove, Scratch)

BOOST_AUTO_TEST_CASE(all_are_proved_and_the_z3_program_agrees) {
  const Reply reply = command("prove --json --smt2 exported");
  BOOST_TEST(reply.status == 0);
  const Json report = reply.json();
  std::set<std::string> papers;
  std::string expected;
  for (const Json& obligation : report["obligations"]) {
    const std::string name = obligation["name"];
    BOOST_TEST(obligation["result"] == "proved", name);
    papers.insert(name.substr(0, name.find('-')));
    expected += "unsat\n";
  }
  BOOST_TEST(report["obligations"].size() >= 40U);
  BOOST_TEST(joined(papers) == "algorand, delay, enig, instant, sleepy");
  BOOST_TEST(std::system(R"sh(for file in exported/*; do cat "$file"; echo "(reset)"; done | z3 -in > answers)sh") ==
             0);
  BOOST_TEST(read("answers") == expected);
}

BOOST_AUTO_TEST_CASE(every_protocol_has_obligations) {
  for (const Subject& subject : subjects())
    BOOST_TEST(!obligations_of({std::string(subject.protocol.id)}).empty(), subject.protocol.id);
  BOOST_TEST(obligations_of({"gc"}).size() < obligations_of({"gc", "bba"}).size());
}

BOOST_AUTO_TEST_CASE(each_printed_rule_that_is_refuted_fails_its_check) {
  const Reply reply = command("prove --variant as-published --json");
  BOOST_TEST(reply.status == 1);
  const Json report = reply.json();
  std::set<std::string> checks;
  for (const Json& obligation : report["obligations"]) {
    BOOST_TEST(obligation["result"] != "unknown");
    if (obligation["result"] == "proved") continue;
    BOOST_TEST_REQUIRE(obligation["check"].is_string(), obligation["name"]);
    checks.insert(obligation["check"].get<std::string>());
  }
  BOOST_TEST(checks.size() >= 9U);
  // ci/long runs the one that takes minutes.
  BOOST_TEST(std::erase_if(checks, [](const std::string& line) { return contains(line, "scenarios/long/"); }) == 1U);
  // The suite `scenarios` already runs such campaigns under the sanitizers, where they are slow.
#ifndef _GLIBCXX_ASSERTIONS
  for (const std::string& line : checks) BOOST_TEST(command(line + " --jobs 1").status == 1, line);
#endif
}

BOOST_AUTO_TEST_CASE(a_counterexample_is_least) {
  const Json first = command("prove bba --variant as-published --json").json()["obligations"][0];
  BOOST_TEST(first["counterexample"] == parse_json(R"({"n": 5, "t": 1, "corrupt": 1})"));
}

BOOST_AUTO_TEST_CASE(contradictory_hypotheses_prove_nothing) {
  const Judgement judgement = judged([](Lemma& lemma) {
    lemma.assume(2 * lemma.count("n") == 1);
    return Truth(false);
  });
  BOOST_TEST((judgement.finding == Finding::unknown));
  BOOST_TEST(contains(judgement.why_unknown, "contradict"));
}

BOOST_AUTO_TEST_CASE(what_z3_cannot_decide_is_unknown) {
  const auto fermat = [](Lemma& lemma) {
    const auto cube = [&](const char* name) {
      const Term root = lemma.count(name) + 1;
      return root * root * root;
    };
    return cube("x") + cube("y") != cube("z");
  };
  Prover prover(std::chrono::milliseconds(20));
  for (int again = 0; again < 3; ++again)
    BOOST_TEST((prover.judge({"fermat", "", fermat}, Variant::repaired).finding == Finding::unknown));
}

BOOST_AUTO_TEST_CASE(the_solver_takes_the_branches_that_integers_take) {
  using namespace algorand;
  const Judgement judgement = judged([](Lemma&) {
    Truth all = true;
    for (const Coin coin : {Coin::fixed_to_zero, Coin::fixed_to_one, Coin::flipped}) {
      for (int counts = 0; counts < 16; ++counts) {
        const Ruling real = rule_on_bits(coin, counts / 4, counts % 4, 2);
        const auto is_real = [&](const Ruling& one) { return one.bit == real.bit && one.halts == real.halts; };
        const Cases cases([&] { return rule_on_bits<Term>(coin, counts / 4, counts % 4, 2); });
        all = all && cases.where(is_real) && !cases.where(std::not_fn(is_real));
      }
    }
    return all;
  });
  BOOST_TEST((judgement.finding == Finding::proved));
  BOOST_TEST(fails_with<std::logic_error>("outside of Cases", [] { return grade_for<Term>(1, 2, 3); }));
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
  for (const auto& [line, part] : {std::pair("prove bbb", "did you mean"),
                                   {"prove --variant printed", "unknown variant"},
                                   {"prove --time 0s", "give a time"},
                                   {"prove gc --smt2 /dev/null/x", "--smt2 /dev/null/x"}}) {
    const Reply reply = command(line);
    BOOST_TEST(reply.status == 2);
    BOOST_TEST(contains(reply.err, part));
  }
}

BOOST_AUTO_TEST_SUITE_END()
