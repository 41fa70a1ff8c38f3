#pragma once

#include <optional>

#include "spec/crypto/integer.hpp"

namespace touchstone::reference {

// The units modulo an odd N, with v and -v taken as one element. If they were two, anyone could turn a proof of y into
// a proof of -y. An element is the lesser of the pair.
class RsaGroup {
 public:
  using Element = Integer;

  explicit RsaGroup(ByteView modulus) : modulus_(read_big_endian(modulus)), size_(modulus.size()) {}

  [[nodiscard]] Element identity() const { return 1; }
  [[nodiscard]] Element multiply(const Element& x, const Element& y) const { return lesser(x * y % modulus_); }
  [[nodiscard]] Element hash_to_element(const Digest& seed) const;

  [[nodiscard]] std::size_t element_size() const { return size_; }
  [[nodiscard]] Bytes encode(const Element& x) const { return write_big_endian(x, size_); }
  [[nodiscard]] std::optional<Element> decode(ByteView bytes) const;

 private:
  [[nodiscard]] Integer lesser(const Integer& v) const { return 2 * v < modulus_ ? v : modulus_ - v; }

  Integer modulus_;
  std::size_t size_;
};

// x^(2^iterations) modulo any modulus above 0, as long as the modulus. Throws InputError.
Bytes rsa_square(ByteView modulus, ByteView x, std::uint64_t iterations);

}  // namespace touchstone::reference
