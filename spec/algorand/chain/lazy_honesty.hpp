#pragma once

#include "spec/algorand/chain/block_tree.hpp"
#include "spec/model/node.hpp"

namespace touchstone::algorand {

// Section 7: how long a user that is up to date at `tip` can be offline and still be back for its next seat.
// It looks at the steps whose keys are made in advance. Zero or less means that it must stay.
Time time_off(const BlockTree& tree, BlockTree::Index tip, const Rules& rules, Context& context);

}  // namespace touchstone::algorand
