#include <cmath>

#include "impl/sim/choices.hpp"
#include "spec/sleepy/anchors.hpp"
#include "spec/sleepy/fork_bound.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::sleepy;

namespace {

// Tries every tree that an adversary can bring about: each honest leader builds on any honest block and any number of
// later corrupt steps, provided that makes a chain as long as all honest ones of Delta steps before.
class AllForks {
 public:
  AllForks(std::vector<Slot> slots, int delta) : slots_(std::move(slots)), delta_(delta) { grow(1, 0); }

  int deepest = 0;                   // The most blocks of an alert chain that another, then or later, can lack.
  bool can_part_at_genesis = false;  // At the last step.

 private:
  struct Honest {
    std::size_t base;
    int step;
    int length;
  };

  [[nodiscard]] int last_step() const { return static_cast<int>(slots_.size()) - 1; }
  [[nodiscard]] int longest_on(const Honest& base, int through) const {
    int length = base.length;
    for (int step = base.step + 1; step <= through; ++step) length += slots_[static_cast<std::size_t>(step)].corrupt;
    return length;
  }
  [[nodiscard]] int known_to_all(int step) const {
    int length = 0;
    for (const Honest& block : blocks_) length = block.step + delta_ <= step ? std::max(length, block.length) : length;
    return length;
  }
  [[nodiscard]] bool can_be_held(const Honest& base, int step) const {
    return base.step <= step && longest_on(base, step) >= known_to_all(step);
  }
  [[nodiscard]] int shared(std::size_t one, std::size_t other) const {
    while (one != other) (one > other ? one : other) = blocks_[std::max(one, other)].base;
    return blocks_[one].length;
  }

  void grow(int step, std::uint32_t made) {
    if (step > last_step()) return judge();
    if (made == slots_[static_cast<std::size_t>(step)].alert) return grow(step + 1, 0);
    for (std::size_t base = 0; base < blocks_.size() && blocks_[base].step < step; ++base) {
      const int longest = longest_on(blocks_[base], step - 1);
      for (int length = std::max(blocks_[base].length, known_to_all(step)); length <= longest; ++length) {
        blocks_.push_back({base, step, length + 1});
        grow(step, made + 1);
        blocks_.pop_back();
      }
    }
  }

  void judge() {
    for (std::size_t one = 0; one < blocks_.size(); ++one) {
      int longest_held = 0;
      for (int step = 1; step <= last_step(); ++step) {
        if (can_be_held(blocks_[one], step)) longest_held = longest_on(blocks_[one], step);
        for (std::size_t other = 0; other < blocks_.size(); ++other) {
          if (!can_be_held(blocks_[other], step)) continue;
          deepest = std::max(deepest, longest_held - shared(one, other));
          can_part_at_genesis |= step == last_step() && can_be_held(blocks_[one], step) && shared(one, other) == 0;
        }
      }
    }
  }

