#include "spec/sleepy/messages.hpp"
#include "tests/broken_enig.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::testing::broken_enig;
using namespace touchstone::enig;

// Each invariant must fail on a node that is broken in its way. The stored scenarios do this for the rest.

namespace {

template <Part Which>
bool breaks(std::string_view invariant, const Sabotage& how, std::vector<std::string> settings = {},
            const char* adversary = nullptr) {
  const Sabotaged<Which> broken(how);
  settings.insert(settings.begin(), {"n=4", "buffer=64"});
  return is_violated(broken.scenario(settings, adversary), invariant, 5000);
}

// Every quorum is one short.
Sabotage hasty() {
  return {.rules = [](Rules& rules) { --rules.n; }};
}

// One party is taken to include an honest one.
Sabotage gullible() {
  return {.rules = [](Rules& rules) { rules.n -= std::exchange(rules.t, 0); }};
}

Sabotage waiting(std::int64_t times, std::int64_t parts = 1) {
  return {{.waits = [=](Time delay, TimerId timer) { return timer == 0 ? delay : Time{delay.value * times / parts}; }}};
}

Sabotage unsuspecting() { return {{.checks_signatures = false}}; }

// It waits for the corrupt party too.
Sabotage deaf_to_node_zero() {
  return {{.misses = [](const Event& event) {
    const auto* received = std::get_if<Received>(&event);
    return received != nullptr && received->from == NodeId{0};
  }}};
}

constexpr Part yabba = Part::yabba;
constexpr Part freeze = Part::freeze;
constexpr Part wba = Part::wba;
constexpr Part hbd = Part::hbd;
constexpr Part sps = Part::sps;

}  // namespace

BOOST_FIXTURE_TEST_SUITE(enig_invariants, Scratch)

BOOST_AUTO_TEST_CASE(section_2) {
  BOOST_TEST(breaks<yabba>("section-2.5-justified", hasty()));
  std::optional<Message> proposal;
  const auto repeat = [&](const Message& message) {
    if (message.as<Signed<Stage::proposal>>() != nullptr) proposal = message;
    return proposal.value();
  };
  BOOST_TEST(breaks<freeze>("section-2.4-speaks-once", {{.sends = repeat}}, {}, "slowest"));
}

BOOST_AUTO_TEST_CASE(section_6) {
  BOOST_TEST(breaks<yabba>("lemma-5-consistency", hasty()));
  BOOST_TEST(breaks<yabba>("corollary-1-validity", unsuspecting()));
  BOOST_TEST(breaks<yabba>("lemma-4-two-phases", gullible()));
  BOOST_TEST(breaks<yabba>("lemma-7-lucky-phase", waiting(1, 3)));
  BOOST_TEST(breaks<yabba>("theorem-5-time", waiting(3)));
  BOOST_TEST(breaks<yabba>("theorem-5-expected-time", waiting(7), {"asynchrony=0", "values=2"}, "slowest"));
  BOOST_TEST(breaks<yabba>("theorems-3-4-10-termination", deaf_to_node_zero()));
}

BOOST_AUTO_TEST_CASE(section_7) {
  BOOST_TEST(breaks<freeze>("lemma-8-weak-consistency", hasty()));
  BOOST_TEST(breaks<freeze>("lemma-8-validity", gullible()));
  BOOST_TEST(breaks<freeze>("lemma-8-support", unsuspecting()));
  BOOST_TEST(breaks<freeze>("lemma-9-time", deaf_to_node_zero()));
  BOOST_TEST(breaks<wba>("lemma-11-consistency", hasty()));
  BOOST_TEST(breaks<wba>("lemma-11-validity", gullible()));
  BOOST_TEST(breaks<wba>("lemma-11-support", unsuspecting()));
  BOOST_TEST(breaks<wba>("lemma-12-time", deaf_to_node_zero()));
  BOOST_TEST(breaks<wba>("lemma-13-time", waiting(4)));
  BOOST_TEST(breaks<wba>("lemma-13-expected-time", deaf_to_node_zero(), {"asynchrony=0"}, "slowest"));
}

BOOST_AUTO_TEST_CASE(both_layers) {
  BOOST_TEST(breaks<hbd>("corollaries-4-5-consistency", hasty()));
  BOOST_TEST(breaks<hbd>("section-3.2-finals-form-a-chain", changing<Final>([](Final& final, NodeId) {
                           if (final.round > Round{1}) final.block = genesis;
                         })));
  BOOST_TEST(
      breaks<sps>("section-3.1-position", changing<Position>([](Position& moved, NodeId) { moved.block = genesis; })));
  BOOST_TEST(breaks<hbd>("remark-3-witness", hasty()));
  BOOST_TEST(contains(command("check --scenario enig-sps-left-behind").out, "violates section-5-in-step"));
  const Sabotage idle_miner{{.waits = [](Time delay, TimerId timer) { return timer == 0 ? Time{8} : delay; }}};
  const std::vector<std::string> long_run{"tree=sleepy", "delta=1", "guess=250", "rounds=4", "rate=0.05"};
  BOOST_TEST(breaks<hbd>("theorem-15-growth-rate", idle_miner, long_run, "slowest"));
  BOOST_TEST(breaks<hbd>("theorem-15-quality-rate", idle_miner, long_run, "selfish"));
}

BOOST_AUTO_TEST_CASE(section_8_1) {
  BOOST_TEST(breaks<hbd>("theorem-8-validity", hasty()));
  BOOST_TEST(breaks<hbd>("theorem-9-honest-stem", hasty()));
  BOOST_TEST(breaks<hbd>("theorem-10-honest-leader", waiting(0)));
  BOOST_TEST(breaks<hbd>("theorem-11-time", waiting(4)));
}

BOOST_AUTO_TEST_CASE(section_8_2) {
  BOOST_TEST(breaks<sps>("theorem-12-validity", hasty()));
  BOOST_TEST(breaks<sps>("theorem-13-honest-stem", waiting(0)));
  BOOST_TEST(breaks<sps>("lemma-15-time", waiting(2)));
  BOOST_TEST(breaks<sps>("theorem-14-honest-leader", waiting(0)));
  BOOST_TEST(breaks<sps>("theorem-14-time", waiting(2)));
}

// These speak of what is justified, whatever the nodes do, so it takes a corruption too many to break them.
BOOST_AUTO_TEST_CASE(lemmas_on_justifications) {
  BOOST_TEST(breaks<yabba>("lemma-2-one-double", {}, {"t=2"}));
  BOOST_TEST(breaks<freeze>("lemma-10-only-decision", {}, {"t=2"}));
  BOOST_TEST(breaks<sps>("lemma-14-votes-form-a-chain", {}, {"t=2", "tree=adversary"}, "split"));
}

BOOST_AUTO_TEST_CASE(appendix_b) {
  BOOST_TEST(breaks<Part::freeze>("appendix-b-keys-erased", {{.erases_keys = false}}, {"n=10", "committee=4000"}));
}

BOOST_AUTO_TEST_SUITE_END()
