#pragma once

#include "spec/model/bytes.hpp"

// What a delay proof is about, and the limits on it. Every implementation shares these; docs/cryptography.md gives the
// formats.

namespace touchstone {

inline constexpr std::uint64_t max_squarings = std::uint64_t{1} << 32U;  // To evaluate. Any count can be verified.
inline constexpr std::size_t max_modulus_bytes = 1024;
inline constexpr std::size_t min_vdf_modulus_bytes = 16;
inline constexpr std::uint64_t max_discriminant_bits = 1024;
inline constexpr std::size_t max_challenge_bytes = 1024;
inline constexpr std::uint64_t max_chia_depth = 255;

inline constexpr std::size_t form_size = 100;
inline constexpr std::size_t challenge_prime_size = 33;
inline constexpr std::size_t chia_segment_size = 8 + challenge_prime_size + form_size;

// The RSA-2048 challenge number, big-endian. Nobody is known to have its factors.
const Bytes& rsa_2048();

enum class VdfScheme : std::uint8_t { wesolowski, pietrzak };
enum class VdfGroup : std::uint8_t { rsa, class_group };

struct VdfStatement {
  VdfScheme scheme = VdfScheme::wesolowski;
  VdfGroup group = VdfGroup::rsa;
  Bytes modulus = rsa_2048();                  // Of an RSA group.
  std::uint64_t bits = max_discriminant_bits;  // Of a class group.
  Bytes input = {};
  std::uint64_t iterations = 1;
};

struct VdfProof {
  Bytes y;
  Bytes proof;

  bool operator==(const VdfProof&) const = default;
};

struct ChiaStatement {
  Bytes challenge;
  std::uint64_t bits = max_discriminant_bits;
  Bytes x;
  std::uint64_t iterations = 1;
};

// A lenient decoder also takes a form that is not reduced, as Chia's does, so a proof has more than one encoding.
enum class Decoding : std::uint8_t { strict, lenient };

// These throw InputError.
void require_domain(const VdfStatement& statement);
void require_domain(const ChiaStatement& statement, std::uint64_t depth = 0);
void require_squaring_domain(ByteView modulus, ByteView x, std::uint64_t iterations);
void require_affordable(std::uint64_t iterations);
[[noreturn]] void refuse_chia_start();
[[noreturn]] void refuse_barren_seed(std::size_t bits);

}  // namespace touchstone
