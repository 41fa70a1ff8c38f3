#include <cmath>

#include "spec/enig/invariants.hpp"
#include "spec/model/text.hpp"
#include "tests/broken_enig.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::testing::broken_enig;
using namespace touchstone::enig;

// The committees here are far too small, so that the premises fail often.

namespace {

using Runs = std::vector<Findings>;

template <Part Which>
Runs runs_of(const Sabotage& how, const std::vector<std::string>& settings, const char* adversary,
             std::uint64_t count = 300) {
  const Sabotaged<Which> protocol(how);
  const Scenario scenario = protocol.scenario(settings, adversary);
  Runs runs;
  for (std::uint64_t index = 0; index < count; ++index) runs.push_back(run_seeded(scenario, 1, index).outcome.findings);
  return runs;
}

const Breach* breach_of(const Findings& run, const Invariant& guarantee) {
  const auto found = std::ranges::find(run.breaches, &guarantee, &Breach::invariant);
  return found == run.breaches.end() ? nullptr : &*found;
}

PremiseDraws draws_of(const Findings& run, const Invariant& premise) {
  const auto found = std::ranges::find(run.premises, &premise, &PremiseDraws::premise);
  return found == run.premises.end() ? PremiseDraws{&premise} : *found;
}

bool is_given(const Runs& runs, const Invariant& guarantee, const Invariant& premise) {
  return std::ranges::any_of(runs, [&](const Findings& run) {
    return run.has_breached(guarantee) && breach_of(run, guarantee)->premise == &premise;
  });
}

// In some run where the premise has failed.
bool is_withheld(const Runs& runs, const Invariant& guarantee, const Invariant& premise) {
  return std::ranges::any_of(runs, [&](const Findings& run) {
    return run.has_breached(guarantee) && !breach_of(run, guarantee)->failed_premise &&
           draws_of(run, premise).failures > 0;
  });
}

bool none_is_violated(const Runs& runs) { return std::ranges::count(runs, Verdict::violated, &Findings::verdict) == 0; }

bool excuses_name_only(const Runs& runs, const Invariant& guarantee, std::initializer_list<const char*> steps) {
  return std::ranges::all_of(runs, [&](const Findings& run) {
    const Breach* breach = breach_of(run, guarantee);
    if (breach == nullptr || !breach->failed_premise) return true;
    return std::ranges::any_of(
        steps, [&](const char* step) { return breach->failed_premise->starts_with(text("the committee for ", step)); });
  });
}

template <Ending Which>
Sabotage last_party_errs() {
  return changing<Conclusion<Which>>([](Conclusion<Which>& result, NodeId node) {
    if (node == NodeId{3}) result.value = Value{result.value == Value{0} ? 1U : 0U};
  });
}

// In round 2 it outputs a value without votes, which no committee of that round can excuse.
Runs with_error_in_round_2(bool after_fork) {
  const Sabotage errs{{.outputs = [=](const Message& message, NodeId node) -> Message {
    const auto* final = message.as<Final>();
    if (after_fork && final != nullptr && final->round == Round{1} && node.value % 2 == 1)
      return Final{final->round, genesis, final->votes, final->doubles};
    const auto* frozen = message.as<Conclusion<Ending::frozen>>();
    if (frozen == nullptr || frozen->round != Round{2}) return message;
    return Conclusion<Ending::frozen>{frozen->round, frozen->attempt, Value{999}};
  }}};
  return runs_of<Part::hbd>(errs, {"committee=60", "margin=0", "n=7", "t=3", "rounds=2", "tree=adversary"}, "twins",
                            100);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(enig_premises)

BOOST_AUTO_TEST_CASE(each_premise_excuses_what_rests_on_it) {
  const Runs runs = runs_of<Part::wba>({}, {"committee=6", "margin=0", "n=7", "t=2"}, "split", 1000);
  BOOST_TEST(none_is_violated(runs));
  BOOST_TEST(is_given(runs, termination, enough_honest));
  BOOST_TEST(is_given(runs, freeze_validity, few_malicious));
  const Runs crowded = runs_of<Part::yabba>({}, {"committee=2", "margin=0", "n=8", "t=0"}, "split", 3000);
  BOOST_TEST(none_is_violated(crowded));
  BOOST_TEST(is_given(crowded, one_double, intersecting));
}

BOOST_AUTO_TEST_CASE(a_shortage_of_honest_seats_excuses_no_wrong_output) {
  const Runs runs =
      runs_of<Part::wba>(last_party_errs<Ending::frozen>(), {"committee=100", "margin=3", "n=4", "t=0"}, "slowest");
  BOOST_TEST(is_withheld(runs, freeze_validity, enough_honest));
  BOOST_TEST(excuses_name_only(runs, freeze_validity, {}));
}

BOOST_AUTO_TEST_CASE(malicious_seats_in_another_step_excuse_nothing) {
  const Runs runs =
      runs_of<Part::wba>(last_party_errs<Ending::frozen>(), {"committee=30", "margin=0", "n=4", "t=1"}, "split");
  BOOST_TEST(is_withheld(runs, freeze_validity, few_malicious));
  BOOST_TEST(excuses_name_only(runs, freeze_validity, {"proposal"}));
}

BOOST_AUTO_TEST_CASE(room_for_two_quorums_in_another_step_excuses_nothing) {
  const Runs runs =
      runs_of<Part::wba>(last_party_errs<Ending::agreed>(), {"committee=12", "margin=0", "n=4", "t=0"}, "slowest");
  BOOST_TEST(is_withheld(runs, yabba_consistency, intersecting));
  BOOST_TEST(excuses_name_only(runs, yabba_consistency, {"bit-proposal", "double-proposal"}));
}

BOOST_AUTO_TEST_CASE(a_stall_is_excused_only_by_the_step_that_is_awaited) {
  const Sabotage deaf{{.misses = [](const Event& event) {
    const auto* received = std::get_if<Received>(&event);
    return received != nullptr && received->message.as<Signed<Stage::freeze_vote>>() != nullptr;
  }}};
  // The corrupt party helps the others through steps that are short of honest seats.
  const Runs runs = runs_of<Part::freeze>(deaf, {"committee=60", "margin=0", "n=4", "t=1"}, "split");
  BOOST_TEST(is_withheld(runs, termination, enough_honest));
}

BOOST_AUTO_TEST_CASE(an_excused_fork_excuses_later_rounds) {
  const Runs runs = with_error_in_round_2(true);
  BOOST_TEST(is_given(runs, justified, few_malicious));
  BOOST_TEST(excuses_name_only(
      runs, justified,
      {"filtered in round 1", "freeze-vote in round 1", "bit-proposal in round 1", "double-proposal in round 1"}));
}

BOOST_AUTO_TEST_CASE(no_other_excused_breach_does) {
  const Runs runs = with_error_in_round_2(false);
  BOOST_TEST(excuses_name_only(runs, justified, {}));
  BOOST_TEST(std::ranges::any_of(runs, [](const Findings& run) {
    const Breach* earlier = breach_of(run, hbd_stem);
    return run.has_breached(justified) && earlier != nullptr && earlier->failed_premise &&
           earlier->explanation.starts_with("in round 1");
  }));
}

// Corrupting the speakers with the most seats must not make a committee count as malicious.
BOOST_AUTO_TEST_CASE(premises_fail_as_often_as_calculated) {
  for (const char* adversary : {"split", "turncoats"}) {
    const Runs runs = runs_of<Part::freeze>({}, {"committee=12", "margin=0", "n=8", "t=2"}, adversary, 600);
    for (const Invariant* premise : {&few_malicious, &enough_honest, &intersecting}) {
      double failures = 0;
      double expected = 0;
      for (const Findings& run : runs) {
        failures += static_cast<double>(draws_of(run, *premise).failures);
        expected += draws_of(run, *premise).expected;
      }
      BOOST_TEST(failures <= expected + 4 * std::sqrt(expected), adversary << ", " << premise->name);
      BOOST_TEST(failures >= expected / 3, adversary << ", " << premise->name);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
