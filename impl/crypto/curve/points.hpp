#pragma once

#include <optional>

#include "impl/crypto/curve/kernels.hpp"

// Roots, inverses and the encoding of points, for many values at once.

namespace touchstone::fast {

struct Ratio {
  Field numerator;    // Carried.
  Field denominator;  // Not zero.
};

// 2 is no square, so either a ratio or its double has a root.
struct Root {
  Field value;
  bool of_ratio;
};

// For public values.
std::vector<Root> square_roots(std::span<const Ratio> ratios, const CurveKernels& kernels);
inline Field with_parity(const Field& x, bool odd) { return is_odd(x) == odd ? x : -x; }
// Refuses a y that is not reduced, and a sign bit on x = 0.
std::vector<std::optional<CurvePoint>> decode_points(std::span<const Digest> encodings, const CurveKernels& kernels);
inline bool is_identity(const CurvePoint& p) { return is_zero(p.y - p.z); }
// Orders 1, 2 and 4 have x = 0 or y = 0. Order 8 doubles to y = 0, which takes x^2 + y^2 = 0.
inline bool has_small_order(const CurvePoint& p) { return is_zero(p.t) || is_zero(square(p.x) + square(p.y)); }
inline CurvePoint negated(const CurvePoint& p) { return {-p.x, p.y, p.z, -p.t}; }

// These take constant time, and one exponentiation in all. No value may be zero.
std::vector<Field> inverses(std::span<const Field> values);
std::vector<Digest> encode_points(std::span<const CurvePoint> points);

}  // namespace touchstone::fast
