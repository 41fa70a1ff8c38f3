#include "impl/registry.hpp"
#include "spec/sleepy/instance.hpp"
#include "spec/sleepy/node.hpp"
#include "spec/sleepy/observer.hpp"
#include "tests/broken_node.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::sleepy;

// Each invariant must fail on a node that is broken in its way. The stored scenarios do this for the rest.

namespace {

struct Sabotage {
  Defect defect{};
  std::function<void(Rules&)> rules = [](Rules&) {};
  std::function<void(Rules&)> claimed_rules = [](Rules&) {};
} const* sabotage = nullptr;

struct Broken final : SleepyInstance {
  using SleepyInstance::SleepyInstance;
  [[nodiscard]] std::shared_ptr<const Rules> changed(const std::function<void(Rules&)>& change) const {
    auto wrong = std::make_shared<Rules>(*rules());
    change(*wrong);
    return wrong;
  }
  [[nodiscard]] Node make_node(NodeId /*node*/) const override {
    return Node::of(BrokenNode(Node::of(SleepyNode(changed(sabotage->rules))), sabotage->defect));
  }
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override {
    return std::make_unique<SleepyObserver>(changed(sabotage->claimed_rules), oracle);
  }
};

bool breaks(std::string_view invariant, const Sabotage& how, std::vector<std::string> settings = {}) {
  sabotage = &how;
  Subject subject = find_subject("sleepy");
  subject.protocol.instantiate = [](const Settings& given) -> std::unique_ptr<Instance> {
    return std::make_unique<Broken>(Election::open, given);
  };
  settings.insert(settings.begin(), {"corrupt=0.3", "n=10"});
  const bool found = is_violated(scenario_of(subject, settings), invariant, 200);
  sabotage = nullptr;
  return found;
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

BOOST_AUTO_TEST_SUITE_END()
