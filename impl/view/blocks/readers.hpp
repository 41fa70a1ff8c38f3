#pragma once

#include <functional>

#include "impl/view/blocks/tree.hpp"

// All that the viewer knows of particular protocols: where their blocks are.

namespace touchstone::viewer {

// A message that a node has sent, or an honest node's output.
struct Sighting {
  MomentId moment;
  NodeId node;
  const Message& message;
  bool is_output;
};

struct BlockReader {
  BlockId genesis;
  std::string_view finality;  // Completes "A block is final when …".
  std::function<void(const Sighting&, BlockTree&)> read;
};

// Each gives nothing for another paper's protocol.
std::optional<BlockReader> algorand_blocks(const Instance& instance);
std::optional<BlockReader> sleepy_blocks(const Instance& instance);
std::optional<BlockReader> instant_blocks(const Instance& instance);
std::optional<BlockReader> enig_blocks(const Instance& instance);

// For any other protocol. A record with the fields `block` and `parent` is a block, and 0 is the genesis. An output
// of the kind `position` or `final` with a field `block` marks one. The fields are numbers or digests.
void read_by_field_names(const Sighting& sighting, BlockTree& tree);
// Adds the message, if it is one of Sleepy's blocks.
void add_sleepy_block(const Sighting& sighting, BlockTree& tree);

// It has the genesis alone if the protocol has no blocks.
BlockTree blocks_in(const Recording& recording);

}  // namespace touchstone::viewer
