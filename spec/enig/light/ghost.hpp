#pragma once

#include "spec/enig/light/block_tree.hpp"

// Threshold GHOST (5.1). A prevote may be repeated, and counts once. Each seat counts as a party.

namespace touchstone::enig {

struct Prevote {
  NodeId from;
  Value block;
  std::int64_t seats = 1;
};

// Definition 6, in rising order. With T equivocators or more every block is supported; then it gives those prevoted.
std::vector<Value> ghost(const BlockTree& tree, const std::vector<Prevote>& prevotes, std::int64_t threshold);

// Definition 8: whether `block` is in G(S, T) for some of the prevotes, from at least `parties` parties of which fewer
// than T equivocate in S. This is Remark 1, made exact (fault 25).
bool is_ghost_of_subset(const BlockTree& tree, const std::vector<Prevote>& prevotes, Value block,
                        std::int64_t threshold, std::int64_t parties);

// Remark 1 as printed, where `parties` is T. Of the prevotes that it may remove, it takes the first.
bool remark_1_as_printed(const BlockTree& tree, const std::vector<Prevote>& received, Value block,
                         std::int64_t threshold, std::int64_t parties);

}  // namespace touchstone::enig
