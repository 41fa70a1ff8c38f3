#pragma once

#include "impl/crypto/fast_vdf.hpp"
#include "impl/crypto/vdf/form_group.hpp"
#include "impl/crypto/vdf/primes.hpp"
#include "impl/crypto/vdf/ring.hpp"
#include "properties/crypto_tape.hpp"
#include "spec/crypto/vdf/class_group.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/powers.hpp"
#include "spec/crypto/vdf/vdf.hpp"

namespace touchstone::properties::delay {

using reference::Form;
using reference::modulo;

// At a size where the code changes, just past it, or anywhere below.
inline std::size_t draw_bits(Tape& tape, const std::vector<std::size_t>& edges) {
  const std::size_t edge = tape.among(edges);
  return std::min(edges.back(), tape.one_in(4) ? 1 + tape.below(edge) : edge + tape.below(2));
}

inline void compare_ring(Tape& tape) {
  const std::size_t bits = draw_bits(tape, {64, 128, 384, 1216, 2047, 2048, fast::max_ring_bits});
  const std::size_t limb = tape.one_in(2) ? 52 : 64;
  const Integer modulus = tape.number(bits, limb) | Integer(1) << (bits - 1);
  const Integer x = tape.one_in(4) ? Integer(modulus - 1) : tape.number(bits, limb);
  const Integer y = tape.number(bits, limb);
  const std::uint64_t count = tape.below(5);
  const Integer squared = reference::power(x, Integer(1) << count, modulus);
  for (const fast::CodePath path : fast::available_paths()) {
    const auto ring = fast::make_ring(modulus, path);
    fast::Ring::Residue residue = ring->residue_of(x);
    ring->square(residue, count);
    expect(ring->value_of(residue) == squared, "a modular square", path);
    ring->multiply(residue, ring->residue_of(y));
    ring->multiply(residue, residue);
    expect(ring->value_of(residue) == squared * y * squared * y % modulus, "a modular product", path);
  }
}

// A pair with a >= b. Half are built from their quotients, which may be all ones, or large.
inline std::pair<Integer, Integer> draw_pair(Tape& tape) {
  const std::size_t bits = draw_bits(tape, {63, 191, 319, 447, 512, fast::max_lehmer_bits, 600});
  Integer a = tape.number(bits);
  Integer b = tape.number(bits);
  if (tape.one_in(2)) {
    a = 1 + tape.number(tape.below(bits / 2 + 1));
    b = 0;
    const std::size_t usual = tape.below(3);
    const std::size_t large = tape.below(40);
    while (true) {
      Integer next = (1 + tape.number(tape.one_in(32) ? large : usual)) * a + b;
      if (reference::bit_length(next) > bits) break;
      b = a;
      a = std::move(next);
    }
  }
  return a >= b ? std::pair(a, b) : std::pair(b, a);
}

// The basis need not be Euclid's, so it is held to its contract.
inline void compare_gcd(Tape& tape) {
  const auto [a, b] = draw_pair(tape);
  if (a == 0) return;
  Integer divisor;
  Integer cofactor;
  fast::gcd_with_cofactor(divisor, cofactor, a, b);
  expect(divisor == gcd(a, b) && (cofactor * b - divisor) % a == 0, "a gcd");
  const std::size_t bound = tape.below(reference::bit_length(a) + 2);
  fast::Basis basis;
  fast::shorten(basis, a, b, bound);
  const auto& [r, y, flipped] = basis;
  expect(r[0] >= 0 && r[1] >= 0 && fast::bits_in(r[1]) <= bound, "the size of a partial gcd");
  expect((r[0] - y[0] * b) % a == 0 && (r[1] - y[1] * b) % a == 0, "the lattice of a partial gcd");
  expect(r[0] * y[1] - r[1] * y[0] == (flipped ? Integer(-a) : a), "the determinant of a partial gcd");
}

inline bool is_same_form(const fast::QuadraticForm& quick, const Form& plain, const Integer& discriminant) {
  return quick.a == plain.a && quick.b == plain.b && quick.b * quick.b - 4 * quick.a * quick.c == discriminant;
}

// The form comes first and gives the discriminant, so its limbs, quotients and common factors can all be aimed.
inline void compare_forms(Tape& tape) {
  auto [a, b] = draw_pair(tape);
  if (a == 0) return;
  if (tape.one_in(2)) b = -b;
  Integer c = a + tape.number(reference::bit_length(a) + (tape.one_in(2) ? tape.below(30) : 0));
  while (gcd(gcd(a, b), c) != 1) ++c;
  const Integer discriminant = b * b - 4 * a * c;
  const reference::ClassGroup group(discriminant);
  fast::FormArithmetic arithmetic;
  const Form start = group.reduce({a, b});
  fast::QuadraticForm quick_start{c, -b, a};
  arithmetic.reduce(quick_start);
  expect(is_same_form(quick_start, start, discriminant), "a reduced form");

  const std::uint64_t count = 1 + tape.below(6);
  const Form power = reference::square_repeatedly(group, start, count);
  fast::QuadraticForm quick = quick_start;
  arithmetic.square(quick, count);
  expect(is_same_form(quick, power, discriminant), "the square of a form");
  const Form product = group.multiply(power, start);
  arithmetic.multiply(quick, quick_start);
  expect(is_same_form(quick, product, discriminant), "the composition of forms");
  const fast::QuadraticForm copy = quick;
  fast::QuadraticForm inverse{quick.a, -quick.b, quick.c};
  arithmetic.reduce(inverse);
  arithmetic.multiply(quick, inverse);
  expect(is_same_form(quick, group.identity(), discriminant), "a form times its inverse");
  arithmetic.multiply(quick, copy);
  expect(is_same_form(quick, product, discriminant), "the identity times a form");
}

inline void damage(Tape& tape, Bytes& bytes, std::size_t within) {
  if (tape.one_in(16)) return bytes.resize(tape.below(bytes.size() + 3));
  if (!bytes.empty()) bytes[tape.below(std::min(within, bytes.size()))] ^= tape.among(Bytes{1, 2, 4, 8, 0x80, 0xff});
}

// The class is written as its reduced form or as another, and the bytes may then be changed.
inline void compare_encoding(Tape& tape) {
  const std::size_t bits = 8 + 8 * tape.below(tape.one_in(64) ? 128 : 20);
  const Bytes seed = tape.noise(4);
  const Integer discriminant = reference::discriminant_from(seed, bits);
  for (const fast::CodePath path : fast::available_paths())
    expect(fast::discriminant_for(seed, bits, path) == discriminant, "a discriminant", path);
  const reference::ClassGroup strict(discriminant);
  Form form = reference::raise(strict, {2, 1}, tape.number(std::min<std::size_t>(bits, 16)));
  if (tape.one_in(4)) form.b += 2 * form.a * (Integer(tape.below(5)) - 2);
  if (tape.one_in(8)) form = {(form.b * form.b - discriminant) / (4 * form.a), -form.b};
  Bytes bytes = strict.encode(form);
  if (tape.one_in(2)) damage(tape, bytes, 3 * bits / 32 + 8);
  for (const Decoding decoding : {Decoding::strict, Decoding::lenient}) {
    fast::FormGroup group(discriminant, decoding);
    const auto plain = reference::ClassGroup(discriminant, decoding).decode(bytes);
    const auto quick = group.decode(bytes);
    expect(quick.has_value() == plain.has_value(), "whether a form decodes");
    if (quick) expect(is_same_form(*quick, *plain, discriminant), "a decoded form");
    if (quick) expect(group.encode(*quick) == strict.encode(*plain), "an encoded form");
  }
}

inline void compare_proofs(Tape& tape) {
  VdfStatement statement;
  statement.scheme = tape.one_in(2) ? VdfScheme::pietrzak : VdfScheme::wesolowski;
  statement.group = tape.one_in(4) ? VdfGroup::class_group : VdfGroup::rsa;
  statement.modulus = tape.noise(min_vdf_modulus_bytes + tape.below(50));
  statement.modulus.front() |= 1U;
  statement.modulus.back() |= 1U;
  statement.bits = 8 + 8 * tape.below(12);
  statement.input = tape.noise(tape.below(4));
  statement.iterations = 1 + tape.number(statement.group == VdfGroup::rsa ? 12 : 9).get_ui();
  const VdfProof right = reference::vdf_prove(statement);
  VdfProof other = right;
  damage(tape, tape.one_in(2) ? other.y : other.proof, 300);
  const bool verdict = reference::vdf_verify(statement, other);
  for (const fast::CodePath path : fast::available_paths()) {
    expect(fast::vdf_prove(statement, {}, path) == right, "a delay proof", path);
    expect(fast::vdf_verify(statement, right, path), "the verdict on a right delay proof", path);
    expect(fast::vdf_verify(statement, other, path) == verdict, "the verdict on a changed delay proof", path);
  }
}

inline constexpr std::array<Layer, 5> layers{{{"ring", compare_ring},
                                              {"gcd", compare_gcd},
                                              {"form", compare_forms},
                                              {"form-encoding", compare_encoding},
                                              {"vdf", compare_proofs}}};

}  // namespace touchstone::properties::delay
