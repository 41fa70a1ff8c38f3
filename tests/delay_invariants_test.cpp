#include "impl/registry.hpp"
#include "spec/delay/ballot.hpp"
#include "spec/delay/instance.hpp"
#include "tests/broken_node.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::delay;

// Each invariant must fail on a node that is broken in its way. The stored scenarios do this for the rest.

namespace {

struct Sabotage {
  Defect defect{};
  std::function<void(Rules&)> rules = [](Rules&) {};
} const* sabotage = nullptr;

struct Broken final : DelayInstance {
  using DelayInstance::DelayInstance;
  [[nodiscard]] Node make_node(NodeId /*node*/) const override {
    auto wrong = std::make_shared<Rules>(rules());
    sabotage->rules(*wrong);
    return Node::of(BrokenNode(node_with(wrong), sabotage->defect));
  }
};

template <Task Which>
bool breaks(const char* id, std::string_view invariant, const Sabotage& how,
            const std::vector<std::string>& settings = {}, const char* adversary = nullptr) {
  sabotage = &how;
  Subject subject = find_subject(id);
  subject.protocol.instantiate = [](const Settings& given) -> std::unique_ptr<Instance> {
    return std::make_unique<Broken>(Which, given);
  };
  Scenario scenario = scenario_of(subject, settings);
  if (adversary != nullptr) scenario.adversary = &subject.adversary(adversary);
  const bool found = is_violated(scenario, invariant, 1000);
  sabotage = nullptr;
  return found;
}

Sabotage quorum_of(double share) {
  return {.rules = [=](Rules& rules) {
    rules.ack_quorum = rules.quorum =
        std::max<std::int64_t>(1, static_cast<std::int64_t>(share * static_cast<double>(rules.quorum)));
  }};
}

Sabotage deaf(bool (*unheard)(const Ballot&)) {
  return {{.misses = [=](const Event& event) {
    const auto* received = std::get_if<Received>(&event);
    return received != nullptr && unheard(*ballot_in(received->message));
  }}};
}

Sabotage waiting(std::int64_t times, std::int64_t parts) {
  return {{.waits = [=](Time delay, TimerId) { return Time{std::max<std::int64_t>(1, delay.value * times / parts)}; }}};
}

constexpr const char* vdf = "vdf-consensus";

}  // namespace

BOOST_AUTO_TEST_SUITE(delay_invariants)

BOOST_AUTO_TEST_CASE(figure_2) {
  constexpr Task task = Task::consensus;
  BOOST_TEST(breaks<task>(vdf, "lemma-6.10-safety", quorum_of(0.2)));
  BOOST_TEST(breaks<task>(vdf, "theorem-6.1-safety",
                          {.rules = [](Rules& rules) { rules.weak_quorum = 2 * rules.quorum; }}, {"n=10"}, "top-up"));
  BOOST_TEST(breaks<task>(vdf, "lemma-6.2-no-second-vote", {{.checks_signatures = false}}));
  BOOST_TEST(breaks<task>(vdf, "lemma-6.2-honest-leader", quorum_of(1.3)));
  const Sabotage late_starter = deaf([](const Ballot& ballot) { return ballot.claim.epoch < Round{4}; });
  BOOST_TEST(breaks<task>(vdf, "lemma-6.11-liveness", quorum_of(2)));
  BOOST_TEST(breaks<task>(vdf, "lemma-6.11-epochs", late_starter, {"n=5"}, "slowest"));
  const Sabotage everyone_speaks{.rules = [](Rules& rules) { rules.committee = {60}; }};
  const std::vector<std::string> small_committees{"n=60", "t=0", "replicas=1", "committee=20"};
  BOOST_TEST(breaks<task>(vdf, "section-4.1-entitled", everyone_speaks, small_committees));
  BOOST_TEST(breaks<task>(vdf, "theorem-6.1-multicasts", everyone_speaks, small_committees));
}

BOOST_AUTO_TEST_CASE(figures_3_and_5) {
  constexpr Task task = Task::clock;
  const char* id = "clock-sync";
  BOOST_TEST(breaks<task>(id, "lemma-b.2-preconfirmed", quorum_of(0.5)));
  BOOST_TEST(breaks<task>(id, "lemmas-b.7-b.8-no-fast-forwarding", quorum_of(0.1)));
  BOOST_TEST(breaks<task>(id, "lemmas-b.7-b.8-no-fast-forwarding", waiting(1, 2)));
  const Sabotage restarting{{.outputs = [](const Message& message, NodeId) {
    return message.as<Reached<Milestone::confirmed>>() != nullptr ? Message(Reached<Milestone::confirmed>{{1}})
                                                                  : message;
  }}};
  BOOST_TEST(breaks<task>(id, "corollary-b.3-no-rewinding", restarting));
  BOOST_TEST(breaks<task>(id, "lemma-b.4-one-epoch",
                          deaf([](const Ballot& ballot) { return ballot.claim.stage == Stage::announcement; })));
  BOOST_TEST(
      breaks<task>(id, "lemma-b.6-progress", deaf([](const Ballot& ballot) { return ballot.from == NodeId{0}; })));
  BOOST_TEST(breaks<task>(id, "theorem-b.5-multicasts", {.rules = [](Rules& rules) { rules.repeats = rules.n; }}));
  const char* sublinear = "clock-sync-sublinear";
  BOOST_TEST(breaks<task>(sublinear, "lemma-7.5-no-smaller-epoch", waiting(1, 6), {"drop=0", "delta=4"}));
}

BOOST_AUTO_TEST_CASE(figures_4_and_6) {
  constexpr Task task = Task::agreement;
  const char* id = "psync-bba";
  BOOST_TEST(breaks<task>(id, "lemma-b.14-one-bit", {.rules = [](Rules& rules) { --rules.ack_quorum; }}));
  BOOST_TEST(breaks<task>(id, "definition-5.1-consistency", {.rules = [](Rules& rules) { --rules.ack_quorum; }}));
  BOOST_TEST(breaks<task>(id, "definition-5.1-validity", {.rules = [](Rules& rules) { --rules.weak_quorum; }}));
  BOOST_TEST(breaks<task>(id, "definition-5.1-termination", {.rules = [](Rules& rules) { ++rules.weak_quorum; }}));
  const Sabotage late_starter =
      deaf([](const Ballot& ballot) { return ballot.claim.stage == Stage::ack && ballot.claim.epoch < Round{40}; });
  BOOST_TEST(breaks<task>(id, "theorems-b.17-7.11-epochs", late_starter, {"n=4", "gst=0"}));
}

BOOST_AUTO_TEST_SUITE_END()
