#pragma once

#include "impl/crypto/curve/map_to_curve.hpp"
#include "impl/crypto/curve/points.hpp"
#include "impl/crypto/fast_vrf.hpp"
#include "properties/crypto_tape.hpp"
#include "spec/crypto/ecvrf.hpp"
#include "spec/crypto/hash_to_curve.hpp"

namespace touchstone::properties::curve {

namespace field = reference::field;
using fast::Field;
using reference::Point;
using reference::read_little_endian;
using reference::write_little_endian;

inline constexpr std::array vrf_suites{VrfSuite::ell2, VrfSuite::tai, VrfSuite::draft03};

inline Integer value_of(const Field& x) {
  Integer value;
  for (std::size_t i = x.limbs.size(); i-- > 0;) value = (value << fast::limb_bits) + x.limbs[i];
  return field::reduce(value);
}

// With limbs of up to so many bits. Some are multiples of p, or next to one.
inline Field draw_field(Tape& tape, std::size_t bits) {
  Field x{};
  const bool near_multiple = tape.one_in(4);
  const Integer value = near_multiple ? Integer(field::prime() + tape.below(22) - 3) : tape.number(5 * bits, bits);
  const std::size_t width = near_multiple ? fast::limb_bits : bits;
  const std::uint64_t factor = near_multiple ? 1 + tape.below(std::uint64_t{1} << (bits - fast::limb_bits)) : 1;
  for (std::size_t i = 0; i < 5; ++i)
    x.limbs[i] = factor * Integer((value >> (width * i)) % (Integer(1) << width)).get_ui();
  return x;
}

inline void compare_field(Tape& tape) {
  const Field x = draw_field(tape, 54);
  const Field y = draw_field(tape, 54);
  const Field small = draw_field(tape, 52);
  expect(value_of(x * y) == field::reduce(value_of(x) * value_of(y)), "a product");
  expect(value_of(square(x)) == field::reduce(value_of(x) * value_of(x)), "a square");
  expect(value_of(x + y - small) == field::reduce(value_of(x) + value_of(y) - value_of(small)), "a difference");
  expect(x.bytes() == write_little_endian(value_of(x)), "the least residue");
  expect(value_of(Field::from_bytes(x.bytes())) == value_of(x), "reading a residue");
  expect(is_zero(x) == (value_of(x) == 0) && is_odd(x) == (value_of(x) % 2 == 1), "zero or parity");
  if (!is_zero(x) && !is_zero(y))
    expect(value_of(fast::inverses(std::array{x, y})[1]) == field::divide(1, value_of(y)), "an inverse");

  std::vector<Field> values(tape.below(20));
  std::vector<Integer> powers;
  for (Field& value : values) {
    value = draw_field(tape, 54);
    powers.push_back(reference::power(value_of(value), (field::prime() - 5) / 8, field::prime()));
  }
  for (const fast::CodePath path : fast::available_paths()) {
    std::vector<Field> raised = values;
    curve_kernels(path).raise(raised);
    for (std::size_t k = 0; k < values.size(); ++k) expect(value_of(raised[k]) == powers[k], "a power", path);
  }
}

// Below 2^255, and often next to a multiple of L or with the largest digits.
inline Integer draw_scalar(Tape& tape) {
  if (!tape.one_in(4)) return tape.number(255, tape.among(std::array<std::size_t, 3>{4, 5, 64}));
  const Integer multiple = reference::group_order() * (1 + tape.below(7));
  return multiple + tape.below(5) - 2;
}

inline void compare_scalar(Tape& tape) {
  const Integer& order = reference::group_order();
  const Integer x = draw_scalar(tape);
  for (const unsigned bits : {4U, 5U}) {
    Integer sum;
    for (std::size_t index = 255 / bits + 1; index-- > 0;) {
      const std::int64_t digit = fast::signed_digit(write_little_endian(x), bits, index);
      expect(std::abs(digit) <= 1 << (bits - 1), "a digit's range");
      sum = (sum << bits) + digit;
    }
    expect(sum == x, "a scalar's digits");
  }
  const Integer any = tape.one_in(2) ? x : tape.number(256);
  expect(fast::is_below_order(write_little_endian(any)) == (any < order), "comparing with L");
  const Integer wide = tape.number(512);
  Digest512 wide_bytes{};
  std::ranges::copy(write_little_endian(wide, wide_bytes.size()), wide_bytes.begin());
  const fast::Scalar k = fast::reduce_scalar(wide_bytes);
  expect(read_little_endian(k) == wide % order, "reducing a scalar");
  const Integer c = tape.number(128);
  expect(read_little_endian(fast::multiply_add(write_little_endian(c), write_little_endian(x), k)) ==
             (c * x + wide) % order,
         "a response");
}

// The lengths cross each place where padding needs another block.
inline void compare_hash(Tape& tape) {
  std::vector<Bytes> messages(tape.below(18));
  for (Bytes& message : messages) message = tape.noise(tape.below(400));
  for (const fast::CodePath path : fast::available_paths()) {
    std::vector<Digest512> digests(messages.size());
    curve_kernels(path).hash(std::vector<ByteView>(messages.begin(), messages.end()), digests);
    for (std::size_t k = 0; k < messages.size(); ++k) expect(digests[k] == sha512({messages[k]}), "SHA-512", path);
  }
}

// A multiple of a point of order 8.
inline Point torsion(const Integer& multiple) {
  static const Point generator = [] {
    for (Integer y = 2;; ++y) {
      const Point small = reference::group_order() * Point::with_y(y, false).value_or(Point());
      if (!(Integer(4) * small).is_identity()) return small;
    }
  }();
  return multiple * generator;
}

// Of small order, not canonical, off the curve, or ordinary and then mostly of mixed order.
inline Digest draw_encoding(Tape& tape) {
  const std::uint64_t kind = tape.below(4);
  Digest encoding = kind == 0   ? torsion(tape.below(8)).encode()
                    : kind == 1 ? write_little_endian(field::prime() + tape.below(21) - 2)
                                : write_little_endian(tape.number(255, fast::limb_bits));
  if (tape.one_in(2)) encoding.back() ^= 0x80U;
  return encoding;
}

struct BothPoints {
  Point plain;
  fast::CurvePoint quick;
};

// Checks decoding on the way, and scales the fast point by a z with extreme limbs.
inline std::vector<BothPoints> draw_points(Tape& tape) {
  std::vector<Digest> encodings(1 + tape.below(16));
  std::vector<std::optional<Point>> plain;
  for (Digest& encoding : encodings) plain.push_back(Point::decode(encoding = draw_encoding(tape)));
  std::vector<std::optional<fast::CurvePoint>> quick;
  for (const fast::CodePath path : fast::available_paths()) {
    quick = decode_points(encodings, curve_kernels(path));
    for (std::size_t k = 0; k < plain.size(); ++k) {
      expect(quick[k].has_value() == plain[k].has_value(), "whether a point decodes", path);
      if (!quick[k]) continue;
      expect(fast::encode_points({&*quick[k], 1})[0] == encodings[k], "a decoded point", path);
      expect(has_small_order(*quick[k]) == plain[k]->times_cofactor().is_identity(), "a small order", path);
    }
  }
  std::vector<BothPoints> points;
  for (std::size_t k = 0; k < plain.size(); ++k) {
    const Field z = draw_field(tape, fast::limb_bits);
    if (plain[k] && !is_zero(z)) points.push_back({*plain[k], {quick[k]->x * z, quick[k]->y * z, z, quick[k]->t * z}});
  }
  return points;
}

// The reference is slow, so it judges one job of the list, and the paths must agree on the others.
inline void compare_points(Tape& tape) {
  const std::vector<BothPoints> points = draw_points(tape);
  const std::size_t count = points.size();
  if (count == 0) return;
  std::vector<fast::Scalar> scalars;
  std::vector<fast::Multiple> multiples;
  std::vector<fast::Equations> equations;
  for (std::size_t k = 0; k < count; ++k) {
    const fast::Scalar s = scalars.emplace_back(write_little_endian(draw_scalar(tape)));
    multiples.push_back({s, points[k].quick});
    equations.push_back({s, write_little_endian(tape.number(128, 4)), negated(points[(k + 1) % count].quick),
                         points[k].quick, negated(points[(k + 2) % count].quick)});
  }
  const std::size_t judged = tape.below(count);
  const Integer c = read_little_endian(equations[judged].c);
  const Point product = read_little_endian(scalars[judged]) * points[judged].plain;
  const Point of_base = read_little_endian(scalars[judged]) * Point::base();
  const std::array expected{product, of_base, points[judged].plain.times_cofactor(),
                            of_base - c * points[(judged + 1) % count].plain,
                            product - c * points[(judged + 2) % count].plain};
  std::vector<Digest> before;
  for (const fast::CodePath path : fast::available_paths()) {
    std::vector<fast::CurvePoint> results(2 * count);
    curve_kernels(path).multiply(multiples, std::span(results).first(count));
    curve_kernels(path).multiply_base(scalars, std::span(results).last(count));
    for (const BothPoints& point : points) results.push_back(point.quick);
    curve_kernels(path).times_cofactor(std::span(results).last(count));
    std::vector<fast::Commitments> commitments(count);
    curve_kernels(path).commitments(equations, commitments);
    for (const fast::Commitments& both : commitments) results.push_back(both.u);
    for (const fast::Commitments& both : commitments) results.push_back(both.v);
    const std::vector<Digest> encoded = fast::encode_points(results);
    for (std::size_t i = 0; i < expected.size(); ++i)
      expect(encoded[i * count + judged] == expected[i].encode(), std::array{"sP", "sB", "8P", "U", "V"}[i], path);
    expect(before.empty() || before == encoded, "a job beside the judged one", path);
    before = encoded;
  }
}

struct Offer {
  Bytes key;
  Bytes alpha;
  Bytes pi;

