#pragma once

#include "impl/crypto/curve/sha512_batch.hpp"
#include "spec/crypto/vrf_suite.hpp"

// What ECVRF's prover and verifier both hash.

namespace touchstone::fast {

inline constexpr std::size_t vrf_challenge_size = 16;
inline constexpr std::size_t vrf_proof_size = 80;
// Long lists are worked in pieces of this many, which fill the lanes and stay in the cache.
inline constexpr std::size_t vrf_batch_size = 96;

inline ByteView closing_zero(VrfSuite suite) {
  static constexpr std::array<std::uint8_t, 1> zero{};
  return suite == VrfSuite::draft03 ? ByteView{} : zero;
}

inline void add_challenge(Sha512Batch& batch, VrfSuite suite, ByteView public_key, const Digest& h, ByteView gamma,
                          const Digest& u, const Digest& v) {
  batch.add({std::array<std::uint8_t, 2>{suite_byte(suite), 2}, suite == VrfSuite::draft03 ? ByteView{} : public_key, h,
             gamma, u, v, closing_zero(suite)});
}

inline void add_output(Sha512Batch& batch, VrfSuite suite, const Digest& cleared_gamma) {
  batch.add({std::array<std::uint8_t, 2>{suite_byte(suite), 3}, cleared_gamma, closing_zero(suite)});
}

}  // namespace touchstone::fast
