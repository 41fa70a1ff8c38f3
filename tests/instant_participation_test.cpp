#include "impl/registry.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

// How many of twenty equal nodes are awake and corrupt, after each move that changes either.
struct Headcount {
  std::size_t awake;
  std::size_t corrupt;
};

std::vector<Headcount> headcounts(const Story& story) {
  std::vector<Headcount> all;
  NodeSet asleep;
  NodeSet corrupt;
  for (const Happening& happening : story) {
    const auto* move = std::get_if<Move>(&happening.what);
    if (move == nullptr) continue;
    const auto* roster = std::get_if<Move::Roster>(&move->act);
    const auto* corruption = std::get_if<Move::Corrupt>(&move->act);
    if (roster != nullptr) asleep = roster->asleep;
    if (corruption != nullptr) corrupt.insert(corruption->node);
    if (roster != nullptr || (corruption != nullptr && move->time > Time{0}))
      all.push_back({20 - (asleep - corrupt).size(), corrupt.size()});
  }
  return all;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(instant_participation)

BOOST_AUTO_TEST_CASE(it_rises_and_falls_and_the_corrupt_share_of_it_stays_within_bounds) {
  const Subject& subject = find_subject("instant-gc");
  Scenario scenario = scenario_of(subject, {"n=20", "stakes=equal", "corrupt=0.34", "awake=0.3", "budget=following"});
  scenario.adversary = &subject.adversary("silent");
  bool halved = false;
  bool doubled_with_the_budget = false;
  for (std::uint64_t index = 0; index < 40; ++index) {
    Story story;
    run_seeded(scenario, 1, index, &story);
    const std::vector<Headcount> counts = headcounts(story);
    for (const Headcount& count : counts) {
      BOOST_TEST(100 * count.corrupt <= 34 * count.awake);
      halved |= 2 * count.awake <= counts.front().awake;
      doubled_with_the_budget |= count.awake >= 2 * counts.front().awake && count.corrupt >= 5;
    }
  }
  BOOST_TEST(halved);
  BOOST_TEST(doubled_with_the_budget);
}

BOOST_AUTO_TEST_SUITE_END()
