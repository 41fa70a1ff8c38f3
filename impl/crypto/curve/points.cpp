#include "impl/crypto/curve/points.hpp"

#include <sodium.h>

namespace touchstone::fast {

// For the ratio n/d, let r = n (nd)^((p - 5)/8). Then r^2 d is n times a fourth root of unity, and (1 - i)^2 = 2/i.
std::vector<Root> square_roots(std::span<const Ratio> ratios, const CurveKernels& kernels) {
  std::vector<Field> powers(ratios.size());
  for (std::size_t k = 0; k < ratios.size(); ++k) powers[k] = ratios[k].numerator * ratios[k].denominator;
  kernels.raise(powers);
  const Field& i = curve_constants().root_of_minus_one;
  const auto corrected = [&](const Field& r, const Ratio& ratio) -> Root {
    const Field& n = ratio.numerator;
    const Field found = square(r) * ratio.denominator;
    if (is_zero(found - n)) return {r, true};
    if (is_zero(found + n)) return {r * i, true};
    return {r * (is_zero(found - n * i) ? Field::of(1) - i : Field::of(1) + i), false};
  };
  std::vector<Root> roots(ratios.size());
  for (std::size_t k = 0; k < ratios.size(); ++k) roots[k] = corrected(powers[k] * ratios[k].numerator, ratios[k]);
  return roots;
}

std::vector<std::optional<CurvePoint>> decode_points(std::span<const Digest> encodings, const CurveKernels& kernels) {
  const Field one = Field::of(1);
  std::vector<Ratio> x_squares(encodings.size());
  for (std::size_t k = 0; k < encodings.size(); ++k) {
    const Field yy = square(Field::from_bytes(encodings[k]));
    x_squares[k] = {carried(yy - one), curve_constants().d * yy + one};
  }
  const std::vector<Root> roots = square_roots(x_squares, kernels);
  std::vector<std::optional<CurvePoint>> points(encodings.size());
  for (std::size_t k = 0; k < encodings.size(); ++k) {
    const Field y = Field::from_bytes(encodings[k]);
    const bool odd = encodings[k].back() >= 0x80;
    Digest canonical = y.bytes();
    if (odd && !is_zero(roots[k].value)) canonical.back() |= 0x80U;
    if (!roots[k].of_ratio || canonical != encodings[k]) continue;
    const Field x = with_parity(roots[k].value, odd);
    points[k] = {x, y, one, x * y};
  }
  return points;
}

// Montgomery's trick: invert the product of all, and peel the factors off again.
std::vector<Field> inverses(std::span<const Field> values) {
  std::vector<Field> results(values.size());
  if (values.empty()) return results;
  Field product = Field::of(1);
  for (std::size_t k = 0; k < values.size(); ++k) {
    results[k] = product;
    product = product * values[k];
  }
  Field power = product;
  portable_curve_kernels().raise({&power, 1});
  Field inverse = square(square(square(power)) * product) * product;  // 8 (p - 5)/8 + 3 = p - 2.
  for (std::size_t k = values.size(); k-- > 0;) {
    results[k] = results[k] * inverse;
    inverse = inverse * values[k];
  }
  return results;
}

std::vector<Digest> encode_points(std::span<const CurvePoint> points) {
  std::vector<Field> zs(points.size());
  for (std::size_t k = 0; k < points.size(); ++k) zs[k] = points[k].z;
  std::vector<Field> scales = inverses(zs);
  std::vector<Digest> encodings(points.size());
  for (std::size_t k = 0; k < points.size(); ++k) {
    encodings[k] = (points[k].y * scales[k]).bytes();
    encodings[k].back() |= static_cast<std::uint8_t>((points[k].x * scales[k]).bytes()[0] << 7U);
  }
  // The z of a product tells something of its scalar.
  for (std::vector<Field>* values : {&zs, &scales}) {
    if (!values->empty()) sodium_memzero(values->data(), values->size() * sizeof(Field));
  }
  return encodings;
}

}  // namespace touchstone::fast
