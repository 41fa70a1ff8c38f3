#pragma once

#include "impl/crypto/code_path.hpp"
#include "impl/crypto/curve/field.hpp"
#include "impl/crypto/curve/scalar.hpp"
#include "spec/crypto/hash.hpp"

// The costly steps on edwards25519. Each takes a list of jobs, so that a code path can put several side by side.

namespace touchstone::fast {

// The point (x/z, y/z), with t = xy/z. The coordinates are carried.
template <class F>
struct Extended {
  F x, y, z, t;
};
using CurvePoint = Extended<Field>;

struct Multiple {
  Scalar scalar;
  CurvePoint point;
};

// What a verifier has: c is below 2^128.
struct Equations {
  Scalar s, c;
  CurvePoint minus_key, h, minus_gamma;
};

struct Commitments {
  CurvePoint u;  // sB - c key
  CurvePoint v;  // sH - c Gamma
};

// All but `commitments` take time that depends only on the number and the lengths of the jobs.
struct CurveKernels {
  void (*hash)(std::span<const ByteView> messages, std::span<Digest512> digests);  // SHA-512.
  void (*raise)(std::span<Field> values);  // To the power (p - 5)/8, from which roots and inverses follow.
  void (*times_cofactor)(std::span<CurvePoint> points);
  void (*multiply)(std::span<const Multiple> jobs, std::span<CurvePoint> results);
  void (*multiply_base)(std::span<const Scalar> scalars, std::span<CurvePoint> results);
  void (*commitments)(std::span<const Equations> jobs, std::span<Commitments> results);
};

const CurveKernels& curve_kernels(CodePath path);
const CurveKernels& portable_curve_kernels();
const CurveKernels& ifma_curve_kernels();

struct CurveConstants {
  Field d;
  Field twice_d;
  Field root_of_minus_one;
};
const CurveConstants& curve_constants();
const CurvePoint& base_point();

// A row holds 1 to 16 times a power of 32 times the base point, as y + x, y - x and 2dxy. Each limb's sixteen values
// lie together, so that one permutation picks from them.
inline constexpr unsigned base_window = 5;
struct alignas(64) BaseRow {
  std::array<std::array<std::array<Word, 16>, 5>, 3> coordinates;
};
std::span<const BaseRow> base_table();

}  // namespace touchstone::fast
