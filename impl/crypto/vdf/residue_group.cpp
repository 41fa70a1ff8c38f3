#include "impl/crypto/vdf/residue_group.hpp"

#include "spec/crypto/hash.hpp"

namespace touchstone::fast {

ResidueGroup::ResidueGroup(ByteView modulus, CodePath path)
    : modulus_(number_from(modulus, ByteOrder::big)), size_(modulus.size()), ring_(make_ring(modulus_, path)) {}

ResidueGroup::Element ResidueGroup::hashed(const Digest& seed) const {
  Number value;
  std::uint64_t attempt = 0;
  do {
    value = number_from(expand(seed, attempt++, size_ + 16), ByteOrder::big) % modulus_;
  } while (gcd(value, modulus_) != 1);
  return ring_->residue_of(value);
}

Bytes ResidueGroup::encode(const Element& x) const {
  Number value = ring_->value_of(x);
  if (value > modulus_ >> 1) value -= modulus_;
  return bytes_from(value, size_, ByteOrder::big);
}

std::optional<ResidueGroup::Element> ResidueGroup::decode(ByteView bytes) const {
  if (bytes.size() != size_) return std::nullopt;
  const Number value = number_from(bytes, ByteOrder::big);
  if (value > modulus_ >> 1 || gcd(value, modulus_) != 1) return std::nullopt;
  return ring_->residue_of(value);
}

}  // namespace touchstone::fast
