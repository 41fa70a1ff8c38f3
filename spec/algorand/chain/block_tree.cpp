#include "spec/algorand/chain/block_tree.hpp"

#include <tuple>

namespace touchstone::algorand {
namespace {

// Footnote 15: r - k means max(0, r - k).
Round back(Round round, Round distance) { return round > distance ? round - distance : Round{0}; }

}  // namespace

std::optional<BlockTree::Index> BlockTree::find(const Digest& block) const {
  for (Index index = size(); index-- > 0;) {
    if (entries_[index].header.hash == block) return index;
  }
  return std::nullopt;
}

void BlockTree::add(const Header& header, std::optional<Shared<Proposal>> body) {
  unapplied_.push_back(size());
  entries_.push_back({header, find(header.parent).value(), std::move(body), nullptr});
}

bool BlockTree::offer(const Shared<Proposal>& proposal) {
  for (const Index index : unapplied_) {
    Entry& entry = entries_[index];
    if (entry.body || entry.header.hash != block_hash(proposal)) continue;
    entry.body = proposal;
    return true;
  }
  return false;
}

std::optional<BlockTree::Index> BlockTree::apply_next(const Rules& rules, Verifier& verifier) {
  for (const Index index : unapplied_) {
    Entry& entry = entries_[index];
    const SharedStatus& before = entries_[entry.parent].status;
    if (before && !entry.header.proposer) entry.status = before;
    if (before && entry.body) entry.status = status_after(*entry.body, *before, rules, verifier);
    if (!entry.status) continue;
    entry.body.reset();
    std::erase(unapplied_, index);
    return index;
  }
  return std::nullopt;
}

const BlockTree::Entry& BlockTree::ancestor(Index tip, Round height) const {
  while (entries_[tip].header.height > height) tip = entries_[tip].parent;
  return entries_[tip];
}

// Weights come from round r - k, not r: a user of Algorand'2 may start round r without B^{r-1}.
std::optional<Lottery> BlockTree::lottery(Index tip, Round round, const Rules& rules) const {
  const SharedStatus& weights = ancestor(tip, back(round, rules.look_back + rules.notice)).status;
  if (!weights) return std::nullopt;
  return Lottery{round, ancestor(tip, back(round, rules.notice)).header.seed, weights};
}

bool BlockTree::prefers(Index a, Index b) const {
  if (entries_[a].header.height != entries_[b].header.height) {
    return entries_[a].header.height > entries_[b].header.height;
  }
  for (; a != b; a = entries_[a].parent, b = entries_[b].parent) {
    const Header& ours = entries_[a].header;
    const Header& theirs = entries_[b].header;
    if (ours.proposer && theirs.proposer) {
      return std::tie(ours.proposer->priority, ours.hash) < std::tie(theirs.proposer->priority, theirs.hash);
    }
    if (ours.proposer || theirs.proposer) return ours.proposer.has_value();
  }
  return false;
}

}  // namespace touchstone::algorand
