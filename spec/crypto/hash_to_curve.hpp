#pragma once

#include "spec/crypto/edwards25519.hpp"
#include "spec/crypto/vrf_suite.hpp"

namespace touchstone::reference {

// The point H of ECVRF, in the prime-order subgroup.
Point hash_to_curve(VrfSuite suite, ByteView public_key, ByteView alpha);

}  // namespace touchstone::reference
