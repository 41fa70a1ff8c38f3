#pragma once

#include "spec/model/protocol.hpp"

// Chen and Micali, "Algorand".

namespace touchstone::algorand {

Protocol bba_protocol();
Protocol gc_protocol();
Protocol ba_protocol();
Protocol algorand1_protocol();
Protocol algorand2_protocol();

}  // namespace touchstone::algorand
