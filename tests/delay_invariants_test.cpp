#include "tests/broken_delay.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::testing::broken_delay;
using namespace touchstone::delay;

// Each invariant must fail on a node that is broken in its way. The stored scenarios do this for the rest.

namespace {

bool breaks(const char* id, std::string_view invariant, const Sabotage& how,
            const std::vector<std::string>& settings = {}, const char* adversary = nullptr) {
  return is_violated(Sabotaged(id, how).scenario(settings, adversary), invariant, 1000);
}

constexpr const char* vdf = "vdf-consensus";

}  // namespace

BOOST_AUTO_TEST_SUITE(delay_invariants)

BOOST_AUTO_TEST_CASE(figure_2) {
  BOOST_TEST(breaks(vdf, "lemma-6.10-safety", quorum_of(0.2)));
  BOOST_TEST(breaks(vdf, "theorem-6.1-safety", {.rules = [](Rules& rules) { rules.weak_quorum = 2 * rules.quorum; }},
                    {"n=10"}, "top-up"));
  BOOST_TEST(breaks(vdf, "lemma-6.2-no-second-vote", {{.checks_signatures = false}}));
  BOOST_TEST(breaks(vdf, "lemma-6.2-honest-leader", quorum_of(1.3)));
  const Sabotage late_starter = deaf([](const Ballot& ballot) { return ballot.claim.epoch < Round{4}; });
  BOOST_TEST(breaks(vdf, "lemma-6.11-liveness", quorum_of(2)));
  BOOST_TEST(breaks(vdf, "lemma-6.11-epochs", late_starter, {"n=5"}, "slowest"));
  const Sabotage everyone_speaks{.rules = [](Rules& rules) { rules.committee = {60}; }};
  const std::vector<std::string> small_committees{"n=60", "t=0", "replicas=1", "committee=20"};
  BOOST_TEST(breaks(vdf, "section-4.1-entitled", everyone_speaks, small_committees));
  BOOST_TEST(breaks(vdf, "theorem-6.1-multicasts", everyone_speaks, small_committees));
  BOOST_TEST(breaks(vdf, "section-3-validity", misreporting([](Value, NodeId) { return Value{77}; }), {}, "slowest"));
}

BOOST_AUTO_TEST_CASE(theorem_6_1_needs_small_committees_that_halt) {
  const Sabotage everyone_speaks{.rules = [](Rules& rules) { rules.committee = {640}; }};
  BOOST_TEST(breaks(vdf, "theorem-6.1-multicasts", everyone_speaks, {"scale=many"}, "slowest"));
  BOOST_TEST(breaks(vdf, "theorem-6.1-multicasts", deaf_to_step<Stage::done>(), {"scale=many"}, "slowest"));
  BOOST_TEST(breaks(vdf, "theorem-6.1-multicasts", deaf_to_step<Stage::done>()));
}

BOOST_AUTO_TEST_CASE(figures_3_and_5) {
  const char* id = "clock-sync";
  BOOST_TEST(breaks(id, "lemma-b.2-preconfirmed", quorum_of(0.5)));
  BOOST_TEST(breaks(id, "lemmas-b.7-b.8-no-fast-forwarding", quorum_of(0.1)));
  BOOST_TEST(breaks(id, "lemmas-b.7-b.8-no-fast-forwarding", waiting(1, 2)));
  const Sabotage restarting{{.outputs = [](const Message& message, NodeId) {
    return message.as<Reached<Milestone::confirmed>>() != nullptr ? Message(Reached<Milestone::confirmed>{{1}})
                                                                  : message;
  }}};
  BOOST_TEST(breaks(id, "corollary-b.3-no-rewinding", restarting));
  BOOST_TEST(breaks(id, "lemma-b.4-one-epoch",
                    deaf([](const Ballot& ballot) { return ballot.claim.stage == Stage::announcement; })));
  BOOST_TEST(breaks(id, "lemma-b.6-progress", deaf([](const Ballot& ballot) { return ballot.from == NodeId{0}; })));
  BOOST_TEST(breaks(id, "theorem-b.5-multicasts", {.rules = [](Rules& rules) { rules.repeats = rules.n; }}));
  const char* sublinear = "clock-sync-sublinear";
  BOOST_TEST(breaks(sublinear, "lemma-7.5-no-smaller-epoch", waiting(1, 6), {"drop=0", "delta=4"}));
  const Sabotage never_announces{{.misses = [](const Event& event) { return std::holds_alternative<Start>(event); }}};
  BOOST_TEST(breaks(sublinear, "lemma-7.4-heard", never_announces, {}, "slowest"));
  const Sabotage sends_once{.rules = [](Rules& rules) { rules.repeats = rules.outer_repeats = 1; }};
  BOOST_TEST(breaks(sublinear, "definition-7.1-few-losses", sends_once, {"n=5", "gst=100", "drop=0.3"}, "slowest"));
}

BOOST_AUTO_TEST_CASE(figures_4_and_6) {
  const char* id = "psync-bba";
  BOOST_TEST(breaks(id, "lemma-b.14-one-bit", {.rules = [](Rules& rules) { --rules.ack_quorum; }}));
  BOOST_TEST(breaks(id, "definition-5.1-consistency", {.rules = [](Rules& rules) { --rules.ack_quorum; }}));
  BOOST_TEST(breaks(id, "definition-5.1-validity", {.rules = [](Rules& rules) { --rules.weak_quorum; }}));
  BOOST_TEST(breaks(id, "definition-5.1-termination", {.rules = [](Rules& rules) { ++rules.weak_quorum; }}));
  const Sabotage late_starter =
      deaf([](const Ballot& ballot) { return ballot.claim.stage == Stage::ack && ballot.claim.epoch < Round{40}; });
  BOOST_TEST(breaks(id, "theorems-b.17-7.11-epochs", late_starter, {"n=4", "gst=0"}));
}

BOOST_AUTO_TEST_SUITE_END()
