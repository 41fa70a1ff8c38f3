// As constant_time.cpp, for the IFMA kernels that see a secret, under MemorySanitizer. Given an argument, this calls
// the portable verifier's kernel, which indexes a table by its scalar.

#include <cstdlib>

#include <sanitizer/msan_interface.h>

#include "impl/crypto/curve/points.hpp"
#include "impl/crypto/ifma/sha512_lanes.hpp"

namespace touchstone {

// The tables of kernels name these. Nothing here hashes, and the libraries behind them are not instrumented.
Digest512 sha512(std::initializer_list<ByteView> /*parts*/) { std::abort(); }
void fast::ifma::sha512_side_by_side(std::span<const ByteView> /*messages*/, std::span<Digest512> /*digests*/) {
  std::abort();
}

}  // namespace touchstone

int main(int argc, char** /*argv*/) {
  using namespace touchstone::fast;
  if (!__builtin_cpu_supports("avx512ifma")) return 77;
  Scalar secret{1, 2, 3};
  __msan_poison(secret.data(), secret.size());
  if (argc > 1) {
    std::array<Commitments, 1> result{};
    portable_curve_kernels().commitments(std::array{Equations{secret, {}, base_point(), base_point(), base_point()}},
                                         result);
  }

  bool marked = true;
  const auto finish = [&](std::vector<CurvePoint>& points) {
    ifma_curve_kernels().times_cofactor(points);
    marked = marked && __msan_test_shadow(encode_points(points).data(), sizeof(Scalar)) >= 0;
  };
  // One and two jobs take the code for two points, and nine that for eight.
  for (const std::size_t count : {1U, 2U, 9U}) {
    std::vector<CurvePoint> points(count);
    ifma_curve_kernels().multiply(std::vector<Multiple>(count, {secret, base_point()}), points);
    finish(points);
    ifma_curve_kernels().multiply_base(std::vector<Scalar>(count, secret), points);
    finish(points);
  }
  return marked ? 0 : 1;
}
