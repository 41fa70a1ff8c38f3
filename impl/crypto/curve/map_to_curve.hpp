#pragma once

#include "impl/crypto/curve/kernels.hpp"
#include "spec/crypto/vrf_suite.hpp"

// The point H of ECVRF. The time depends on the public key and the input, and on nothing secret.

namespace touchstone::fast {

struct KeyedInput {
  ByteView public_key;
  ByteView alpha;
};

std::vector<CurvePoint> hash_to_points(VrfSuite suite, std::span<const KeyedInput> inputs, const CurveKernels& kernels);
// The step of `ell2` and `draft03` that comes after hashing.
std::vector<CurvePoint> elligator_points(VrfSuite suite, std::span<const Field> seeds, const CurveKernels& kernels);

}  // namespace touchstone::fast
