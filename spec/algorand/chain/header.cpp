#include "spec/algorand/chain/header.hpp"

#include "spec/crypto/hash.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::algorand {

// Keys are drawn after these are fixed, so constants are independent of them.
Header Header::genesis() {
  return {Round{0}, touchstone::hash({bytes_of("genesis")}), {}, touchstone::hash({bytes_of("first seed")}), {}};
}

Header Header::empty_child() const {
  const Digest block = touchstone::hash({bytes_of("empty block"), big_endian(height.value), seed, hash});
  return {height.next(), block, hash, seed_after(seed), std::nullopt};
}

Header Header::child(const Digest& block, const Candidate& by) const {
  return {height.next(), block, hash, by.next_seed, by};
}

Bytes Header::seed_input() const { return concatenate({bytes_of("seed"), seed}); }

Digest Header::seed_after(const Digest& leaders_draw) const {
  return touchstone::hash({bytes_of("next seed"), leaders_draw, big_endian(height.value)});
}

Digest hash_of(const Block& block) { return hash({encode(block)}); }

}  // namespace touchstone::algorand
