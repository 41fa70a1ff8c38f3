#include "impl/view/blocks/readers.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/chain.hpp"
#include "spec/sleepy/instance.hpp"

namespace touchstone::viewer {
namespace {

void read_sleepy(const Sighting& seen, BlockTree& tree) {
  add_sleepy_block(seen, tree);
  if (const auto* adopted = seen.message.as<sleepy::Adopted>()) {
    tree.mark(seen.moment, id_of(adopted->tip), BlockTree::Mark::As::tip);
    tree.mark(seen.moment, id_of(adopted->confirmed), BlockTree::Mark::As::final);
  }
}

}  // namespace

void add_sleepy_block(const Sighting& sighting, BlockTree& tree) {
  const auto block = Shared<sleepy::Block>::from(sighting.message);
  if (!block) return;
  const sleepy::Body& body = (*block)->body;
  const Digest& hash = sleepy::hash_of(*block);
  tree.add(sighting.moment, {id_of(hash), id_of(body.parent), short_name(hash),
                             text("step ", body.time, ", transactions: ", body.transactions.size()), body.leader});
}

std::optional<BlockReader> sleepy_blocks(const Instance& instance) {
  if (dynamic_cast<const sleepy::SleepyInstance*>(&instance) == nullptr) return std::nullopt;
  return BlockReader{id_of(sleepy::Chain::genesis().hash), "it is in an honest node's log, T blocks below the tip",
                     read_sleepy};
}

}  // namespace touchstone::viewer
