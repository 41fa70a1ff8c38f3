#include "impl/view/blocks/readers.hpp"
#include "spec/algorand/chain/instance.hpp"
#include "spec/algorand/chain/outputs.hpp"
#include "spec/model/text.hpp"

namespace touchstone::viewer {
namespace {

void read_algorand(const Sighting& seen, BlockTree& tree) {
  if (const auto* proposal = seen.message.as<algorand::Proposal>()) {
    const algorand::Credential& credential = proposal->block.credential;
    const Digest hash = algorand::hash_of(proposal->block);
    tree.add(seen.moment,
             {id_of(hash), id_of(credential.parent), short_name(hash),
              text("round ", credential.round, ", payments: ", proposal->block.payset.size()), credential.leader});
  } else if (const auto* certified = seen.message.as<algorand::Certified>()) {
    // Nobody sends the empty block, and the adversary may withhold another.
    const algorand::Header& header = certified->header;
    tree.add(seen.moment, {id_of(header.hash), id_of(header.parent), short_name(header.hash),
                           text(certified->empty ? "empty" : "certified unseen", ", round ", certified->round),
                           header.proposer ? std::optional(header.proposer->leader) : std::nullopt});
    tree.mark(seen.moment, id_of(header.hash), BlockTree::Mark::As::final);
  } else if (const auto* began = seen.message.as<algorand::Began>()) {
    tree.mark(seen.moment, id_of(began->parent), BlockTree::Mark::As::tip);
  }
}

}  // namespace

std::optional<BlockReader> algorand_blocks(const Instance& instance) {
  if (dynamic_cast<const algorand::ChainInstance*>(&instance) == nullptr) return std::nullopt;
  return BlockReader{id_of(algorand::Header::genesis().hash), "an honest user has a certificate for it", read_algorand};
}

}  // namespace touchstone::viewer
