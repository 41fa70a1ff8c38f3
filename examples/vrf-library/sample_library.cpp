// The two functions that adapter.py needs, made from Touchstone's reference. A sample for tests: its time depends on
// the secret key.

#include <algorithm>

#include "spec/crypto/ecvrf.hpp"

using namespace touchstone;

extern "C" int crypto_vrf_ietfdraft03_prove(std::uint8_t* proof, const std::uint8_t* secret_key,
                                            const std::uint8_t* alpha, unsigned long long alpha_size) {
  Digest seed{};
  std::copy_n(secret_key, seed.size(), seed.begin());
  const reference::VrfProof made = reference::vrf_prove(VrfSuite::draft03, seed, ByteView(alpha, alpha_size));
  std::ranges::copy(made.pi, proof);
  return std::equal(made.public_key.begin(), made.public_key.end(), secret_key + seed.size()) ? 0 : -1;
}

extern "C" int crypto_vrf_ietfdraft03_verify(std::uint8_t* output, const std::uint8_t* key, const std::uint8_t* proof,
                                             const std::uint8_t* alpha, unsigned long long alpha_size) {
  const auto beta =
      reference::vrf_verify(VrfSuite::draft03, ByteView(key, 32), ByteView(alpha, alpha_size), ByteView(proof, 80));
  if (!beta) return -1;
  std::ranges::copy(*beta, output);
  return 0;
}
