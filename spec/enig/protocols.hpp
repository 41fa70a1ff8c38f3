#pragma once

#include "spec/model/protocol.hpp"

// Kamp, Nielsen, Thomsen and Tschudi, "Enig: Player Replaceable Finality Layers with Optimal Validity".

namespace touchstone::enig {

Protocol yabba_protocol();
Protocol freeze_protocol();
Protocol wba_protocol();
Protocol hbd_protocol();
Protocol sps_protocol();

}  // namespace touchstone::enig
