#pragma once

#include "impl/view/blocks/tree.hpp"

namespace touchstone::viewer {

// A moment that a breach is about, and why it is taken to be one.
struct Offender {
  MomentId moment;
  std::string reason;
};

struct Offence {
  std::vector<Offender> offenders;  // In order of time.
  std::vector<std::size_t> blocks;  // Those that the explanation names.
};

// An observer gives only words, so this reads them: "node 3", "nodes 0-2,5", "nodes 1 and 4" and "block 3fa9c1".
Offence offence_in(const Recording& recording, const BlockTree& tree, std::string_view explanation,
                   std::optional<MomentId> tipping);

}  // namespace touchstone::viewer
