#include "spec/crypto/merkle.hpp"

#include <bit>

#include "spec/crypto/hash.hpp"

namespace touchstone {
namespace {

Digest hash_leaf(const Digest& leaf) { return hash({bytes_of("leaf"), leaf}); }
Digest hash_pair(ByteView left, ByteView right) { return hash({bytes_of("pair"), left, right}); }

}  // namespace

MerkleTree::MerkleTree(const std::vector<Digest>& leaves) : nodes_(2 * std::bit_ceil(leaves.size())) {
  const std::size_t width = nodes_.size() / 2;
  for (std::size_t i = 0; i < leaves.size(); ++i) nodes_[width + i] = hash_leaf(leaves[i]);
  for (std::size_t i = width - 1; i > 0; --i) nodes_[i] = hash_pair(nodes_[2 * i], nodes_[2 * i + 1]);
}

Bytes MerkleTree::path(std::size_t position) const {
  Bytes siblings;
  for (std::size_t i = nodes_.size() / 2 + position; i > 1; i /= 2) {
    siblings.insert(siblings.end(), nodes_[i ^ 1U].begin(), nodes_[i ^ 1U].end());
  }
  return siblings;
}

std::size_t MerkleTree::path_size(std::size_t leaves) {
  return sizeof(Digest) * static_cast<std::size_t>(std::countr_zero(std::bit_ceil(leaves)));
}

Digest MerkleTree::root_from(const Digest& leaf, std::size_t position, ByteView path) {
  Digest node = hash_leaf(leaf);
  for (; !path.empty(); path = path.subspan(sizeof(Digest)), position /= 2) {
    const ByteView sibling = path.first(sizeof(Digest));
    node = position % 2 == 0 ? hash_pair(node, sibling) : hash_pair(sibling, node);
  }
  return node;
}

}  // namespace touchstone
