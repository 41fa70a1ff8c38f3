#pragma once

#include "impl/view/recording.hpp"

namespace touchstone::viewer {

// A number, or the start of a hash.
using BlockId = std::uint64_t;
inline BlockId id_of(const Digest& hash) { return from_big_endian(ByteView(hash).first(8)); }
// As narration and observers abbreviate it.
inline std::string short_name(const Digest& hash) { return to_hex(ByteView(hash).first(3)); }

// The blocks of a run, and which of them each honest node has followed and taken as final.
class BlockTree {
 public:
  struct Block {
    BlockId id;
    BlockId parent;
    std::string name;
    std::string note{};
    std::optional<NodeId> maker{};
    // The tree fills in these three. A block is held or final along with its descendants.
    std::optional<MomentId> first_seen{};
    std::optional<MomentId> first_held{};
    std::optional<MomentId> made_final{};
  };
  // The node of the moment takes the block as the tip of its chain, or as final.
  struct Mark {
    enum class As : std::uint8_t { tip, final };

    MomentId moment;
    std::size_t block;
    As as;
  };

  explicit BlockTree(BlockId genesis = 0);

  // Only the first block with an id counts. It joins the tree as soon as its parent has.
  void add(MomentId moment, Block block);
  // Does nothing if the block is not in the tree.
  void mark(MomentId moment, BlockId block, Mark::As as);

  // The genesis comes first, and each block after its parent.
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  [[nodiscard]] const std::vector<Mark>& marks() const { return marks_; }
  [[nodiscard]] std::size_t parent_of(std::size_t block) const { return index_.at(blocks_[block].parent); }
  // Blocks that do not descend from the genesis.
  [[nodiscard]] std::size_t strays() const { return orphans_.size(); }
  // By its name, or its id in decimal.
  [[nodiscard]] std::optional<std::size_t> find_named(std::string_view name) const;

  std::string_view finality;  // What makes a block final, in words.

 private:
  static constexpr std::size_t orphaned = ~std::size_t{0};

  std::vector<Block> blocks_;
  std::vector<Mark> marks_;
  std::map<BlockId, std::size_t> index_;
  std::multimap<BlockId, Block> orphans_;  // By parent.
};

}  // namespace touchstone::viewer