  [[nodiscard]] fast::VrfClaim claim() const { return {key, alpha, pi}; }
};

// Adds points of small order to the key and to Gamma. The proof holds if some guess of c modulo 8 comes true, which it
// mostly does. A verifier that reduced c modulo L, or cleared the cofactor, would judge these differently.
inline Offer offer_with_torsion(VrfSuite suite, const Integer& x, unsigned on_key, unsigned on_gamma,
                                const Bytes& alpha) {
  const Integer nonce = 5;
  const Digest key = (x * Point::base() + torsion(on_key)).encode();
  const Point h = reference::hash_to_curve(suite, key, alpha);
  const Digest gamma = (x * h + torsion(on_gamma)).encode();
  const bool is_draft = suite == VrfSuite::draft03;
  Digest512 digest{};
  for (unsigned guess = 0; guess == 0 || (guess < 8 && digest[0] % 8U != guess - 1); ++guess) {
    digest = sha512({Bytes{suite_byte(suite), 2}, is_draft ? ByteView{} : key, h.encode(), gamma,
                     (nonce * Point::base() - torsion(guess * on_key)).encode(),
                     (nonce * h - torsion(guess * on_gamma)).encode(), Bytes(is_draft ? 0 : 1)});
  }
  const ByteView c = ByteView(digest).first(16);
  const Integer s = (nonce + read_little_endian(c) * x) % reference::group_order();
  return {{key.begin(), key.end()}, alpha, concatenate({gamma, c, write_little_endian(s)})};
}

inline Offer damaged(Tape& tape, VrfSuite suite, Offer offer) {
  const std::uint64_t kind = tape.below(8);
  Bytes& part = tape.one_in(3) ? offer.key : offer.pi;
  const Integer s = read_little_endian(ByteView(offer.pi).last(32));
  if (kind == 0) part[tape.below(part.size())] ^= tape.among(Bytes{1, 8, 0x80});
  if (kind == 1) part.resize(tape.below(82));
  if (kind == 2) std::ranges::copy(draw_encoding(tape), part.begin());
  if (kind == 3) std::ranges::copy(write_little_endian(s + reference::group_order()), offer.pi.end() - 32);
  if (kind == 4) offer.alpha.push_back(0);
  if (kind < 5) return offer;
  const auto orders = static_cast<unsigned>(tape.below(64));
  return offer_with_torsion(suite, tape.below(4), orders / 8, orders % 8, offer.alpha);
}

inline void compare_proofs(Tape& tape) {
  const VrfSuite suite = tape.among(vrf_suites);
  const Digest seed = tape.digest();
  const Bytes alpha = tape.noise(tape.below(200));
  const reference::VrfProof right = reference::vrf_prove(suite, seed, alpha);
  const Offer honest{{right.public_key.begin(), right.public_key.end()}, alpha, right.pi};
  const Offer other = damaged(tape, suite, honest);
  const auto verdict = reference::vrf_verify(suite, other.key, other.alpha, other.pi);
  std::vector<fast::VrfClaim> claims(tape.below(11));
  for (fast::VrfClaim& claim : claims) claim = tape.one_in(2) ? other.claim() : honest.claim();

  for (const fast::CodePath path : fast::available_paths()) {
    const fast::VrfKey key(seed, path);
    const fast::VrfProof proof = fast::vrf_prove(suite, key, alpha, path);
    expect(key.public_key() == right.public_key && proof.pi == right.pi && proof.beta == right.beta, "a proof", path);
    expect(fast::vrf_outputs(suite, std::array{fast::VrfDraw{&key, alpha}}, path)[0] == right.beta, "an output", path);
    expect(fast::vrf_verify(suite, other.claim(), path) == verdict, "a verdict", path);
    const auto verdicts = fast::vrf_verify_many(suite, claims, path);
    for (std::size_t k = 0; k < claims.size(); ++k)
      expect(verdicts[k] == (claims[k].pi.data() == honest.pi.data() ? right.beta : verdict), "a verdict among many",
             path);
  }
}

inline constexpr std::array<Layer, 5> layers{{{"field", compare_field},
                                              {"scalar", compare_scalar},
                                              {"hash", compare_hash},
                                              {"point", compare_points},
                                              {"vrf", compare_proofs}}};

}  // namespace touchstone::properties::curve
