#pragma once

#include "spec/algorand/chain/messages.hpp"

namespace touchstone::algorand {

// A potential leader, as its credential shows it.
struct Candidate {
  NodeId leader;
  Digest priority{};   // The least wins.
  Digest next_seed{};  // Q^r, should its block be chosen.
};

// What a certificate pins down, even before the block arrives (6.3).
struct Header {
  Round height;  // The number of rounds done: B^r has height r + 1, and the genesis B^{-1} has height 0.
  Digest hash{};
  Digest parent{};
  Digest seed{};
  std::optional<Candidate> proposer;  // Nothing for the empty block.

  static Header genesis();
  // 4.2: the empty block, with Q^r = H(Q^{r-1}, r).
  [[nodiscard]] Header empty_child() const;
  [[nodiscard]] Header child(const Digest& block, const Candidate& by) const;

  // What a leader signs for the next seed, and the seed that its signature gives.
  [[nodiscard]] Bytes seed_input() const;
  [[nodiscard]] Digest seed_after(const Digest& leaders_draw) const;
};

Digest hash_of(const Block& block);

}  // namespace touchstone::algorand
