#pragma once

#include "impl/diff/primitives/toolkit.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/hash_to_curve.hpp"

// ECVRF taken apart, to make proofs that no honest prover would, and to tell how a proof was made.

namespace touchstone::diff::primitives {

using reference::Point;

inline constexpr std::size_t vrf_c_at = 32;
inline constexpr std::size_t vrf_s_at = 48;
inline constexpr std::size_t vrf_proof_size = 80;

const std::vector<std::string_view>& vrf_suite_names();
VrfSuite vrf_suite_named(std::string_view name);

// What the challenge hashes besides its four points. Drafts of the standard differ in this.
struct ChallengeLayout {
  bool has_key;
  bool has_closing_zero;

  bool operator==(const ChallengeLayout&) const = default;
};
inline constexpr std::array<ChallengeLayout, 4> challenge_layouts{
    {{true, true}, {false, true}, {true, false}, {false, false}}};
ChallengeLayout layout_of(VrfSuite suite);
std::string describe(ChallengeLayout layout);

// How a verifier takes c P away. They differ only if P has a part of small order.
enum class Subtraction : std::uint8_t { exact, negating_modulo_l, dropping_torsion };

// A multiple of one point of order 8.
const Point& torsion_point(std::size_t multiple);

// The key is x B plus torsion, and Gamma is x H plus torsion.
struct ProofRecipe {
  VrfSuite suite;
  ChallengeLayout layout = layout_of(suite);
  Integer x = reference::read_little_endian(patterned_bytes(31));  // Of full size, so that s is too.
  Integer least_nonce = 1;
  std::size_t key_torsion = 0;
  std::size_t gamma_torsion = 0;
  Subtraction subtraction = Subtraction::exact;
  Bytes key_spelling{};  // Sent in place of the point's encoding, unless empty.
  Bytes gamma_spelling{};
  bool hashes_spellings = true;  // Or the points' own encodings.
  Integer c_error = 0;           // Bits to flip in c. s makes up for them, so U and V stay as they were hashed.
};

// `pk`, `alpha` and `pi`, whose equations hold for a verifier that works as the recipe says.
Json forge(const ProofRecipe& recipe);

// A proof whose points decode, with the U and V that it implies.
class OpenedProof {
 public:
  OpenedProof(VrfSuite suite, ByteView key, ByteView alpha, ByteView pi);

  [[nodiscard]] bool key_has_torsion() const;
  [[nodiscard]] bool gamma_has_torsion() const;
  [[nodiscard]] bool has_zero_nonce() const { return u_.is_identity(); }
  // In how many of its 16 bytes c is not the hash.
  [[nodiscard]] std::size_t wrong_bytes(ChallengeLayout layout, Subtraction subtraction = Subtraction::exact) const;

 private:
  VrfSuite suite_;
  Bytes c_;
  Point key_, gamma_, h_, u_, v_;
};

}  // namespace touchstone::diff::primitives
