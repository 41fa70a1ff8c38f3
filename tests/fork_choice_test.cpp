#include "spec/algorand/chain/block_tree.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::algorand;

namespace {

struct Forest {
  BlockTree::Index empty(BlockTree::Index parent) { return add(tree[parent].header.empty_child()); }
  BlockTree::Index full(BlockTree::Index parent, std::uint8_t credential, std::uint8_t hash) {
    return add(tree[parent].header.child(Digest{hash}, {NodeId{0}, Digest{credential}, {}}));
  }
  BlockTree::Index add(const Header& header) {
    tree.add(header, std::nullopt);
    return tree.size() - 1;
  }
  [[nodiscard]] bool wins(BlockTree::Index a, BlockTree::Index b) const {
    return tree.prefers(a, b) && !tree.prefers(b, a);
  }

  BlockTree tree{std::make_shared<const Status>()};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(fork_choice, Forest)

BOOST_AUTO_TEST_CASE(section_9_the_longest_chain_wins) {
  const auto longer = empty(empty(0));
  BOOST_TEST(wins(longer, full(0, 1, 1)));
  BOOST_TEST(!tree.prefers(longer, longer));
}

BOOST_AUTO_TEST_CASE(section_9_then_the_latest_non_empty_block) {
  const auto bare = empty(0);
  const auto filled = full(0, 9, 1);
  BOOST_TEST(wins(filled, bare));
  const auto filled_then_bare = empty(filled);
  BOOST_TEST(wins(filled_then_bare, empty(bare)));
  BOOST_TEST(wins(full(bare, 9, 2), filled_then_bare));
}

BOOST_AUTO_TEST_CASE(section_9_then_the_least_credential_and_the_least_hash) {
  const auto first = full(0, 1, 5);
  BOOST_TEST(wins(first, full(0, 2, 1)));
  BOOST_TEST(wins(first, full(0, 1, 6)));
}

BOOST_AUTO_TEST_SUITE_END()
