#include "impl/crypto/vdf/form_group.hpp"

#include <algorithm>

namespace touchstone::fast {
namespace {

enum FormFlag : std::uint8_t { b_is_negative = 1, t_is_negative = 2, is_identity_form = 4, is_generator_form = 8 };

// Of a/g, |t|/g, g and b0. `extra` is the number of g's bytes after the first.
std::array<std::size_t, 4> field_sizes(std::size_t quarter, std::size_t extra) {
  return {2 * quarter - extra, quarter - extra, extra + 1, extra + 1};
}

}  // namespace

Bytes FormGroup::encode(const Element& f) const {
  Bytes bytes(form_size);
  if (f.b == 1 && f.a <= 2) {
    bytes[0] = f.a == 1 ? is_identity_form : is_generator_form;
    return bytes;
  }
  Basis basis;
  divide_until(basis, f.a, abs(f.b), sqrt(f.a));
  const Number& t = basis.y[1];
  const Number g = gcd(f.a, t);
  const std::size_t extra = (bits_in(g) - 1) / 8;
  if (extra >= quarter_) return {};
  const std::array<Number, 4> fields{f.a / g, t / g, g, g == 1 ? Number(0) : Number(f.b / (f.a / g))};
  bytes[0] = static_cast<std::uint8_t>((sgn(f.b) < 0 ? b_is_negative : 0) | (sgn(t) < 0 ? t_is_negative : 0));
  bytes[1] = static_cast<std::uint8_t>(extra);
  auto place = bytes.begin() + 2;
  for (std::size_t i = 0; i < fields.size(); ++i)
    place = std::ranges::copy(bytes_from(fields[i], field_sizes(quarter_, extra)[i], ByteOrder::little), place).out;
  return bytes;
}

std::optional<QuadraticForm> FormGroup::expanded(ByteView bytes) const {
  if ((bytes[0] & is_identity_form) != 0) return identity();
  if ((bytes[0] & is_generator_form) != 0) return generator();
  if (bytes[1] >= quarter_) return std::nullopt;
  std::array<Number, 4> fields;
  for (std::size_t i = 0, start = 2; i < fields.size(); ++i) {
    const std::size_t size = field_sizes(quarter_, bytes[1])[i];
    fields[i] = number_from(bytes.subspan(start, size), ByteOrder::little);
    start += size;
  }
  auto& [a, t, g, b0] = fields;
  if (a == 0 || g == 0) return std::nullopt;
  Number remainder = t * t * discriminant_;
  reduce_modulo(remainder, a);
  if ((bytes[0] & t_is_negative) != 0) t = -t;
  if (mpz_invert(t.get_mpz_t(), t.get_mpz_t(), a.get_mpz_t()) == 0) return std::nullopt;

  QuadraticForm f{a * g, sqrt(remainder) * t % a + a * b0, 0};
  if ((bytes[0] & b_is_negative) != 0) f.b = -f.b;
  const Number four_ac = f.b * f.b - discriminant_;
  f.c = four_ac / (4 * f.a);
  return 4 * f.a * f.c == four_ac ? std::optional(f) : std::nullopt;
}

std::optional<QuadraticForm> FormGroup::decode(ByteView bytes) {
  const auto written = bytes.size() == form_size ? expanded(bytes) : std::nullopt;
  if (!written || !std::ranges::equal(encode(*written), bytes)) return std::nullopt;
  QuadraticForm f = *written;
  arithmetic_.reduce(f);
  if (decoding_ == Decoding::strict && (f.a != written->a || f.b != written->b)) return std::nullopt;
  return f;
}

}  // namespace touchstone::fast
