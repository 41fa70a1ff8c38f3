#pragma once

#include <optional>

#include "impl/crypto/vdf/ring.hpp"

namespace touchstone::fast {

// The units modulo N, up to sign. Elements keep whatever sign they get; only the encoding picks the lesser.
class ResidueGroup {
 public:
  using Element = Ring::Residue;

  ResidueGroup(ByteView modulus, CodePath path);

  [[nodiscard]] Element identity() const { return ring_->residue_of(1); }
  [[nodiscard]] Element hashed(const Digest& seed) const;
  void square(Element& x, std::uint64_t count) const { ring_->square(x, count); }
  void multiply(Element& x, const Element& y) const { ring_->multiply(x, y); }
  TOUCHSTONE_INLINE static void prefetch(const Element& x) {
    for (std::size_t i = 0; i < x.size(); i += 7) __builtin_prefetch(&x[i]);
  }

  // What an element takes in memory, at most.
  [[nodiscard]] std::size_t footprint() const { return identity().size() * sizeof(Word) + 48; }
  [[nodiscard]] std::size_t encoded_size() const { return size_; }
  [[nodiscard]] Bytes encode(const Element& x) const;
  [[nodiscard]] std::optional<Element> decode(ByteView bytes) const;

 private:
  Number modulus_;
  std::size_t size_;
  std::unique_ptr<Ring> ring_;
};

}  // namespace touchstone::fast
