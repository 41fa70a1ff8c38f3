#include "impl/crypto/curve/map_to_curve.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "impl/crypto/curve/points.hpp"
#include "impl/crypto/curve/sha512_batch.hpp"

namespace touchstone::fast {
namespace {

constexpr Word curve_a = 486662;  // Of the Montgomery form, v^2 = u^3 + A u^2 + u.

Digest leading_half(const Digest512& digest) {
  Digest half;
  std::copy_n(digest.begin(), half.size(), half.begin());
  return half;
}

// Each round tries the next counter for the inputs that are still without a point.
std::vector<CurvePoint> by_trial(std::span<const KeyedInput> inputs, const CurveKernels& kernels) {
  std::vector<CurvePoint> points(inputs.size());
  std::vector<std::size_t> open(inputs.size());
  std::iota(open.begin(), open.end(), 0);
  for (unsigned counter = 0; !open.empty(); ++counter) {
    if (counter > 255) throw std::logic_error("256 hashes in a row missed the curve");
    const std::array<std::uint8_t, 2> start{suite_byte(VrfSuite::tai), 1};
    const std::array<std::uint8_t, 2> end{static_cast<std::uint8_t>(counter), 0};
    Sha512Batch batch(kernels);
    for (const std::size_t k : open) batch.add({start, inputs[k].public_key, inputs[k].alpha, end});
    std::vector<Digest> encodings;
    for (const Digest512& digest : batch.digests()) encodings.push_back(leading_half(digest));

    const auto decoded = decode_points(encodings, kernels);
    std::vector<CurvePoint> cleared;
    for (const auto& point : decoded) {
      if (point) cleared.push_back(*point);
    }
    kernels.times_cofactor(cleared);
    std::vector<std::size_t> missed;
    for (std::size_t k = 0, next = 0; k < open.size(); ++k) {
      if (decoded[k]) points[open[k]] = cleared[next++];
      if (!decoded[k] || is_identity(points[open[k]])) missed.push_back(open[k]);
    }
    open = std::move(missed);
  }
  return points;
}

// RFC 9380's hash_to_field: 48 bytes of expand_message_xmd, big-endian.
std::vector<Field> expanded_seeds(std::span<const KeyedInput> inputs, const CurveKernels& kernels) {
  const ByteView domain = bytes_of("ECVRF_edwards25519_XMD:SHA-512_ELL2_NU_\x04\x28");
  constexpr std::array<std::uint8_t, 128> block{};
  constexpr std::array<std::uint8_t, 3> length{0, 48, 0};
  constexpr std::array<std::uint8_t, 1> one{1};
  Sha512Batch first(kernels);
  for (const KeyedInput& input : inputs) first.add({block, input.public_key, input.alpha, length, domain});
  Sha512Batch second(kernels);
  for (const Digest512& digest : first.digests()) second.add({digest, one, domain});

  const Field two_to_192{{0, 0, 0, Word{1} << (192 - 3 * limb_bits), 0}};
  std::vector<Field> seeds;
  for (const Digest512& digest : second.digests()) {
    Digest high{};
    Digest low{};
    std::reverse_copy(digest.begin(), digest.begin() + 24, high.begin());
    std::reverse_copy(digest.begin() + 24, digest.begin() + 48, low.begin());
    seeds.push_back(Field::from_bytes(high) * two_to_192 + Field::from_bytes(low));
  }
  return seeds;
}

std::vector<Field> draft_seeds(std::span<const KeyedInput> inputs, const CurveKernels& kernels) {
  const std::array<std::uint8_t, 2> start{suite_byte(VrfSuite::draft03), 1};
  Sha512Batch batch(kernels);
  for (const KeyedInput& input : inputs) batch.add({start, input.public_key, input.alpha});
  std::vector<Field> seeds;
  for (const Digest512& digest : batch.digests()) seeds.push_back(Field::from_bytes(leading_half(digest)));
  return seeds;
}

// The even root of -(A + 2), which takes the Montgomery form to the Edwards one.
const Field& edwards_scale() {
  static const Field scale = with_parity(
      square_roots(std::array{Ratio{-Field::of(curve_a + 2), Field::of(1)}}, portable_curve_kernels())[0].value, false);
  return scale;
}

}  // namespace

// With w = 1 + 2r^2, the candidates for u are -A/w and 2r^2 times that. Their squares v^2, and also their x^2, differ
// by the same factor, so one root serves both. `ell2` fixes the sign of v and `draft03` that of x, so each takes that
// root, and neither needs an inverse.
std::vector<CurvePoint> elligator_points(VrfSuite suite, std::span<const Field> seeds, const CurveKernels& kernels) {
  const Field a = Field::of(curve_a);
  std::vector<Field> ws(seeds.size());
  std::vector<Ratio> ratios(seeds.size());
  for (std::size_t k = 0; k < seeds.size(); ++k) {
    const Field rr = square(seeds[k]);
    const Field& w = ws[k] = carried(rr + rr + Field::of(1));
    const Field ww = square(w);
    const Field gap = ww - rr * Field::of(2 * curve_a * curve_a);  // w^2 (u^2 + Au + 1)
    ratios[k] = suite == VrfSuite::ell2 ? Ratio{-a * gap, ww * w} : Ratio{Field::of(curve_a * (curve_a + 2)) * w, gap};
  }
  const std::vector<Root> roots = square_roots(ratios, kernels);
  std::vector<CurvePoint> points(seeds.size());
  for (std::size_t k = 0; k < seeds.size(); ++k) {
    const bool first = roots[k].of_ratio;
    const Field root = first ? roots[k].value : roots[k].value * seeds[k];
    const Field n = first ? -a : a * (Field::of(1) - ws[k]);  // u = n/w
    const Ratio y{carried(n - ws[k]), n + ws[k]};
    Ratio x{with_parity(root, suite == VrfSuite::ell2 && first), Field::of(1)};
    if (suite == VrfSuite::ell2 && !is_zero(root)) x = {edwards_scale() * n, ws[k] * x.numerator};
    points[k] = {x.numerator * y.denominator, y.numerator * x.denominator, x.denominator * y.denominator,
                 x.numerator * y.numerator};
  }
  kernels.times_cofactor(points);
  return points;
}

std::vector<CurvePoint> hash_to_points(VrfSuite suite, std::span<const KeyedInput> inputs,
                                       const CurveKernels& kernels) {
  if (suite == VrfSuite::tai) return by_trial(inputs, kernels);
  const auto seeds = suite == VrfSuite::ell2 ? expanded_seeds(inputs, kernels) : draft_seeds(inputs, kernels);
  return elligator_points(suite, seeds, kernels);
}

}  // namespace touchstone::fast
