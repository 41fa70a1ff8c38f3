#include "impl/explore/models.hpp"
#include "impl/registry.hpp"
#include "impl/report/narration.hpp"
#include "spec/algorand/agreement/bba.hpp"
#include "spec/enig/instance.hpp"
#include "spec/enig/outputs.hpp"
#include "spec/model/text.hpp"
#include "tests/broken_node.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::search;
using namespace touchstone::testing;

namespace {

Json explored(const std::string& flags) { return command(text("explore --json ", flags)).json(); }

Expedition expedition_of(std::string_view id, const Bounds& bounds = {}) {
  return {completed_for_search(Scenario(find_subject(id))), bounds};
}

std::string broken_by(const Survey& survey) {
  return std::string(survey.counterexample ? survey.counterexample->breach.invariant->name : "nothing");
}

// A player of BBA* among four, with one flaw that only a particular adversary brings out.
struct FlawedBba {
  enum class Flaw : std::uint8_t {
    counts_repeats,
    trusts_early_votes,
    trusts_first_voter,
    miscounts_after_corrupt_coin,
    is_deaf
  };

  void step(const Event& event, Context& context) {
    const auto* received = std::get_if<Received>(&event);
    if (flaw == Flaw::is_deaf && received != nullptr) return;
    bba.step(event, context);
    if (std::holds_alternative<Timeout>(event)) ++tick, heard_honest = heard_corrupt = false;
    if (received == nullptr) return;
    algorand::BitVote vote = received->message.known_to_be<algorand::BitVote>();
    const bool is_corrupt = received->from == NodeId{3};
    const bool counts_twice = is_corrupt && is_fooled_by(vote);
    (is_corrupt ? heard_corrupt : heard_honest) = true;
    vote.step = tick;
    if (counts_twice) bba.step(Received{NodeId{4}, Message(vote)}, context);
  }
  [[nodiscard]] bool is_fooled_by(const algorand::BitVote& vote) const {
    if (flaw == Flaw::counts_repeats) return heard_corrupt && vote.step == tick;
    if (flaw == Flaw::trusts_early_votes) return vote.step > tick;
    if (flaw == Flaw::trusts_first_voter) return !heard_honest && vote.step == tick;
    return tick == Step{3} && vote.coin && vote.coin->bytes.front() == 0 && vote.coin->bytes.back() == 1;
  }
  void hash(auto&& field) const { bba.hash(field); }
  friend bool operator==(const FlawedBba&, const FlawedBba&) = default;

  Flaw flaw;
  algorand::Bba bba{{3, 2}};
  Step tick{1};
  bool heard_honest = false;
  bool heard_corrupt = false;
};

// Stops for good if the first message that it gets is corrupt, which its later messages do not reveal.
struct Moody {
  void step(const Event& event, Context& context) {
    const auto* received = std::get_if<Received>(&event);
    if (received != nullptr && heard++ == 0) sulks = received->from == NodeId{3};
    if (!sulks || heard < 3) node.step(event, context);
  }

