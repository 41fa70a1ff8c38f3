#include "impl/view/blocks/readers.hpp"
#include "spec/enig/instance.hpp"

namespace touchstone::viewer {

// The layer names one of Sleepy's blocks by the start of its hash, as `id_of` does. Sleepy's own log is not final here.
std::optional<BlockReader> enig_blocks(const Instance& instance) {
  const auto* own = dynamic_cast<const enig::EnigInstance*>(&instance);
  if (own == nullptr) return std::nullopt;
  const bool over_sleepy = own->truth().sleepy != nullptr;
  return BlockReader{enig::genesis.value, "an honest party's finality layer has finalized it or a descendant",
                     [over_sleepy](const Sighting& seen, BlockTree& tree) {
                       if (over_sleepy && !seen.is_output) {
                         add_sleepy_block(seen, tree);
                       } else {
                         read_by_field_names(seen, tree);
                       }
                     }};
}

}  // namespace touchstone::viewer
