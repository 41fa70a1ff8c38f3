#include "impl/sim/trace.hpp"
#include "spec/delay/ballot.hpp"
#include "spec/delay/instance.hpp"
#include "spec/delay/thresholds.hpp"
#include "spec/model/errors.hpp"
#include "tests/broken_delay.hpp"
#include "tests/script.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::testing::broken_delay;
using namespace touchstone::delay;

namespace {

const Rules& rules_of(const Powers& powers) { return dynamic_cast<const DelayInstance&>(powers.instance()).rules(); }

constexpr Claim first_vote{{1}, Stage::vote, {7}};

// How many of the first announcements that cross the network arrive, and when the last does.
std::pair<std::size_t, Time> arrivals(const char* id, const std::vector<std::string>& settings) {
  std::pair<std::size_t, Time> seen;
  std::size_t first_posts = 0;
  play(id, settings, [&](Powers& powers) {
    if (powers.now() == Time{0}) first_posts = powers.posts();
    std::size_t count = 0;
    for (PostId post = 0; post < first_posts; ++post)
      count += (powers.post(post).delivered - NodeSet{powers.post(post).from}).size();
    if (count > seen.first) seen = {count, powers.now()};
  });
  return seen;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(delay_model, Scratch)

BOOST_AUTO_TEST_CASE(the_adversary_cannot_start_a_vdf_before_it_knows_the_input) {
  const auto too_soon = [](Powers& powers) { powers.start_vdf({1}, puzzle_of(first_vote, rules_of(powers))); };
  BOOST_TEST(fails_with<Overstep>("does not yet know", [&] { play("vdf-consensus", {}, too_soon); }));
  int started = 0;
  play("vdf-consensus", {}, [&](Powers& powers) {
    for (const PostId id : powers.fresh_posts()) {
      const Ballot& shown = *ballot_in(powers.post(id).message);
      if (!has_vdf(shown.claim.stage)) continue;
      started += powers.start_vdf(shown.from, puzzle_of({shown.claim.epoch, shown.claim.stage, {99}},
                                                        rules_of(powers))) > powers.now()
                     ? 1
                     : 0;
    }
  });
  BOOST_TEST(started > 0);
}

BOOST_AUTO_TEST_CASE(evaluations_run_side_by_side_and_none_ends_early) {
  std::vector<Puzzle> puzzles;
  Time end;
  int looks = 0;
  play("vdf-consensus", {"adversary_pace=1"}, [&](Powers& powers) {
    for (std::uint64_t value = 0; !powers.started() && value < 3; ++value) {
      if (value == 0) powers.corrupt({0});
      puzzles.push_back(puzzle_of({{1}, Stage::vote, {value}}, rules_of(powers)));
      end = powers.start_vdf({0}, puzzles.back());
      BOOST_TEST(end.value == static_cast<std::int64_t>(puzzles.back().difficulty));
    }
    powers.set_alarm(end.previous());
    powers.set_alarm(end);
    if (powers.wave() > 0 || (powers.now() != end && powers.now() != end.previous())) return;
    ++looks;
    for (const Puzzle& puzzle : puzzles)
      BOOST_TEST(powers.keys({0}).solution(puzzle).has_value() == (powers.now() == end));
  });
  BOOST_TEST(looks == 2);
}

BOOST_AUTO_TEST_CASE(a_trace_that_uses_a_result_before_its_time_is_refused) {
  for (const CryptoKind crypto : {CryptoKind::ideal, CryptoKind::real}) {
    Scenario scenario =
        scenario_of(find_subject("vdf-consensus"), {"n=5", "fastest=2", "slowest=2", "adversary_pace=2"});
    scenario.adversary = &scenario.subject->adversary("key-reuse");
    scenario.crypto = crypto;
    Story story;
    const Run run = run_seeded(scenario, 1, 0, &story);
    Trace trace = make_trace(run, story);
    BOOST_TEST(replay(trace).outcome.digest == run.outcome.digest);
    BOOST_TEST(std::erase_if(trace.moves,
                             [](const Move& move) { return std::holds_alternative<Move::StartVdf>(move.act); }) > 0);
    BOOST_TEST(fails_with<Overstep>("before any evaluation", [&] { replay(trace); }));
  }
}

BOOST_AUTO_TEST_CASE(a_message_may_be_lost_only_before_gst) {
  BOOST_TEST(arrivals("clock-sync", {"n=4", "gst=1"}).first == 0);
  const auto [count, last] = arrivals("clock-sync", {"n=4", "gst=0", "delta=2", "phi=3"});
  BOOST_TEST(count == 12);
  BOOST_TEST(last.value == 5);
}

// 20 nodes send 6 copies to 19 others, and 30% are lost: 1,596 arrive, give or take 22.
BOOST_AUTO_TEST_CASE(random_drops_have_their_rate) {
  const std::size_t count = arrivals("clock-sync-sublinear", {"n=20", "gst=1", "drop=0.3", "rounds=1"}).first;
  BOOST_TEST((count > 1460 && count < 1730));
}

BOOST_AUTO_TEST_CASE(a_processor_is_delayed_by_at_most_phi) {
  Time voted = never;
  play("clock-sync", {"gst=0", "delta=1", "phi=2"}, [&](Powers& powers) {
    if (!powers.started()) powers.set_lag({0}, {2});
    for (const PostId id : powers.fresh_posts()) {
      if (powers.post(id).from == NodeId{0} && powers.now() > Time{0}) voted = std::min(voted, powers.now());
    }
  });
  BOOST_TEST(voted.value == 2 * 3 + 2);
  BOOST_TEST(fails_with<Overstep>(
      "at most 2", [] { play("clock-sync", {"phi=2"}, [](Powers& powers) { powers.set_lag({0}, {3}); }); }));
}

BOOST_AUTO_TEST_CASE(the_timetable_breaks_just_the_inequality_that_it_should) {
  for (const Paces& paces : {Paces{{2}, {2}, {1}}, Paces{{10}, {10}, {1}}, Paces{{100}, {101}, {70}}}) {
    for (int broken = -1; broken < 4; ++broken) {
      const Timetable times =
          Timetable::solve(paces, {3}, broken < 0 ? std::nullopt : std::optional(static_cast<Stage>(broken)));
      std::int64_t sum = 0;
      for (int step = 0; step < 4; ++step) {
        const auto difficulty = static_cast<std::int64_t>(times.difficulties.at(static_cast<std::size_t>(step)));
        sum += difficulty;
        BOOST_TEST((paces.fastest.value * sum + paces.adversary.value * difficulty > times.epoch.value) ==
                   (step != broken));
      }
      BOOST_CHECK(times.opening(after(Stage::commit)) <= times.epoch);
      BOOST_TEST(exceeds_least_epoch<std::int64_t>(times.epoch.value, 3, paces.fastest.value, paces.adversary.value));
    }
  }
}

BOOST_AUTO_TEST_CASE(paces_with_no_timetable_are_refused) {
  BOOST_TEST(contains(command("check vdf-consensus --set fastest=2 --set slowest=3 --set padding=no").err, "(16)"));
  BOOST_TEST(contains(command("check vdf-consensus --set fastest=1000 --set adversary_pace=1").err,
                      "need a difficulty above"));
  BOOST_TEST(contains(command("check vdf-consensus --set fastest=3 --set slowest=2").err, "fewer ticks"));
}

BOOST_AUTO_TEST_CASE(theorem_5_4_an_unlucky_lottery_breaks_safety) {
  BOOST_TEST(contains(command("check --json --scenario vdf-consensus-unlucky").result()["excuses"].dump(), "-safety"));
}

BOOST_AUTO_TEST_CASE(theorem_5_5_needs_chosen_drops) {
  BOOST_TEST(command("check --scenario psync-bba-sublinear-chosen-drops --set drops=random --set leaders=0.5 --runs 1")
                 .status == 0);
}

// All four honest nodes are needed in each step, and none hears of a certificate. One that forms its own must still
// repeat the vote that the others lost.
BOOST_AUTO_TEST_CASE(a_replica_that_has_moved_on_repeats_its_last_vote) {
  const Sabotaged unannounced("clock-sync-sublinear", deaf_to_step<Stage::announcement>());
  const Scenario lossy =
      unannounced.scenario({"n=5", "gst=200", "delta=1", "phi=0", "drop=0.2", "repeats=1"}, "slowest");
  BOOST_TEST(!is_violated(lossy, "lemma-b.6-progress", 30));
}

// Nodes 6 and 7 miss the tentative votes, and without them the others have no quorum in the next step.
BOOST_AUTO_TEST_CASE(half_a_quorum_of_later_votes_makes_up_for_lost_ones) {
  Time first_certificate = never;
  const std::vector<std::string> settings{"n=10", "gst=3", "delta=1", "phi=0", "drop=0.95", "repeats=1", "rounds=1"};
  play("clock-sync-sublinear", settings, [&](Powers& powers) {
    for (NodeId node{8}; !powers.started() && node.value < 10; ++node) powers.corrupt(node);
    for (const PostId id : powers.fresh_posts()) {
      const bool is_tentative = ballot_in(powers.post(id).message)->claim.stage == Stage::tentative_vote;
      powers.deliver(id, NodeSet::first(is_tentative ? 6 : 8), powers.now());
    }
    for (const Happening::Output& output : powers.fresh_outputs()) {
      if (output.message.as<Reached<Milestone::preconfirmed>>() != nullptr)
        first_certificate = std::min(first_certificate, powers.now());
    }
  });
  BOOST_TEST(first_certificate.value == 2);
}

BOOST_AUTO_TEST_CASE(the_clock_of_the_text_ends_its_wait_early) {
  const auto first_vote_at = [](const char* reading) {
    Time voted = never;
    play("clock-sync", {"n=4", "gst=0", "delta=4", "phi=0", "rounds=1", reading}, [&](Powers& powers) {
      for (const PostId id : powers.fresh_posts()) {
        if (ballot_in(powers.post(id).message)->claim.stage != Stage::announcement)
          voted = std::min(voted, powers.now());
      }
    });
    return voted.value;
  };
  BOOST_TEST(first_vote_at("reading=figure") == 8);
  BOOST_TEST(first_vote_at("reading=text") == 5);
}

BOOST_AUTO_TEST_CASE(a_second_commit_needs_a_broken_inequality) {
  const Json whole = command("check --json --scenario vdf-consensus-one-commit --runs 40").result();
  BOOST_TEST((whole["violated"] == 0 && whole["reached"]["key-reused"] > 0));
  BOOST_TEST(!contains(whole["excused_breaches"].dump(), "-safety"));
}

BOOST_AUTO_TEST_SUITE_END()
