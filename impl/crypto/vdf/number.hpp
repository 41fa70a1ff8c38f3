#pragma once

#include <gmpxx.h>

#include "impl/crypto/words.hpp"
#include "spec/model/bytes.hpp"

namespace touchstone::fast {

using Number = mpz_class;
static_assert(std::is_same_v<mp_limb_t, Word>, "GMP's limbs are used as words");

enum class ByteOrder : std::int8_t { little = -1, big = 1 };

// Of the absolute value; 0 for zero.
inline std::size_t bits_in(const Number& x) { return sgn(x) == 0 ? 0 : mpz_sizeinbase(x.get_mpz_t(), 2); }

inline Number number_from(ByteView bytes, ByteOrder order) {
  Number x;
  mpz_import(x.get_mpz_t(), bytes.size(), static_cast<int>(order), 1, 0, 0, bytes.data());
  return x;
}

// The absolute value, cut or padded to `size` bytes.
inline Bytes bytes_from(const Number& x, std::size_t size, ByteOrder order) {
  Bytes bytes(size);
  for (std::size_t i = 0; i < size; ++i) {
    const Word word = mpz_getlimbn(x.get_mpz_t(), static_cast<mp_size_t>(i / 8));
    bytes[order == ByteOrder::little ? i : size - 1 - i] = static_cast<std::uint8_t>(word >> (i % 8 * 8));
  }
  return bytes;
}

// Up to 63 bits of the absolute value, from bit `start` on.
inline Word bits_at(const Number& x, std::size_t start, unsigned count) {
  const auto word = static_cast<mp_size_t>(start / 64);
  const DoubleWord pair = DoubleWord{mpz_getlimbn(x.get_mpz_t(), word + 1)} << 64U | mpz_getlimbn(x.get_mpz_t(), word);
  return low_word(pair >> (start % 64)) & low_bits(count);
}

// Never negative.
inline void reduce_modulo(Number& x, const Number& modulus) {
  mpz_mod(x.get_mpz_t(), x.get_mpz_t(), modulus.get_mpz_t());
}

inline Number two_to_the(std::uint64_t exponent, const Number& modulus) {
  Number result = 2;
  mpz_powm_ui(result.get_mpz_t(), result.get_mpz_t(), exponent, modulus.get_mpz_t());
  return result;
}

}  // namespace touchstone::fast
