#include <cmath>

#include <boost/math/distributions/binomial.hpp>

#include "impl/registry.hpp"
#include "impl/sim/campaign.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

// With --log_level=message this prints the table of docs/sleepy.md.

namespace {

constexpr int steps = 600;
constexpr double leads = 0.01;  // Each of ten nodes, in each step.

// The chance that the corrupt steps ever outnumber an honest chain that has more than `depth` blocks.
double theory(int corrupt_nodes, int depth) {
  const double adversary = 1 - std::pow(1 - leads, corrupt_nodes);
  const double honest = 1 - std::pow(1 - leads, 10 - corrupt_nodes);
  using Race = std::pair<int, int>;  // The honest length, up to depth + 1, and the adversary's lead.
  std::map<Race, double> undecided{{{0, 0}, 1}};
  double success = 0;
  for (int step = 1; step <= steps; ++step) {
    std::map<Race, double> next;
    for (const auto& [race, probability] : undecided) {
      for (const int gain : {0, 1}) {
        const double weight = probability * (gain == 1 ? adversary : 1 - adversary);
        const auto [length, lead] = std::pair(race.first, race.second + gain);
        if (length > depth && lead > 0) {
          success += weight;
        } else if (weight > 1e-12) {
          next[{length, lead}] += weight * (1 - honest);
          next[{std::min(length + 1, depth + 1), lead - 1}] += weight * honest;
        }
      }
    }
    undecided = std::move(next);
  }
  return success;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(private_chain)

BOOST_AUTO_TEST_CASE(the_attack_succeeds_as_often_as_theory_says) {
  constexpr std::uint64_t runs = 500;
  for (const int corrupt : {2, 3, 4}) {
    for (const int depth : {2, 4, 8, 16}) {  // At depth 1, honest leaders who collide undo blocks too.
      Scenario scenario = scenario_of(find_subject("sleepy"),
                                      {"n=10", "stakes=equal", "awake=1", "delta=1", "rate=0.1", text("steps=", steps),
                                       text("corrupt=0.", corrupt), text("depth=", depth)});
      scenario.adversary = &scenario.subject->adversary("private-chain");
      const Totals totals = run_campaign(scenario, {.runs = runs});
      const boost::math::binomial law(runs, theory(corrupt, depth));
      const auto successes = static_cast<double>(totals.excused);
      BOOST_TEST_MESSAGE("corrupt 0." << corrupt << ", depth " << depth << ": " << successes / runs << ", in theory "
                                      << law.success_fraction());
      BOOST_TEST(totals.violated == 0U);
      BOOST_TEST(cdf(law, successes) > false_alarm_rate);
      BOOST_TEST((successes == 0 || cdf(complement(law, successes - 1)) > false_alarm_rate));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
