#pragma once

#include <gmpxx.h>

#include "spec/model/bytes.hpp"

namespace touchstone::reference {

using Integer = mpz_class;

inline Integer read_little_endian(ByteView bytes) {
  Integer value;
  mpz_import(value.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return value;
}

inline Integer read_big_endian(ByteView bytes) { return read_little_endian(Bytes(bytes.rbegin(), bytes.rend())); }

// The value must be at least 0 and below 2^256.
inline Digest write_little_endian(const Integer& value) {
  Digest bytes{};
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, value.get_mpz_t());
  return bytes;
}

// Of the absolute value, and 1 for zero.
inline std::size_t bit_length(const Integer& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

// The lowest `size` bytes of the absolute value.
inline Bytes write_little_endian(const Integer& value, std::size_t size) {
  Bytes bytes(bit_length(value) / 8 + 1);
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, value.get_mpz_t());
  bytes.resize(size);
  return bytes;
}

inline Bytes write_big_endian(const Integer& value, std::size_t size) {
  const Bytes bytes = write_little_endian(value, size);
  return {bytes.rbegin(), bytes.rend()};
}

// Never negative, unlike %.
inline Integer modulo(Integer value, const Integer& modulus) {
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return value;
}

inline Integer power(Integer base, const Integer& exponent, const Integer& modulus) {
  mpz_powm(base.get_mpz_t(), base.get_mpz_t(), exponent.get_mpz_t(), modulus.get_mpz_t());
  return base;
}

}  // namespace touchstone::reference
