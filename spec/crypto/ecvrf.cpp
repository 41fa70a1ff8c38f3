#include "spec/crypto/ecvrf.hpp"

#include <algorithm>

#include "spec/crypto/ed25519.hpp"
#include "spec/crypto/hash_to_curve.hpp"

namespace touchstone::reference {
namespace {

constexpr std::size_t point_size = 32;
constexpr std::size_t challenge_size = 16;
constexpr std::size_t proof_size = 80;

// RFC 8032, 5.1.5.
Integer secret_scalar(const Digest& seed) {
  Digest512 expanded = sha512({seed});
  expanded[0] &= 0xf8U;
  expanded[31] &= 0x7fU;
  expanded[31] |= 0x40U;
  return read_little_endian(ByteView(expanded).first(32));
}

// RFC 9381, 5.4.2.2.
Integer nonce(const Digest& seed, const Point& h) {
  const Digest512 expanded = sha512({seed});
  return read_little_endian(sha512({ByteView(expanded).last(32), h.encode()})) % group_order();
}

Bytes closing_byte(VrfSuite suite) { return suite == VrfSuite::draft03 ? Bytes{} : Bytes{0}; }

// RFC 9381, 5.4.3.
Bytes challenge(VrfSuite suite, ByteView public_key, const Point& h, const Point& gamma, const Point& u,
                const Point& v) {
  const Digest512 digest = sha512({Bytes{suite_byte(suite), 2}, suite == VrfSuite::draft03 ? ByteView{} : public_key,
                                   h.encode(), gamma.encode(), u.encode(), v.encode(), closing_byte(suite)});
  return {digest.begin(), digest.begin() + challenge_size};
}

// RFC 9381, 5.2.
Digest512 output(VrfSuite suite, const Point& gamma) {
  return sha512({Bytes{suite_byte(suite), 3}, gamma.times_cofactor().encode(), closing_byte(suite)});
}

}  // namespace

// RFC 9381, 5.1.
VrfProof vrf_prove(VrfSuite suite, const Digest& seed, ByteView alpha) {
  const Integer x = secret_scalar(seed);
  const Digest public_key = ed25519::public_key(seed);
  const Point h = hash_to_curve(suite, public_key, alpha);
  const Point gamma = x * h;
  const Integer k = nonce(seed, h);
  const Bytes c = challenge(suite, public_key, h, gamma, k * Point::base(), k * h);
  const Integer s = (k + read_little_endian(c) * x) % group_order();
  return {public_key, concatenate({gamma.encode(), c, write_little_endian(s)}), output(suite, gamma)};
}

Digest512 vrf_output(VrfSuite suite, const Digest& seed, ByteView alpha) {
  return output(suite, secret_scalar(seed) * hash_to_curve(suite, ed25519::public_key(seed), alpha));
}

// RFC 9381, 5.3, with the key validation of 5.4.5.
std::optional<Digest512> vrf_verify(VrfSuite suite, ByteView public_key, ByteView alpha, ByteView pi) {
  const auto y = Point::decode(public_key);
  if (!y || y->times_cofactor().is_identity() || pi.size() != proof_size) return std::nullopt;
  const auto gamma = Point::decode(pi.first(point_size));
  const ByteView claimed = pi.subspan(point_size, challenge_size);
  const Integer c = read_little_endian(claimed);
  const Integer s = read_little_endian(pi.subspan(point_size + challenge_size));
  if (!gamma || s >= group_order()) return std::nullopt;

  const Point h = hash_to_curve(suite, public_key, alpha);
  const Point u = s * Point::base() - c * *y;
  const Point v = s * h - c * *gamma;
  if (!std::ranges::equal(claimed, challenge(suite, public_key, h, *gamma, u, v))) return std::nullopt;
  return output(suite, *gamma);
}

}  // namespace touchstone::reference
