#include "impl/view/blocks/tree.hpp"

#include "spec/model/text.hpp"

namespace touchstone::viewer {

BlockTree::BlockTree(BlockId genesis) : blocks_{Block{genesis, genesis, "genesis"}}, index_{{genesis, 0}} {}

void BlockTree::add(MomentId moment, Block block) {
  if (!index_.emplace(block.id, orphaned).second) return;
  block.first_seen = moment;
  const BlockId parent = block.parent;
  orphans_.emplace(parent, std::move(block));
  if (const auto found = index_.find(parent); found == index_.end() || found->second == orphaned) return;
  for (std::vector<BlockId> parents{parent}; !parents.empty();) {
    auto child = orphans_.extract(parents.back());
    if (child.empty()) {
      parents.pop_back();
      continue;
    }
    parents.push_back(child.mapped().id);
    index_[parents.back()] = blocks_.size();
    blocks_.push_back(std::move(child.mapped()));
  }
}

void BlockTree::mark(MomentId moment, BlockId block, Mark::As as) {
  const auto found = index_.find(block);
  if (found == index_.end() || found->second == orphaned) return;
  marks_.push_back({moment, found->second, as});
  const auto since = as == Mark::As::tip ? &Block::first_held : &Block::made_final;
  for (std::size_t i = found->second; i != 0 && !(blocks_[i].*since); i = parent_of(i)) blocks_[i].*since = moment;
}

std::optional<std::size_t> BlockTree::find_named(std::string_view name) const {
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    if (blocks_[i].name == name || text(blocks_[i].id) == name) return i;
  }
  return std::nullopt;
}

}  // namespace touchstone::viewer
