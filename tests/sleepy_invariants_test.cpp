#include "tests/broken_sleepy.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::sleepy;

// Each invariant must fail on a node that is broken in its way. The stored scenarios do this for the rest.

namespace {

bool breaks(std::string_view invariant, const SleepySabotage& how, std::vector<std::string> settings = {},
            std::string_view adversary = "") {
  const BrokenSleepy broken(how);
  settings.insert(settings.begin(), {"corrupt=0.3", "n=10"});
  Scenario scenario = scenario_of(broken.subject, settings);
  if (!adversary.empty()) scenario.adversary = &broken.subject.adversary(adversary);
  return is_violated(scenario, invariant, 200);
}

Defect deaf_to_transactions() {
  return deaf_to<Transaction>([](const Transaction&, NodeId) { return true; });
}

Defect deaf_to_node_zero() {
  return deaf_to<Block>([](const Block& block, NodeId) { return block.body.leader == NodeId{0}; });
}

Defect deaf() {
  return deaf_to<Block>([](const Block&, NodeId) { return true; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sleepy_invariants)

BOOST_AUTO_TEST_CASE(figure_2) {
  BOOST_TEST(breaks("figure-2-ideal-tree", {{.checks_signatures = false}}));
  BOOST_TEST(breaks("figure-2-ideal-tree", {.rules = [](Rules& rules) { rules.difficulty[0] *= 2; }}));
  BOOST_TEST(breaks("figure-2-ideal-tree", {{.clock_error = Time{1}}}));
}

BOOST_AUTO_TEST_CASE(figure_3) {
  BOOST_TEST(breaks("figure-3-ideal-protocol", {deaf_to_node_zero()}));
  BOOST_TEST(breaks("figure-3-ideal-protocol", {.rules = [](Rules& rules) { rules.steps.value /= 2; }}));
}

BOOST_AUTO_TEST_CASE(section_3_2_1) {
  BOOST_TEST(breaks("section-3.2.1-consistent-length", {{.relays = false}}));
  BOOST_TEST(
      breaks("section-3.2.1-consistent-length", {.rules = [](Rules& rules) { rules.offset = {}; }}, {"offset=2"}));
}

BOOST_AUTO_TEST_CASE(growth_and_quality) {
  BOOST_TEST(breaks("fact-1-growth", {deaf_to_node_zero()}));
  BOOST_TEST(breaks("lemma-4-quality", {deaf()}));
  BOOST_TEST(breaks("lemma-8-growth", {{.clock_error = Time{50}}}));
  BOOST_TEST(breaks("theorem-3-most-growth-rate", {.claimed_rules = [](Rules& rules) { rules.rate /= 3; }},
                    {"steps=20000", "awake=1"}));
}

BOOST_AUTO_TEST_CASE(consistency_and_logs) {
  BOOST_TEST(breaks("lemma-5-pivot", {deaf()}));
  BOOST_TEST(breaks("theorem-6-consistency", {deaf()}, {"depth=6"}));
  BOOST_TEST(breaks("section-3.1-log-consistency", {.rules = [](Rules& rules) { --rules.depth; }}));
  BOOST_TEST(breaks("section-3.1-liveness",
                    {deaf_to<Transaction>([](const Transaction&, NodeId from) { return from == NodeId{0}; })}));
}

BOOST_AUTO_TEST_CASE(lemma_8_holds_in_every_window) {
  // Nodes that miss the blocks of early steps catch up in one jump, but no chain is longer than the whole run allows.
  const SleepySabotage jumps{deaf_to<Block>([](const Block& block, NodeId) { return block.body.time < Time{200}; })};
  const std::vector<std::string> settings{"steps=300", "delta=1", "offset=0", "awake=1"};
  BOOST_TEST(breaks("lemma-8-every-window", jumps, settings, "silent"));
  BOOST_TEST(!breaks("lemma-8-growth", jumps, settings, "silent"));
}

BOOST_AUTO_TEST_CASE(lemma_1) {
  const std::vector<std::string> settings{"corrupt=0.1", "depth=15", "steps=1000", "delta=1", "offset=0", "awake=1"};
  BOOST_TEST(breaks("lemma-1-confirmation", {deaf_to_transactions()}, settings));
  BOOST_TEST(breaks("lemma-1-confirmation-rate", {deaf_to_transactions()}, settings));
  // Each honest block has all that it should, but chains grow too slowly to bury one in time.
  const SleepySabotage stops{.rules = [](Rules& rules) { rules.steps = Time{60}; }};
  BOOST_TEST(breaks("lemma-1-confirmation", stops, settings, "silent"));
  BOOST_TEST(!breaks("section-3.1-liveness", stops, settings, "silent"));
}

BOOST_AUTO_TEST_CASE(a_node_that_spawns_late_must_catch_up) {
  // A node misses what comes between its start and its first step, which is nothing unless it starts late.
  const SleepySabotage no_backlog{{.misses = [skips = false](const Event& event) mutable {
    if (std::holds_alternative<Start>(event)) skips = true;
    if (std::holds_alternative<Timeout>(event)) skips = false;
    return skips && std::holds_alternative<Received>(event);
  }}};
  const std::vector<std::string> settings{"steps=300", "delta=1", "offset=0", "stakes=equal"};
  const auto with_awake = [&](const char* share) {
    std::vector<std::string> all = settings;
    all.emplace_back(share);
    return breaks("section-3.2.1-consistent-length", no_backlog, all, "late-joiner");
  };
  BOOST_TEST(with_awake("awake=0.8"));
  BOOST_TEST(!with_awake("awake=1"));
}

BOOST_AUTO_TEST_SUITE_END()
