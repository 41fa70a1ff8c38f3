// Everything here is computed from the curve's definition on first use, in well under a millisecond.

#include "impl/crypto/curve/formulas.hpp"
#include "impl/crypto/curve/points.hpp"

namespace touchstone::fast {
namespace {

Field quotient_of(Word numerator, Word denominator) {
  return Field::of(numerator) * inverses(std::array{Field::of(denominator)})[0];
}

std::vector<BaseRow> make_base_table() {
  using Law = EdwardsLaw<Field>;
  constexpr std::size_t entries = 16;
  std::vector<BaseRow> rows(256 / base_window + 1);
  std::vector<CurvePoint> multiples;
  std::vector<Field> zs;
  for (CurvePoint p = base_point(); multiples.size() < rows.size() * entries; Law::double_times(p, 1)) {
    const Law::Addend step = Law::addend(p);
    for (std::size_t i = 0; i < entries; ++i) {
      if (i > 0) Law::add(p, step);
      multiples.push_back(p);
      zs.push_back(p.z);
    }
  }
  const std::vector<Field> scales = inverses(zs);
  for (std::size_t k = 0; k < multiples.size(); ++k) {
    const Law::Addend q = Law::addend(multiples[k]);
    const std::array affine{q.sum * scales[k], q.difference * scales[k], q.t2d * scales[k]};
    for (std::size_t which = 0; which < affine.size(); ++which) {
      for (std::size_t limb = 0; limb < 5; ++limb)
        rows[k / entries].coordinates[which][limb][k % entries] = affine[which].limbs[limb];
    }
  }
  return rows;
}

}  // namespace

const CurveConstants& curve_constants() {
  static const CurveConstants constants = [] {
    const Field d = -quotient_of(121665, 121666);
    Field power = Field::of(2);
    portable_curve_kernels().raise({&power, 1});
    // 2 is no square, so 2^((p - 1)/4) is a root of -1.
    return CurveConstants{d, carried(d + d), square(power) * Field::of(2)};
  }();
  return constants;
}

const CurvePoint& base_point() {
  static const CurvePoint point =
      decode_points(std::vector<Digest>{quotient_of(4, 5).bytes()}, portable_curve_kernels())[0].value();
  return point;
}

std::span<const BaseRow> base_table() {
  static const std::vector<BaseRow> rows = make_base_table();
  return rows;
}

}  // namespace touchstone::fast
