#include "spec/enig/light/block_tree.hpp"

namespace touchstone::enig {

Value BlockTree::cut_to(Value block, std::uint64_t height) const {
  for (const Place* place = &places_.at(block.value); place->height > height; place = &places_.at(block.value)) {
    block = place->parent;
  }
  return block;
}

Value BlockTree::common_prefix(Value first, Value second) const {
  first = cut_to(first, height(second));
  second = cut_to(second, height(first));
  for (; first != second; first = parent(first)) second = parent(second);
  return first;
}

}  // namespace touchstone::enig
