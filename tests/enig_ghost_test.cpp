#include "spec/enig/light/ghost.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::enig;

// The mistakes of deployed finality gadgets. The property suite `ghost` has the comparison with brute force.

namespace {

// 0 - 1 - 2 - 3, and 1 - 4, and 0 - 5.
BlockTree forked() {
  BlockTree tree;
  for (const auto& [block, parent] : {std::pair{1U, 0U}, {2U, 1U}, {3U, 2U}, {4U, 1U}, {5U, 0U}})
    tree.add({block}, {parent});
  return tree;
}

std::vector<Prevote> prevotes(std::initializer_list<std::pair<std::uint32_t, std::uint64_t>> cast) {
  std::vector<Prevote> all;
  for (const auto& [from, block] : cast) all.push_back({{from}, {block}});
  return all;
}

std::string result(const std::vector<Prevote>& cast, std::int64_t threshold) {
  return joined(ghost(forked(), cast, threshold));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(enig_ghost)

BOOST_AUTO_TEST_CASE(a_repeated_prevote_counts_once) {
  BOOST_TEST(result(prevotes({{0, 3}, {0, 3}, {1, 3}, {2, 1}}), 3) == "1");
}

BOOST_AUTO_TEST_CASE(a_repeated_prevote_is_no_equivocation) {
  BOOST_TEST(result(prevotes({{0, 5}, {0, 5}, {1, 3}, {2, 3}}), 3) == "0");
}

BOOST_AUTO_TEST_CASE(an_equivocator_supports_a_block_above_all_of_its_prevotes) {
  const auto cast = prevotes({{0, 0}, {0, 1}, {1, 3}, {2, 3}});
  BOOST_TEST(result(cast, 3) == "3");
  BOOST_TEST(is_ghost_of_subset(forked(), cast, {3}, 3, 3));
  // The subset may also hold just one of its prevotes.
  BOOST_TEST(is_ghost_of_subset(forked(), cast, {1}, 3, 3));
  BOOST_TEST(!is_ghost_of_subset(forked(), cast, {2}, 3, 3));
}

BOOST_AUTO_TEST_CASE(an_equivocator_counts_once_however_often_it_prevotes) {
  BOOST_TEST(result(prevotes({{0, 2}, {0, 3}, {0, 4}, {1, 3}, {2, 1}}), 3) == "1");
}

BOOST_AUTO_TEST_CASE(a_threshold_below_half_can_give_several_blocks) {
  BOOST_TEST(result(prevotes({{0, 3}, {1, 2}, {2, 4}, {3, 4}}), 2) == "2, 4");
}

BOOST_AUTO_TEST_CASE(remark_1_as_printed_accepts_too_few_prevotes) {
  const auto cast = prevotes({{0, 1}, {1, 1}, {2, 1}, {3, 0}});
  BOOST_TEST(remark_1_as_printed(forked(), cast, {0}, 2, 2));
  BOOST_TEST(!is_ghost_of_subset(forked(), cast, {0}, 2, 3));
}

BOOST_AUTO_TEST_CASE(remark_1_as_printed_is_not_monotone) {
  auto cast = prevotes({{0, 1}, {1, 1}, {2, 0}});
  BOOST_TEST(remark_1_as_printed(forked(), cast, {0}, 3, 3));
  cast.push_back({{2}, {1}});
  BOOST_TEST(!remark_1_as_printed(forked(), cast, {0}, 3, 3));
  BOOST_TEST(is_ghost_of_subset(forked(), cast, {0}, 3, 3));
}

BOOST_AUTO_TEST_SUITE_END()
