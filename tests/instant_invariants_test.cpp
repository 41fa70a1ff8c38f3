#include "tests/broken_instant.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::instant;
using namespace touchstone::testing::broken_instant;

// Each invariant must fail on a node that is broken in its way. The stored scenarios do this for the rest.

namespace {

template <Algorithm Which>
bool breaks(std::string_view invariant, const Sabotage& how, std::vector<std::string> settings = {}) {
  const Sabotaged<Which> broken(how);
  settings.insert(settings.begin(), {"corrupt=0.3", "n=10"});
  return is_violated(scenario_of(broken.subject, settings), invariant, 1500);
}

Defect deaf_to_node_zero() {
  return deaf_to<Statement>([](const Statement&, NodeId from) { return from == NodeId{0}; });
}

void lower_thresholds(Rules& rules) { rules.committee.value /= 2; }

}  // namespace

BOOST_AUTO_TEST_SUITE(instant_invariants)

BOOST_AUTO_TEST_CASE(proposition_1) {
  BOOST_TEST(breaks<Algorithm::committee>("proposition-1-leader", {deaf_to_node_zero()}));
  BOOST_TEST(breaks<Algorithm::committee>("proposition-1-leader-rate", {.understates_corruption = true},
                                          {"corrupt=0.8", "awake=1", "committee=9"}));
}

BOOST_AUTO_TEST_CASE(lemma_1) {
  BOOST_TEST(breaks<Algorithm::committee>("lemma-1-core-rate", {.understates_corruption = true},
                                          {"corrupt=0.8", "committee=9"}));
  BOOST_TEST(breaks<Algorithm::committee>("lemma-1-core", {deaf_to_node_zero()}));
  BOOST_TEST(breaks<Algorithm::committee>("lemma-1-union", {.rules = [](Rules& rules) { ++rules.committee; }}));
  BOOST_TEST(breaks<Algorithm::committee>("lemma-1-union", {deaf_to<Forward>([](const Forward& forward, NodeId from) {
                                            return forward.claims.front()->content.speaker != from;
                                          })}));
}

BOOST_AUTO_TEST_CASE(proposition_2) {
  BOOST_TEST(breaks<Algorithm::gradecast>("proposition-2-core-accepted", {deaf_to_node_zero()}));
  const auto with_another_value = [](Accepted& accepted) {
    Claim changed = *accepted.claims.at(0);
    changed.content.value = Value{5};
    accepted.claims[0] = Shared(changed);
  };
  BOOST_TEST(breaks<Algorithm::gradecast>("proposition-2-one-message", {miscomputing<Accepted>(with_another_value)}));
  BOOST_TEST(breaks<Algorithm::gradecast>("proposition-2-core-accepted", {{.checks_signatures = false}}));
  BOOST_TEST(breaks<Algorithm::gradecast>("proposition-2-core-accepted", {{.erases_keys = false}}));
}

BOOST_AUTO_TEST_CASE(propositions_3_and_4_and_lemma_2) {
  const auto flipped = miscomputing<Iterated>([](Iterated& iterated) { iterated.bit ^= 1U; });
  BOOST_TEST(breaks<Algorithm::bba>("proposition-3-one-majority", {flipped}));
  BOOST_TEST(breaks<Algorithm::bba>("proposition-5-lucky-iteration", {flipped}));
  BOOST_TEST(breaks<Algorithm::bba>("proposition-4-persistence", {deaf_to_node_zero()}));
  BOOST_TEST(breaks<Algorithm::bba>("lemma-2-agreement",
                                    {miscomputing<Halted>([](Halted& halted) { halted.value = Value{1}; })}));
  BOOST_TEST(breaks<Algorithm::bba>("lemma-2-soundness",
                                    {miscomputing<Halted>([](Halted& halted) { halted.value->number ^= 1U; })},
                                    {"n=4", "corrupt=0"}));
  BOOST_TEST(breaks<Algorithm::bba>("lemma-2-consistency", {ignoring_inputs()}));
}

BOOST_AUTO_TEST_CASE(section_5_2) {
  BOOST_TEST(breaks<Algorithm::bba>("section-5.2-same-step", {.rules = [](Rules& rules) { --rules.iterations; }}));
  BOOST_TEST(
      breaks<Algorithm::bba>("section-5.2-same-step", {{.waits = [](Time delay, TimerId) { return 7 * delay; }}}));
}

BOOST_AUTO_TEST_CASE(proposition_6) {
  BOOST_TEST(breaks<Algorithm::gc>("proposition-6-values",
                                   {miscomputing<Graded>([](Graded& graded) { graded.value = Value{1}; })}));
  BOOST_TEST(breaks<Algorithm::gc>("proposition-6-validity", {.rules = lower_thresholds}));
}

BOOST_AUTO_TEST_CASE(theorem_1) {
  const std::vector<std::string> brief{"k=2", "rounds=2"};
  const auto on_another_log = [](Halted& halted) {
    if (halted.value) halted.value->block.value().parent[0] ^= 1U;
  };
  BOOST_TEST(breaks<Algorithm::blocks>("theorem-1-one-block",
                                       {miscomputing<Halted>([](Halted& halted) { halted.value.reset(); })}, brief));
  BOOST_TEST(breaks<Algorithm::blocks>("theorem-1-one-block-rate",
                                       {miscomputing<Halted>([](Halted& halted) { halted.value.reset(); })},
                                       {"n=4", "corrupt=0", "rounds=1"}));
  BOOST_TEST(breaks<Algorithm::blocks>("theorem-1-valid-block", {miscomputing<Halted>(on_another_log)}, brief));
  BOOST_TEST(breaks<Algorithm::blocks>("theorem-1-leaders-block",
                                       {deaf_to<Transaction>([](const Transaction&, NodeId) { return true; })}, brief));
  BOOST_TEST(breaks<Algorithm::blocks>("theorem-1-block-rate",
                                       {deaf_to<Forward>([](const Forward&, NodeId) { return true; })}, brief));
}

BOOST_AUTO_TEST_CASE(section_4_2) {
  BOOST_TEST(breaks<Algorithm::gradecast>("section-4.2-keys-erased", {{.erases_keys = false}}));
}

BOOST_AUTO_TEST_SUITE_END()
