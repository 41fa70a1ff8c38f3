#include "impl/view/blocks/readers.hpp"
#include "spec/instant/instance.hpp"
#include "spec/instant/next_block.hpp"
#include "spec/model/text.hpp"

namespace touchstone::viewer {
namespace {

// Instant's blocks have no hash of their own. Each is named by the digest of the log that ends in it.
Digest add_to_log(const Sighting& seen, BlockTree& tree, const Digest& log, Round round,
                  const std::optional<instant::Value>& value) {
  const Digest hash = instant::extended_log(log, value);
  BlockTree::Block block{id_of(hash), id_of(log), short_name(hash), text("empty, round ", round)};
  if (value && value->block) {
    block.note = text("round ", round, ", transactions: ", value->block->transactions.size());
    block.maker = NodeId{static_cast<std::uint32_t>(value->number)};
  }
  tree.add(seen.moment, std::move(block));
  return hash;
}

class InstantLogs {
 public:
  void operator()(const Sighting& seen, BlockTree& tree) {
    if (const auto* statement = seen.message.as<instant::Statement>()) {
      const instant::Content& content = statement->claim->content;
      if (content.step == Step{1} && content.value && content.value->block) {
        add_to_log(seen, tree, content.value->block->parent, content.round, content.value);
      }
    } else if (const auto* halted = seen.message.as<instant::Halted>()) {
      Digest& log = logs_[seen.node];
      log = add_to_log(seen, tree, log, halted->round, halted->value);
      tree.mark(seen.moment, id_of(log), BlockTree::Mark::As::tip);
      tree.mark(seen.moment, id_of(log), BlockTree::Mark::As::final);
    }
  }

 private:
  std::map<NodeId, Digest> logs_;
};

}  // namespace

std::optional<BlockReader> instant_blocks(const Instance& instance) {
  const auto* own = dynamic_cast<const instant::InstantInstance*>(&instance);
  if (own == nullptr || own->rules()->algorithm != instant::Algorithm::blocks) return std::nullopt;
  return BlockReader{id_of(Digest{}), "an honest node ends a round with it", InstantLogs{}};
}

}  // namespace touchstone::viewer
