#pragma once

#include "spec/algorand/chain/round_basis.hpp"

namespace touchstone::algorand {

// The certified blocks that one user knows. Short of a fork, it is a chain.
class BlockTree {
 public:
  using Index = std::size_t;
  struct Entry {
    Header header;
    Index parent = 0;
    std::optional<Shared<Proposal>> body;  // Held from its arrival until it is applied.
    SharedStatus status;                   // After this block. Null until it and all before it have arrived.
  };

  explicit BlockTree(SharedStatus genesis) : entries_{{Header::genesis(), 0, std::nullopt, std::move(genesis)}} {}

  [[nodiscard]] const Entry& operator[](Index index) const { return entries_[index]; }
  [[nodiscard]] Index size() const { return entries_.size(); }
  [[nodiscard]] std::optional<Index> find(const Digest& block) const;

  // The parent must be known.
  void add(const Header& header, std::optional<Shared<Proposal>> body);
  // True if a certified block was waiting for this body.
  bool offer(const Shared<Proposal>& proposal);
  // Computes the status of one more block, and says which.
  std::optional<Index> apply_next(const Rules& rules, Verifier& verifier);

  // The lottery of `round` on the branch of `tip`, which is known up to `rules.notice` rounds past the next.
  // Nothing while a block that fixes its weights is missing.
  [[nodiscard]] std::optional<Lottery> lottery(Index tip, Round round, const Rules& rules) const;

  // Section 9: whether the chain that ends in `a` is to be followed rather than the one that ends in `b`.
  [[nodiscard]] bool prefers(Index a, Index b) const;

 private:
  [[nodiscard]] const Entry& ancestor(Index tip, Round height) const;

  std::vector<Entry> entries_;  // Parents come before their children.
  std::vector<Index> unapplied_;
};

}  // namespace touchstone::algorand
