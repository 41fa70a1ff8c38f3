#pragma once

#include "spec/model/protocol.hpp"

// Goyal, Li and Raizes, "Instant Block Confirmation in the Sleepy Model".

namespace touchstone::instant {

Protocol committee_protocol();
Protocol gradecast_protocol();
Protocol bba_protocol();
Protocol gc_protocol();
Protocol instant_protocol();

}  // namespace touchstone::instant
