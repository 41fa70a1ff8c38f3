#include <cmath>

#include "spec/instant/committee.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::instant;

BOOST_AUTO_TEST_SUITE(tickets)

BOOST_AUTO_TEST_CASE(the_least_tickets_are_those_that_sorting_gives) {
  for (std::uint8_t trial = 0; trial < 100; ++trial) {
    const Seats n{1U + trial * 3U};
    std::vector<Tickets> tickets;
    std::vector<std::pair<double, std::size_t>> all;
    for (const std::uint64_t stake : {1U, 2U, 40U, 90U, 0U, 1U + trial * trial}) {
      tickets.push_back(draw_tickets({trial, static_cast<std::uint8_t>(tickets.size())}, {stake}, n));
      for (const double ticket : tickets.back()) all.emplace_back(ticket, tickets.size() - 1);
    }
    std::ranges::sort(all);
    View expected(tickets.size() + 1);
    for (std::size_t i = 0; i < std::min<std::size_t>(n.value, all.size()); ++i) ++expected[all[i].second];
    std::vector<const Tickets*> holders;
    for (const Tickets& own : tickets) holders.push_back(&own);
    holders.push_back(nullptr);
    BOOST_CHECK(least_tickets(holders, n) == expected);
  }
}

// Both bounds are six standard deviations.
BOOST_AUTO_TEST_CASE(seats_go_with_stake_and_vary_like_draws_without_replacement) {
  constexpr int trials = 2000;
  double sum = 0;
  double squares = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const Digest draw{static_cast<std::uint8_t>(trial), static_cast<std::uint8_t>(trial / 256)};
    Digest other = draw;
    other.back() = 1;
    const Tickets small = draw_tickets(draw, {30}, {50});
    const Tickets large = draw_tickets(other, {70}, {50});
    const auto seats = static_cast<double>(least_tickets({&small, &large}, {50})[0].value);
    sum += seats;
    squares += (seats - 15) * (seats - 15);
  }
  const double variance = 50 * 0.3 * 0.7 * 50 / 99;
  BOOST_TEST(std::abs(sum / trials - 15) < 6 * std::sqrt(variance / trials));
  BOOST_TEST(std::abs(squares / trials - variance) < 6 * variance * std::sqrt(2.0 / trials));
}

// The groups A, B, C1, D and C2 of Appendix A, each as one holder.
BOOST_AUTO_TEST_CASE(appendix_a_the_strawman_gives_59_corrupt_against_58_honest) {
  const View of_a{{29}, {29}, {42}, {0}, {0}};
  const View of_b{{29}, {29}, {0}, {25}, {17}};
  const View claimed_by_c1{{0}, {0}, {42}, {0}, {17}};
  const View view = strawman_view(of_a, {of_a, of_b, claimed_by_c1, of_b, {}}, {100});
  BOOST_TEST((view[2] + view[4]).value == 59U);
  BOOST_TEST((view[0] + view[1] + view[3]).value == 58U);
}

BOOST_AUTO_TEST_SUITE_END()
