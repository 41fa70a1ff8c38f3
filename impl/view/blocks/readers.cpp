#include "impl/view/blocks/readers.hpp"

namespace touchstone::viewer {
namespace {

BlockReader reader_for(const Instance& instance) {
  for (const auto find : {algorand_blocks, sleepy_blocks, instant_blocks, enig_blocks}) {
    if (auto reader = find(instance)) return std::move(*reader);
  }
  return {0, "an honest node outputs it, or a later block of its chain, as 'final'", read_by_field_names};
}

}  // namespace

BlockTree blocks_in(const Recording& recording) {
  const BlockReader reader = reader_for(*recording.instance);
  BlockTree tree(reader.genesis);
  tree.finality = reader.finality;
  auto letter = recording.letters.begin();
  const auto read_letters_before = [&](MomentId end) {
    for (; letter != recording.letters.end() && letter->sent < end; ++letter) {
      reader.read({letter->sent, letter->from, letter->message, false}, tree);
    }
  };
  for (const Deed& deed : recording.deeds) {
    const auto* output = std::get_if<Deed::Output>(&deed.what);
    if (output == nullptr) continue;
    read_letters_before(deed.moment + 1);
    reader.read({deed.moment, recording.moments[deed.moment].node.value(), output->message, true}, tree);
  }
  read_letters_before(recording.moments.size());
  return tree;
}

}  // namespace touchstone::viewer
