#include <cmath>

#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

// A block draws over 40 committees, so at 1e-2 a campaign could have too many excused runs for a verdict.
constexpr double target = 4e-3;

struct Draws {
  double made = 0;
  double failed = 0;

  // Of the target, with four deviations to spare.
  [[nodiscard]] double most_failures() const { return target * made + 4 * std::sqrt(target * made); }
};

Draws draws_of(const Json& result, const std::string& premise) {
  for (const Json& one : result["premises"]) {
    if (one["invariant"] == premise) return {one["draws"], one["failures"]};
  }
  return {};
}

// Four of five nodes are awake, and the adversary can fill its budget exactly.
Draws cores_when_sized(const std::string& id, int runs, const std::string& more = "") {
  const std::string sizing = "--honest 0.75 --failure 4e-3 --set n=5 --set stakes=equal --set awake=0.8 --set delta=1 ";
  Draws all;
  for (const Json& result : attack_sized(id, sizing + more, text("--jobs 1 --runs ", runs))) {
    const Draws cores = draws_of(result, "lemma-1-core-over-half");
    BOOST_TEST(cores.failed <= cores.most_failures(), id << ": " << result["adversary"]);
    const Draws coins = draws_of(result, "lemma-2-lucky-coin");
    BOOST_TEST(coins.failed <= std::ceil(coins.most_failures()), id << ": " << result["adversary"]);
    all = {all.made + cores.made, all.failed + cores.failed};
  }
  return all;
}

void require_target(const Draws& cores) {
  BOOST_TEST(cores.made >= 5000);
  BOOST_TEST(cores.failed <= cores.most_failures());
  BOOST_TEST(cores.failed >= target * cores.made / 5);  // Or the attack was too weak to test anything.
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(instant_sizing, Scratch)

BOOST_AUTO_TEST_CASE(cores_fail_no_more_often_than_the_target_against_any_adversary) {
  require_target(cores_when_sized("instant-committee", 300));
  require_target(cores_when_sized("instant-gradecast", 150));
  require_target(cores_when_sized("instant-gc", 50));
  require_target(cores_when_sized("instant-bba", 12));
  require_target(cores_when_sized("instant", 12, "--set rounds=1"));
}

BOOST_AUTO_TEST_CASE(what_has_no_calculated_bound_is_refused) {
  for (const auto& [request, why] : {std::pair{"instant --set budget=following --set awake=0.5", "budget=following"},
                                     {"instant-bba --variant as-published", "fault 5"},
                                     {"instant-gc --variant as-published", "fault 6"},
                                     {"instant-committee --set selection=strawman", "strawman"},
                                     {"instant --set stakes=unit --set n=10 --committee 25", "cannot fill"}}) {
    const Reply reply = command(text("params --honest 0.7 --failure 1e-2 ", request));
    BOOST_TEST(reply.status != 0, request);
    BOOST_TEST(contains(reply.out + reply.err, why));
  }
}

BOOST_AUTO_TEST_SUITE_END()
