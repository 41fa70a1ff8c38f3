#include "spec/crypto/hash_to_curve.hpp"

#include <stdexcept>

#include "spec/crypto/hash.hpp"

namespace touchstone::reference {
namespace {

using field::divide;
using field::reduce;
using field::square_root;

constexpr int montgomery_a = 486662;

// v^2 on the Montgomery form of the curve.
Integer montgomery_square(const Integer& u) { return reduce(u * u * u + montgomery_a * u * u + u); }

struct Elligator {
  Integer u;
  bool first_candidate;
};

Elligator elligator2(const Integer& r) {
  const Integer u = divide(-montgomery_a, 1 + 2 * r * r);
  if (square_root(montgomery_square(u))) return {u, true};
  return {reduce(-montgomery_a - u), false};
}

// RFC 9381, 5.4.1.1.
Point try_and_increment(ByteView public_key, ByteView alpha) {
  for (unsigned counter = 0; counter < 256; ++counter) {
    const Bytes end{static_cast<std::uint8_t>(counter), 0};
    const Digest512 digest = sha512({Bytes{suite_byte(VrfSuite::tai), 1}, public_key, alpha, end});
    const auto point = Point::decode(ByteView(digest).first(32));
    if (point && !point->times_cofactor().is_identity()) return point->times_cofactor();
  }
  throw std::logic_error("256 hashes in a row missed the curve");
}

// RFC 9380, 5.2 and 5.3.1, for one element: 48 bytes of expand_message_xmd.
Integer hash_to_field(ByteView public_key, ByteView alpha) {
  Bytes domain = concatenate({bytes_of("ECVRF_edwards25519_XMD:SHA-512_ELL2_NU_"), Bytes{suite_byte(VrfSuite::ell2)}});
  domain.push_back(static_cast<std::uint8_t>(domain.size()));
  const Digest512 first = sha512({Bytes(128, 0), public_key, alpha, Bytes{0, 48, 0}, domain});
  const Digest512 second = sha512({first, Bytes{1}, domain});
  return reduce(read_big_endian(ByteView(second).first(48)));
}

// RFC 9380, 6.7.1 and 6.8.2.
Point standard_elligator(ByteView public_key, ByteView alpha) {
  const auto [u, first_candidate] = elligator2(hash_to_field(public_key, alpha));
  const Integer even_v = square_root(montgomery_square(u)).value();
  const Integer v = first_candidate ? reduce(-even_v) : even_v;
  if (v == 0 || reduce(u + 1) == 0) return {};
  static const Integer scale = square_root(reduce(-(montgomery_a + 2))).value();
  return Point(divide(scale * u, v), divide(u - 1, u + 1)).times_cofactor();
}

Point draft03_elligator(ByteView public_key, ByteView alpha) {
  Digest512 digest = sha512({Bytes{suite_byte(VrfSuite::draft03), 1}, public_key, alpha});
  digest[31] &= 0x7fU;
  const Integer u = elligator2(read_little_endian(ByteView(digest).first(32))).u;
  return Point::with_y(divide(u - 1, u + 1), false).value().times_cofactor();
}

}  // namespace

Point hash_to_curve(VrfSuite suite, ByteView public_key, ByteView alpha) {
  if (suite == VrfSuite::tai) return try_and_increment(public_key, alpha);
  return suite == VrfSuite::ell2 ? standard_elligator(public_key, alpha) : draft03_elligator(public_key, alpha);
}

}  // namespace touchstone::reference
