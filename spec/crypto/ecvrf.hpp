#pragma once

#include <optional>

#include "spec/crypto/hash.hpp"
#include "spec/crypto/vrf_suite.hpp"

// ECVRF over edwards25519, as plainly as it can be written. Its time depends on the secret key.

namespace touchstone::reference {

struct VrfProof {
  Digest public_key;
  Bytes pi;  // Gamma (32 bytes), c (16) and s (32).
  Digest512 beta;
};

VrfProof vrf_prove(VrfSuite suite, const Digest& seed, ByteView alpha);
// The `beta` of vrf_prove, without the work of proving it.
Digest512 vrf_output(VrfSuite suite, const Digest& seed, ByteView alpha);
// `beta` if the proof is right. Refuses wrong lengths, s >= L, non-canonical points and keys of small order.
std::optional<Digest512> vrf_verify(VrfSuite suite, ByteView public_key, ByteView alpha, ByteView pi);

}  // namespace touchstone::reference
