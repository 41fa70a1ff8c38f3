#pragma once

#include "spec/model/bytes.hpp"

namespace touchstone {

// A hash tree over a list of keys. A path proves a key and its position.
class MerkleTree {
 public:
  explicit MerkleTree(const std::vector<Digest>& leaves);

  [[nodiscard]] const Digest& root() const { return nodes_[1]; }
  // The siblings, from the leaf upwards.
  [[nodiscard]] Bytes path(std::size_t position) const;

  static std::size_t path_size(std::size_t leaves);
  static Digest root_from(const Digest& leaf, std::size_t position, ByteView path);

 private:
  std::vector<Digest> nodes_;  // Node i has the children 2i and 2i + 1. Missing leaves are zero.
};

}  // namespace touchstone
