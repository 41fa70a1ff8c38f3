// Bleichenbacher's compression, in Chia's layout. Some t below the root of a makes t b mod a as small as that root, and
// (t b)^2 = t^2 D modulo a. So t, which is half as long as b, can stand in for it.

#include <algorithm>

#include "spec/crypto/vdf/class_group.hpp"

namespace touchstone::reference {
namespace {

constexpr std::uint8_t negative_b = 1;
constexpr std::uint8_t negative_t = 2;
constexpr std::uint8_t identity_flag = 4;
constexpr std::uint8_t generator_flag = 8;

// The cofactor of |b| in the first remainder of Euclid's algorithm that is at most the root of a.
Integer small_multiplier(const Form& f) {
  const Integer root = sqrt(f.a);
  Integer before = f.a;
  Integer remainder = abs(f.b);
  Integer t_before = 0;
  Integer t = 1;
  while (remainder > root) {
    const Integer quotient = before / remainder;
    before -= quotient * remainder;
    t_before -= quotient * t;
    before.swap(remainder);
    t_before.swap(t);
  }
  return t;
}

Bytes padded(Bytes bytes) {
  bytes.resize(form_size);
  return bytes;
}

}  // namespace

// As -D is prime, only the identity has a = b.
Bytes ClassGroup::encode(const Form& f) const {
  if (f == Form{1, 1}) return padded({identity_flag});
  if (f == Form{2, 1}) return padded({generator_flag});
  const Integer t = small_multiplier(f);
  const Integer g = gcd(f.a, t);
  const Integer a = f.a / g;
  const Integer b0 = g > 1 ? Integer(abs(f.b) / a) : 0;
  const std::size_t w = quarter_size();
  const std::size_t e = (bit_length(g) - 1) / 8;
  if (e > w) return {};  // Only a form that is not reduced can be this large.
  const auto flags = static_cast<std::uint8_t>((f.b < 0 ? negative_b : 0) | (t < 0 ? negative_t : 0));
  return padded(concatenate({Bytes{flags, static_cast<std::uint8_t>(e)}, write_little_endian(a, 2 * w - e),
                             write_little_endian(abs(t) / g, w - e), write_little_endian(g, e + 1),
                             write_little_endian(b0, e + 1)}));
}

std::optional<Form> ClassGroup::decompress(ByteView bytes) const {
  const std::uint8_t flags = bytes[0];
  if (flags == identity_flag) return Form{1, 1};
  if (flags == generator_flag) return Form{2, 1};
  const std::size_t w = quarter_size();
  const std::size_t e = bytes[1];
  if (e >= w) return std::nullopt;
  const Integer a = read_little_endian(bytes.subspan(2, 2 * w - e));
  const Integer t = read_little_endian(bytes.subspan(2 + 2 * w - e, w - e)) * ((flags & negative_t) != 0 ? -1 : 1);
  const Integer g = read_little_endian(bytes.subspan(2 + 3 * w - 2 * e, e + 1));
  const Integer b0 = read_little_endian(bytes.subspan(3 + 3 * w - e, e + 1));

  Integer inverse;
  if (a == 0 || g == 0 || mpz_invert(inverse.get_mpz_t(), t.get_mpz_t(), a.get_mpz_t()) == 0) return std::nullopt;
  const Integer b = sqrt(modulo(t * t * discriminant_, a)) * inverse % a + a * b0;
  return Form{a * g, (flags & negative_b) != 0 ? -b : b};
}

// Encoding the result again refuses stray flags, padding, and a t or g other than the encoder's.
std::optional<Form> ClassGroup::decode(ByteView bytes) const {
  const auto f = bytes.size() == form_size ? decompress(bytes) : std::nullopt;
  if (!f || (f->b * f->b - discriminant_) % (4 * f->a) != 0) return std::nullopt;
  if (!std::ranges::equal(encode(*f), bytes)) return std::nullopt;
  Form reduced = reduce(*f);
  if (decoding_ == Decoding::strict && reduced != *f) return std::nullopt;
  return reduced;
}

}  // namespace touchstone::reference
