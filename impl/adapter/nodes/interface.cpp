#include "impl/adapter/nodes/interface.hpp"

#include "impl/library/user_program.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {

const NodeInterface& node_interface(const Protocol& protocol) {
  library::require_built_in("node.init", "an interface for foreign nodes");
  for (const auto find : {algorand_interface, sleepy_model_interface, delay_interface, enig_interface}) {
    if (const NodeInterface* found = find(protocol.id)) return *found;
  }
  throw InputError(protocol.id, " has no interface for foreign nodes");
}

}  // namespace touchstone
