#include "impl/crypto/fast_sortition.hpp"
#include "spec/algorand/chain/lottery.hpp"
#include "spec/crypto/integer.hpp"
#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using reference::Integer;

namespace {

Digest as_digest(const Integer& value) {
  Digest digest = reference::write_little_endian(value);
  std::ranges::reverse(digest);
  return digest;
}

void expect_seats(std::uint64_t stake, std::uint64_t total, std::uint64_t size, const Digest& digest,
                  std::uint64_t seats) {
  BOOST_TEST_CONTEXT(stake << " of " << total << ", size " << size << ", digest " << to_hex(digest)) {
    BOOST_TEST(reference::sortition({stake}, {total}, {size}, digest).value == seats);
    BOOST_TEST(fast::sortition({stake}, {total}, {size}, digest).value == seats);
  }
}

// The largest digest that gives j seats, from the definition.
Integer boundary(unsigned long stake, unsigned long total, unsigned long size, unsigned long j) {
  const auto power = [](unsigned long base, unsigned long exponent) {
    Integer result;
    mpz_ui_pow_ui(result.get_mpz_t(), base, exponent);
    return result;
  };
  Integer outcomes;
  for (unsigned long i = 0; i <= j; ++i) {
    Integer ways;
    mpz_bin_uiui(ways.get_mpz_t(), stake, i);
    outcomes += ways * power(size, i) * power(total - size, stake - i);
  }
  return outcomes * ((Integer(1) << 256) - 1) / power(total, stake);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sortition)

// 3, 5, 15, 17 and 255 divide 2^256 - 1, so some of these digests lie exactly on a boundary.
BOOST_AUTO_TEST_CASE(both_sides_of_each_boundary_follow_the_definition) {
  const std::vector<std::array<unsigned long, 3>> cases{{1, 3, 1},   {1, 255, 7},    {2, 15, 5},
                                                        {5, 17, 16}, {40, 1000, 30}, {3000, 1000003, 4000}};
  for (const auto& [stake, total, size] : cases) {
    for (unsigned long j = 0; j < std::min(stake, 25UL); ++j) {
      const Integer edge = boundary(stake, total, size, j);
      expect_seats(stake, total, size, as_digest(edge), j);
      expect_seats(stake, total, size, as_digest(edge + 1), j + 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_digest_that_doubles_round_to_one_wins_18_seats) {
  expect_seats(1'000'000, 1'000'000, 1, digest_from("fffffffffffffcff01"), 18);
}

BOOST_AUTO_TEST_CASE(the_ends_of_every_range) {
  const std::uint64_t most = ~std::uint64_t{0};
  const Digest top = as_digest((Integer(1) << 256) - 1);
  expect_seats(most, most, 100'000, {}, 0);
  expect_seats(most, most, 100'000, top, most);
  expect_seats(most, most, 100'000, digest_from("80"), 100'000);  // A whole-number mean is the median.
  expect_seats(0, 10, 5, top, 0);
  expect_seats(7, 10, 0, top, 0);
  expect_seats(7, 10, 10, as_digest(1), 7);
  expect_seats(1, most, 1, as_digest((Integer(1) << 256) - 2), 1);
}

BOOST_AUTO_TEST_CASE(inputs_outside_the_domain_are_refused) {
  BOOST_TEST(fails_with<InputError>("above the total", [] { reference::sortition({2}, {1}, {1}, {}); }));
  BOOST_TEST(fails_with<InputError>("above the total stake", [] { fast::sortition({1}, {1}, {2}, {}); }));
  BOOST_TEST(fails_with<InputError>("limit", [] { fast::sortition({1}, {200'000}, {100'001}, {}); }));
  BOOST_TEST(fails_with<InputError>("above 0", [] { fast::sortition({0}, {0}, {0}, {}); }));
}

BOOST_AUTO_TEST_CASE(section_8_example_three_copies_serve_and_the_fourth_with_probability_0_7) {
  const auto copies = [](const Integer& draw) {
    return algorand::copies_selected({3'700'000}, {1'000'000'000}, {1000}, as_digest(draw)).value;
  };
  const Integer edge = (Integer(7) << 256) / 10;
  BOOST_TEST(copies(0) == 4U);
  BOOST_TEST(copies(edge) == 4U);
  BOOST_TEST(copies(edge + 1) == 3U);
  BOOST_TEST(algorand::copies_selected({0}, {10}, {5}, {}).value == 0U);
}

BOOST_AUTO_TEST_SUITE_END()