  std::vector<Slot> slots_;
  int delta_;
  std::vector<Honest> blocks_{{0, 0, 0}};
};

// The number of trees grows with the factorial of the honest blocks.
constexpr std::uint32_t most_honest = 4;

std::vector<Slot> random_slots(std::size_t steps, Choices& choices) {
  const std::array<Slot, 10> kinds{{{}, {}, {}, {1}, {1}, {1}, {2}, {0, true}, {0, true}, {1, true}}};
  std::vector<Slot> slots(1);
  for (std::uint32_t left = most_honest; slots.size() <= steps; left -= slots.back().alert) {
    slots.push_back(choices.pick(kinds));
    slots.back().alert = std::min(slots.back().alert, left);
  }
  return slots;
}

// Twenty nodes, six of them corrupt.
Slot draw_slot(std::uint64_t one_in, Choices& choices) {
  Slot slot;
  for (int node = 0; node < 20; ++node) {
    if (!choices.chance(1, one_in)) continue;
    slot.corrupt |= node < 6;
    slot.alert += node < 6 ? 0 : 1;
  }
  return slot;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(margin)

BOOST_AUTO_TEST_CASE(no_small_fork_is_deeper_than_the_recurrence_allows) {
  SeededChoices choices(1);
  int tight = 0;
  constexpr int trials = 300;
  for (int trial = 0; trial < trials; ++trial) {
    const int delta = 1 + trial % 3;
    const std::vector<Slot> slots = random_slots(8, choices);
    const int deepest = AllForks(slots, delta).deepest;
    if (deepest >= 2) BOOST_TEST_REQUIRE(Anchors(slots, Time{delta}, deepest - 1).has_opening(), "trial " << trial);
    BOOST_TEST(!Anchors(slots, Time{delta}, std::int64_t{2} * std::max(deepest, 1)).has_opening(), "trial " << trial);
    tight += Anchors(slots, Time{delta}, std::max(deepest, 1)).has_opening() ? 0 : 1;
  }
  BOOST_TEST_MESSAGE("the depth is exact for " << tight << " of " << trials << " lotteries");
  BOOST_TEST(tight > trials / 2);
}

BOOST_AUTO_TEST_CASE(without_delay_the_margin_is_zero_just_when_two_chains_can_part) {
  SeededChoices choices(2);
  int parted = 0;
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<Slot> slots = random_slots(7, choices);
    Standing standing;
    for (const Slot& slot : slots) standing = standing.after({true, slot.corrupt, slot.alert});
    slots.emplace_back();
    const bool can_part = AllForks(slots, 1).can_part_at_genesis;
    // An alert leader cannot build on a corrupt block of its own step, but the recurrence lets it.
    const bool is_exact = std::ranges::none_of(slots, [](const Slot& slot) { return slot.corrupt && slot.alert > 0; });
    if (can_part || is_exact) BOOST_TEST(can_part == (standing.settled().margin == 0), "trial " << trial);
    parted += can_part ? 1 : 0;
  }
  BOOST_TEST((parted > 30 && parted < 120));
}

BOOST_AUTO_TEST_CASE(the_bound_is_a_little_above_what_the_recurrence_gives_on_real_lotteries) {
  constexpr std::int64_t depth = 12;
  constexpr int trials = 600;
  for (const std::int64_t delta : {1, 3}) {
    const auto one_in = static_cast<std::uint64_t>(140 * delta);
    const double rate = 20.0 / static_cast<double>(one_in);
    ForkBound bound({0.3 * rate, 0.7 * rate, rate, delta}, 1e-9, 100);
    bound.deepen(depth, 0, 1e9);
    SeededChoices choices(3);
    int forks = 0;
    for (int trial = 0; trial < trials; ++trial) {
      Standing standing;
      std::int64_t half_blocks = 0;
      const auto has_room = [&] { return half_blocks >= 2 * depth && standing.margin == 0; };
      for (std::int64_t gap = delta; standing.margin < 10 && !has_room(); ++gap) {
        const Slot slot = draw_slot(one_in, choices);
        if (!slot.corrupt && slot.alert == 0) continue;
        const Turn turn{std::exchange(gap, 0) >= delta, slot.corrupt, slot.alert};
        half_blocks += standing.half_blocks(turn);
        standing = standing.after(turn);
      }
      forks += has_room() ? 1 : 0;
    }
    const double expected = trials * bound.from_genesis();
    BOOST_TEST_MESSAGE("Delta " << delta << ": " << forks << " forks, and at most " << expected << " expected");
    BOOST_TEST(forks < expected + 3 * std::sqrt(expected));
    BOOST_TEST(forks > 0.7 * expected);
  }
}

BOOST_AUTO_TEST_CASE(a_narrow_table_errs_on_the_safe_side) {
  const auto at_width = [](std::int64_t width) {
    ForkBound bound({0.03, 0.07, 0.1, 2}, 0, width);
    bound.deepen(80, 0, 1e9);
    return bound.of_block();
  };
  BOOST_TEST(at_width(6) > 2 * at_width(30));
  BOOST_TEST(at_width(30) >= at_width(50));
  BOOST_TEST(at_width(30) < 1.001 * at_width(50));
}

BOOST_AUTO_TEST_CASE(the_choices_are_the_sets_of_nodes_times_their_keys) {
  BOOST_TEST(std::abs(std::exp(log_of_choices(10, 3, 5, true)) - (1 + 10 + 45 + 120) * 125) < 1e-6);
  BOOST_TEST(std::abs(std::exp(log_of_choices(10, 3, 5, false)) - 125) < 1e-6);
}

BOOST_AUTO_TEST_SUITE_END()
