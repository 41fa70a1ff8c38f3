#include "impl/sim/choices.hpp"
#include "spec/sleepy/lottery_record.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::sleepy;

namespace {

// Definition 5 word for word, on the run up to `now` and without the opportunities of its last Delta steps.
bool is_strong_pivot(const LotteryRecord& record, Time step, Time now, Time delta) {
  for (Time from{1}; from <= step; ++from) {
    for (Time to = step; to <= now; ++to) {
      const auto opportunities =
          record.opportunities(std::min(to, now - delta)) - record.opportunities(from.previous());
      const auto adversarial = record.adversarial(to) - record.adversarial(from.previous());
      if (opportunities <= adversarial && adversarial > 0) return false;
    }
  }
  return record.is_opportunity(step) && step + delta <= now;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(pivots)

BOOST_AUTO_TEST_CASE(an_opportunity_is_a_lone_alert_leader_between_two_silences) {
  const LotteryRecord record({{}, {1}, {}, {}, {1}, {}, {1}, {}, {}, {2}, {}, {}, {1, true}, {}, {}, {1}, {}}, Time{2});
  for (Time step; step <= Time{16}; ++step)
    BOOST_TEST(record.is_opportunity(step) == (step == Time{1} || step == Time{12}));
}

BOOST_AUTO_TEST_CASE(the_linear_search_for_pivots_agrees_with_definition_5) {
  SeededChoices choices(1);
  int pivots = 0;
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<Slot> slots(41);
    for (Slot& slot : slots) slot = {choices.chance(1, 5) ? 1U : 0U, choices.chance(1, 16)};
    const Time delta = choices.between(Time{1}, Time{2});
    const LotteryRecord record(slots, delta);
    for (Time now{10}; now <= Time{40}; now += Time{5}) {
      Time latest;
      for (Time step{1}; step <= now; ++step) {
        if (is_strong_pivot(record, step, now, delta)) latest = step;
      }
      BOOST_TEST(record.pivot(now).value == latest.value);
      pivots += latest > Time{0} ? 1 : 0;
    }
  }
  BOOST_TEST(pivots > 200);
}

BOOST_AUTO_TEST_SUITE_END()
