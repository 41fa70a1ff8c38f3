#include "impl/crypto/curve/scalar.hpp"

#include <algorithm>

#include <sodium.h>

namespace touchstone::fast {

Scalar reduce_scalar(const std::array<std::uint8_t, 64>& wide) {
  Scalar result;
  crypto_core_ed25519_scalar_reduce(result.data(), wide.data());
  return result;
}

Scalar multiply_add(const Scalar& x, const Scalar& y, const Scalar& reduced_addend) {
  Scalar result;
  crypto_core_ed25519_scalar_mul(result.data(), x.data(), y.data());
  crypto_core_ed25519_scalar_add(result.data(), result.data(), reduced_addend.data());
  return result;
}

bool is_below_order(const Digest& value) {
  constexpr std::array<Word, 4> order{0x5812631a5cf5d3ed, 0x14def9dea2f79cd6, 0, Word{1} << 60U};
  const auto words = std::bit_cast<std::array<Word, 4>>(value);
  return std::lexicographical_compare(words.rbegin(), words.rend(), order.rbegin(), order.rend());
}

}  // namespace touchstone::fast
