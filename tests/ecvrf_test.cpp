#include "spec/crypto/ecvrf.hpp"

#include "spec/crypto/ed25519.hpp"
#include "spec/crypto/hash_to_curve.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::reference;

namespace {

constexpr std::array suites{VrfSuite::ell2, VrfSuite::tai, VrfSuite::draft03};
constexpr Digest seed{1, 2, 3};
constexpr std::array<std::uint8_t, 2> alpha{0xaf, 0x82};

// With Gamma and the key as the identity, U = sB and V = sH for any c, so this needs no secret.
Bytes proof_for_the_identity_key(ByteView key, ByteView gamma) {
  const Point h = hash_to_curve(VrfSuite::ell2, key, alpha);
  const Digest512 c =
      sha512({Bytes{4, 2}, key, h.encode(), Point().encode(), Point::base().encode(), h.encode(), Bytes{0}});
  return concatenate({gamma, ByteView(c).first(16), write_little_endian(1)});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(ecvrf)

BOOST_AUTO_TEST_CASE(the_curve_agrees_with_libsodium_on_public_keys) {
  for (std::uint8_t i = 0; i < 8; ++i) {
    Digest512 expanded = sha512({Digest{i}});
    expanded[0] &= 0xf8U;
    expanded[31] = (expanded[31] & 0x3fU) | 0x40U;
    BOOST_CHECK((read_little_endian(ByteView(expanded).first(32)) * Point::base()).encode() ==
                ed25519::public_key({i}));
  }
  BOOST_CHECK((group_order() * Point::base()).is_identity());
}

BOOST_AUTO_TEST_CASE(a_proof_holds_only_for_its_own_suite_key_and_input) {
  for (const VrfSuite suite : suites) {
    const VrfProof proof = vrf_prove(suite, seed, alpha);
    BOOST_CHECK(vrf_output(suite, seed, alpha) == proof.beta);
    for (const VrfSuite other : suites) {
      BOOST_CHECK(vrf_verify(other, proof.public_key, alpha, proof.pi) ==
                  (other == suite ? std::optional(proof.beta) : std::nullopt));
    }
    BOOST_CHECK(!vrf_verify(suite, proof.public_key, {}, proof.pi));
    BOOST_CHECK(!vrf_verify(suite, ed25519::public_key({9}), alpha, proof.pi));
  }
}

BOOST_AUTO_TEST_CASE(a_change_to_any_byte_or_to_a_length_is_refused) {
  const VrfProof proof = vrf_prove(VrfSuite::ell2, seed, alpha);
  for (std::size_t i = 0; i < proof.pi.size(); ++i) {
    Bytes changed = proof.pi;
    changed[i] ^= 1U;
    BOOST_CHECK(!vrf_verify(VrfSuite::ell2, proof.public_key, alpha, changed));
  }
  BOOST_CHECK(!vrf_verify(VrfSuite::ell2, proof.public_key, alpha, ByteView(proof.pi).first(79)));
  BOOST_CHECK(!vrf_verify(VrfSuite::ell2, proof.public_key, alpha, concatenate({proof.pi, Bytes{0}})));
  BOOST_CHECK(!vrf_verify(VrfSuite::ell2, ByteView(proof.public_key).first(31), alpha, proof.pi));
}

BOOST_AUTO_TEST_CASE(s_plus_the_group_order_is_refused) {
  for (const VrfSuite suite : suites) {
    const VrfProof proof = vrf_prove(suite, seed, alpha);
    const ByteView pi = proof.pi;
    const Bytes shifted =
        concatenate({pi.first(48), write_little_endian(read_little_endian(pi.last(32)) + group_order())});
    BOOST_CHECK(!vrf_verify(suite, proof.public_key, alpha, shifted));
  }
}

BOOST_AUTO_TEST_CASE(a_key_of_small_order_is_refused_though_its_equations_hold) {
  const Digest identity = Point().encode();
  BOOST_CHECK(!vrf_verify(VrfSuite::ell2, identity, alpha, proof_for_the_identity_key(identity, identity)));
}

BOOST_AUTO_TEST_CASE(only_canonical_points_decode) {
  BOOST_CHECK(Point::decode(write_little_endian(1)));
  BOOST_CHECK(!Point::decode(write_little_endian(reference::field::prime() + 1)));
  BOOST_CHECK(!Point::decode(write_little_endian((Integer(1) << 255) + 1)));
  BOOST_CHECK(!Point::decode(write_little_endian(2)));
}

BOOST_AUTO_TEST_SUITE_END()
