#pragma once

#include <functional>
#include <optional>

#include "impl/crypto/code_path.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/vrf_suite.hpp"

// ECVRF, equal to the reference on every input. Time and memory accesses do not depend on a secret key. They do depend
// on the public key and the input.

namespace touchstone::fast {

// A secret key, expanded once. It wipes itself, and the functions that use it wipe the stack behind them.
class VrfKey {
 public:
  explicit VrfKey(const Digest& seed, CodePath path = chosen_path());
  VrfKey(const VrfKey&) = delete;
  VrfKey& operator=(const VrfKey&) = delete;
  ~VrfKey();

  [[nodiscard]] const Digest& public_key() const { return public_key_; }

 private:
  friend struct VrfProver;

  Digest scalar_{};
  Digest nonce_key_{};
  Digest public_key_{};
};

struct VrfProof {
  Bytes pi;
  Digest512 beta;
};

struct VrfDraw {
  const VrfKey* key;
  ByteView alpha;
};

struct VrfWin {
  std::size_t draw;
  VrfProof proof;
};

struct VrfClaim {
  ByteView public_key;
  ByteView alpha;
  ByteView pi;
};

VrfProof vrf_prove(VrfSuite suite, const VrfKey& key, ByteView alpha, CodePath path = chosen_path());
// Each draw's `beta`, without the work of proving it. Keys and inputs may both vary.
std::vector<Digest512> vrf_outputs(VrfSuite suite, std::span<const VrfDraw> draws, CodePath path = chosen_path());
// Proves only the draws whose index and output `wins` accepts.
std::vector<VrfWin> vrf_lottery(VrfSuite suite, std::span<const VrfDraw> draws,
                                const std::function<bool(std::size_t, const Digest512&)>& wins,
                                CodePath path = chosen_path());

// `beta` if the proof is right.
std::optional<Digest512> vrf_verify(VrfSuite suite, const VrfClaim& claim, CodePath path = chosen_path());
// Each proof's own equations are checked, so no verdict depends on its neighbours.
std::vector<std::optional<Digest512>> vrf_verify_many(VrfSuite suite, std::span<const VrfClaim> claims,
                                                      CodePath path = chosen_path());

}  // namespace touchstone::fast
