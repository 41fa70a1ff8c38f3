#include "spec/crypto/vdf/rsa_group.hpp"

#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::reference {

Integer RsaGroup::hash_to_element(const Digest& seed) const {
  for (std::uint64_t attempt = 0;; ++attempt) {
    // Sixteen spare bytes make the remainder as good as uniform.
    const Integer v = read_big_endian(expand(seed, attempt, size_ + 16)) % modulus_;
    if (gcd(v, modulus_) == 1) return lesser(v);
  }
}

std::optional<Integer> RsaGroup::decode(ByteView bytes) const {
  if (bytes.size() != size_) return std::nullopt;
  Integer v = read_big_endian(bytes);
  // Zero is no unit. It would satisfy every equation that a verifier checks.
  if (2 * v > modulus_ || gcd(v, modulus_) != 1) return std::nullopt;
  return v;
}

Bytes rsa_square(ByteView modulus, ByteView x, std::uint64_t iterations) {
  require_squaring_domain(modulus, x, iterations);
  const Integer n = read_big_endian(modulus);
  Integer y = read_big_endian(x) % n;
  for (std::uint64_t i = 0; i < iterations; ++i) y = y * y % n;
  return write_big_endian(y, modulus.size());
}

}  // namespace touchstone::reference
