#include "tests/chain_fixture.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::algorand;
using namespace touchstone::testing;

BOOST_FIXTURE_TEST_SUITE(ledger, ChainFixture)

BOOST_AUTO_TEST_CASE(a_newcomer_joins_by_being_paid_and_can_spend_from_the_next_round) {
  const std::vector both{payment(0, 5, 30), payment(5, 1, 10)};
  BOOST_CHECK(!apply_payset(*genesis, both, Round{0}, *rules, authority));
  const SharedStatus joined = apply_payset(*genesis, {both[0]}, Round{0}, *rules, authority);
  const SharedStatus later = apply_payset(*joined, {both[1]}, Round{1}, *rules, authority);
  BOOST_TEST(later->balances[0].value == fortune - 30);
  BOOST_TEST(later->balances[1].value == fortune + 10);
  BOOST_TEST(later->balances[5].value == 20U);
}

BOOST_AUTO_TEST_CASE(payments_must_be_covered_together) {
  BOOST_CHECK(apply_payset(*genesis, {payment(0, 1, fortune - 1), payment(0, 2, 1)}, Round{0}, *rules, authority));
  BOOST_CHECK(!apply_payset(*genesis, {payment(0, 1, fortune - 1), payment(0, 2, 2)}, Round{0}, *rules, authority));
  BOOST_CHECK(
      !apply_payset(*genesis, {payment(0, 1, 2), payment(0, 2, ~std::uint64_t{0})}, Round{0}, *rules, authority));
}

BOOST_AUTO_TEST_CASE(a_payment_is_valid_once_and_only_in_its_window) {
  const Payment one = payment(0, 1, 5, 1);
  for (Round round; round < Round{6}; ++round) {
    const bool in_window = round >= Round{1} && round <= Round{3};
    BOOST_TEST((apply_payset(*genesis, {one}, round, *rules, authority) != nullptr) == in_window);
  }
  BOOST_CHECK(!apply_payset(*genesis, {one, one}, Round{1}, *rules, authority));
  SharedStatus status = apply_payset(*genesis, {one}, Round{1}, *rules, authority);
  for (Round round{2}; round < Round{6}; ++round) {
    BOOST_CHECK(!apply_payset(*status, {one}, round, *rules, authority));
    status = apply_payset(*status, {}, round, *rules, authority);
  }
  BOOST_TEST(status->spent.empty());
}

BOOST_AUTO_TEST_CASE(a_payset_must_be_signed_and_in_order) {
  Payment stolen = payment(1, 1, 5);
  stolen.order.payer = {0};
  BOOST_CHECK(!apply_payset(*genesis, {stolen}, Round{0}, *rules, authority));
  BOOST_CHECK(!apply_payset(*genesis, {payment(0, 99, 5)}, Round{0}, *rules, authority));
  BOOST_CHECK(!apply_payset(*genesis, {payment(1, 0, 5), payment(0, 1, 5)}, Round{0}, *rules, authority));
}

BOOST_AUTO_TEST_CASE(a_maximal_payset_goes_on_past_a_payment_that_does_not_fit) {
  const std::vector pool{Shared(payment(0, 3, fortune - 1)), Shared(payment(0, 2, 2)), Shared(payment(0, 1, 1))};
  const auto payset = maximal_payset(*genesis, pool, Round{0}, *rules);
  BOOST_TEST_REQUIRE(payset.size() == 2U);
  BOOST_CHECK(payset[0].order == pool[2]->order && payset[1].order == pool[0]->order);
}

BOOST_AUTO_TEST_SUITE_END()
