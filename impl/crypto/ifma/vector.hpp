#pragma once

#include <array>

#include "impl/crypto/words.hpp"

// GCC 12 takes the intrinsics' own undefined operands for a mistake.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop

// Functions between these two are compiled for AVX-512 IFMA, whatever the build's flags. Headers that other code also
// uses must be included before, or the linker could choose a copy that not every processor can run.
#ifdef __clang__
#define TOUCHSTONE_BEGIN_IFMA \
  _Pragma("clang attribute push(__attribute__((target(\"avx512ifma,avx512dq,avx512vl,bmi2\"))), apply_to = function)")
#define TOUCHSTONE_END_IFMA _Pragma("clang attribute pop")
#else
#define TOUCHSTONE_BEGIN_IFMA \
  _Pragma("GCC push_options") _Pragma("GCC target(\"avx512ifma,avx512dq,avx512vl,bmi2,prefer-vector-width=512\")")
#define TOUCHSTONE_END_IFMA _Pragma("GCC pop_options")
#endif

TOUCHSTONE_BEGIN_IFMA
namespace touchstone::fast::ifma {

// Eight words, on which the ordinary operators work lane by lane.
using Vector = Word __attribute__((vector_size(64)));
using LaneMask = __mmask8;

TOUCHSTONE_INLINE __m512i raw(Vector x) { return reinterpret_cast<__m512i>(x); }
TOUCHSTONE_INLINE Vector typed(__m512i x) { return reinterpret_cast<Vector>(x); }
TOUCHSTONE_INLINE Vector broadcast(Word x) { return Vector{} + x; }
TOUCHSTONE_INLINE Vector load_vector(const void* source) { return typed(_mm512_loadu_si512(source)); }
TOUCHSTONE_INLINE void store_vector(void* target, Vector x) { _mm512_storeu_si512(target, raw(x)); }

// These add the low or the high 52 bits of a product. They read only the low 52 bits of each factor.
TOUCHSTONE_INLINE Vector add_low(Vector sum, Vector x, Vector y) {
  return typed(_mm512_madd52lo_epu64(raw(sum), raw(x), raw(y)));
}
TOUCHSTONE_INLINE Vector add_high(Vector sum, Vector x, Vector y) {
  return typed(_mm512_madd52hi_epu64(raw(sum), raw(x), raw(y)));
}

TOUCHSTONE_INLINE Vector choose(LaneMask mask, Vector chosen, Vector otherwise) {
  return typed(_mm512_mask_blend_epi64(mask, raw(otherwise), raw(chosen)));
}
TOUCHSTONE_INLINE LaneMask lanes_equal(Vector x, Word y) { return _mm512_cmpeq_epu64_mask(raw(x), raw(broadcast(y))); }
// Lane i of the result is word index[i] modulo 16 of the two.
TOUCHSTONE_INLINE Vector permute(Vector first, Vector second, Vector index) {
  return typed(_mm512_permutex2var_epi64(raw(first), raw(index), raw(second)));
}

}  // namespace touchstone::fast::ifma
TOUCHSTONE_END_IFMA