  Node node;
  int heard = 0;
  bool sulks = false;
};

Survey bba_survey(FlawedBba::Flaw flaw) {
  Expedition expedition = expedition_of("bba");
  LockstepModel model = agreement_model(expedition);
  model.node = std::make_shared<SpecimenOf<FlawedBba>>(FlawedBba{flaw});
  search_lockstep(model, expedition);
  return expedition.survey;
}

template <class Change>
Survey enig_survey(std::string_view id, const Change& change) {
  Expedition expedition = expedition_of(id, {.depth = id == "yabba" ? std::optional<Id>(1) : std::nullopt});
  AsynchronousModel model = enig_model(expedition);
  model.node = change(dynamic_cast<const enig::EnigInstance&>(*expedition.instance));
  search_asynchronous(model, expedition);
  return expedition.survey;
}

// The outputs of the nodes that stay honest, if all t are corrupted.
std::optional<std::string> ending_of(const Story& story) {
  NodeSet corrupt;
  for (const Happening& happening : story) {
    const auto* move = std::get_if<Move>(&happening.what);
    if (const auto* act = move != nullptr ? std::get_if<Move::Corrupt>(&move->act) : nullptr) corrupt.insert(act->node);
  }
  std::multiset<std::string> outputs;
  for (const Happening& happening : story) {
    const auto* output = std::get_if<Happening::Output>(&happening.what);
    if (output != nullptr && !corrupt.contains(output->node)) outputs.insert(describe(output->message));
  }
  return corrupt.empty() ? std::nullopt : std::optional(joined(outputs, "; "));
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(explore, Scratch)

BOOST_AUTO_TEST_CASE(the_quick_searches_are_complete_and_not_empty) {
  for (const auto& [flags, situation] : {std::pair("bba", "third-loop"),
                                         {"gc", "mixed-grades"},
                                         {"ba --values 2 --depth 6", "staggered-halt"},
                                         {"freeze", "split-freeze"},
                                         {"yabba --depth 1", "contested-phase"}}) {
    const Reply reply = command(text("explore --json ", flags));
    BOOST_TEST(reply.status == 0, flags);
    BOOST_TEST(reply.json()["complete"] == true);
    BOOST_TEST(contains(reply.json()["reached"].dump(), situation));
  }
}

BOOST_AUTO_TEST_CASE(fault_1_takes_two_steps_and_its_trace_replays) {
  const std::string flags = "bba --set n=5 --set t=1 --variant as-published";
  BOOST_TEST(explored(flags + " --depth 1")["complete"] == true);
  const Json found = explored(flags + " --depth 2");
  BOOST_TEST(found["violated"] == true);
  BOOST_TEST(found["complete"] == false);
  BOOST_TEST(found["violations"] == explored(flags)["violations"]);
  const Reply replayed = command(text("replay ", found["violations"][0]["trace"].get<std::string>()));
  BOOST_TEST(replayed.status == 1);
  BOOST_TEST(contains(replayed.out, "theorem-3.1-agreement"));
  BOOST_TEST(explored("bba --set n=5 --set t=1 --depth 4")["complete"] == true);
}

BOOST_AUTO_TEST_CASE(too_many_corrupt_nodes_give_a_trace) {
  for (const char* id : {"bba", "gc", "ba", "freeze", "yabba"}) {
    const Json found = explored(text(id, " --set n=3 --set t=1"));
    BOOST_TEST_REQUIRE(found["violations"][0]["trace"].is_string(), id);
    BOOST_TEST(command(text("replay ", found["violations"][0]["trace"].get<std::string>())).status == 1);
  }
}

BOOST_AUTO_TEST_CASE(symmetry_saves_states_and_loses_no_ending) {
  for (const char* flags : {"bba --depth 5", "gc", "yabba --depth 1 --set values=1"}) {
    const Json reduced = explored(flags);
    const Json full = explored(text(flags, " --no-symmetry"));
    BOOST_TEST(full["complete"] == true);
    BOOST_TEST(reduced["states"] < full["states"]);
    BOOST_TEST(reduced["endings"] == full["endings"]);
    BOOST_TEST(reduced["reached"] == full["reached"]);
  }
}

BOOST_AUTO_TEST_CASE(the_simulator_finds_no_ending_that_the_search_lacks) {
  Expedition expedition = expedition_of("freeze");
  search::search(expedition);
  std::set<std::string> sampled;
  const Scenario scenario = scenario_of(find_subject("freeze"), {"n=4", "t=1", "values=2"});
  for (std::uint64_t index = 0; index < 300; ++index) {
    Story story;
    run_seeded(scenario, 1, index, &story);
    if (const auto ending = ending_of(story)) sampled.insert(*ending);
  }
  BOOST_TEST(sampled.size() >= 4U);
  BOOST_TEST(std::ranges::includes(expedition.survey.endings, sampled));
}

BOOST_AUTO_TEST_CASE(it_tries_repeats_other_steps_orders_and_corrupt_tickets) {
  using enum FlawedBba::Flaw;
  for (const auto flaw : {counts_repeats, trusts_early_votes, trusts_first_voter, miscounts_after_corrupt_coin})
    BOOST_TEST(contains(broken_by(bba_survey(flaw)), "theorem-3.1"));
}

BOOST_AUTO_TEST_CASE(the_bound_does_not_hide_a_player_that_never_halts) {
  BOOST_TEST(broken_by(bba_survey(FlawedBba::Flaw::is_deaf)) == "theorem-3.1-termination");
}

BOOST_AUTO_TEST_CASE(a_party_that_waits_for_too_few_is_caught) {
  const auto hasty = [](const enig::EnigInstance& instance) {
    enig::Rules rules = instance.rules();
    rules.n = 3;
    return instance.node_with(std::make_shared<const enig::Rules>(rules));
  };
  BOOST_TEST(broken_by(enig_survey("yabba", hasty)) == "section-2.5-justified");
  BOOST_TEST(broken_by(enig_survey("freeze", hasty)) != "nothing");
}

BOOST_AUTO_TEST_CASE(a_wrong_output_is_caught) {
  using Frozen = enig::Conclusion<enig::Ending::frozen>;
  const Defect defect{.outputs = [](const Message& output, NodeId) -> Message {
    Frozen frozen = output.known_to_be<Frozen>();
    frozen.value = frozen.value.value_or(enig::Value{0});
    return frozen;
  }};
  const auto broken = [&](const Instance& instance) { return Node::of(BrokenNode(instance.make_node({}), defect)); };
  BOOST_TEST(broken_by(enig_survey("freeze", broken)) == "section-2.5-justified");
}

BOOST_AUTO_TEST_CASE(a_node_with_hidden_state_gets_no_verdict) {
  const Survey survey = enig_survey("yabba", [](const Instance& of) { return Node::of(Moody{of.make_node({})}); });
  BOOST_TEST(contains(survey.incomplete_because.value_or(""), "depends on the order"));
}

BOOST_AUTO_TEST_CASE(a_limit_leaves_it_incomplete) {
  for (const auto& [flags, part] : {std::pair("yabba --time 1ms", "time limit"), {"bba --memory 1M", "memory limit"}}) {
    const Reply reply = command(text("explore ", flags));
    BOOST_TEST(reply.status == 3);
    BOOST_TEST(contains(reply.out, text("incomplete, so no verdict: it reached its ", part)));
  }
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
  for (const auto& [flags, part] : {std::pair("", "name a protocol"),
                                    {"sleepy", "no exhaustive search"},
                                    {"bba --set n=100", "beyond any exhaustive search"},
                                    {"bba --depth 0", "--depth: '0'"},
                                    {"bba --values 3", "are bits"},
                                    {"bba --memory lots", "--memory"},
                                    {"yabba --set committee=100", "'committee' must be 0"}}) {
    const Reply reply = command(text("explore ", flags));
    BOOST_TEST(reply.status == 2, flags);
    BOOST_TEST(contains(reply.err, part));
  }
}

BOOST_AUTO_TEST_SUITE_END()
