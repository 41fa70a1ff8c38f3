#pragma once

#include "impl/diff/primitives/toolkit.hpp"
#include "spec/crypto/vdf/class_group.hpp"
#include "spec/crypto/vdf/rsa_group.hpp"

// Group elements in delay proofs: the ways to write one wrongly, and the names of those ways.

namespace touchstone::diff::primitives {

// Bytes that a careless decoder takes for the element.
struct Misspelling {
  std::string how;
  Bytes bytes;
};

struct Residues : reference::RsaGroup {
  explicit Residues(ByteView bytes) : RsaGroup(bytes), modulus(reference::read_big_endian(bytes)) {}

  [[nodiscard]] std::vector<Misspelling> misspellings(const Integer& element) const;
  // The rule that the bytes break, if any. `place` is their name in the proof.
  [[nodiscard]] std::optional<Diagnosis> fault_in(ByteView bytes, std::string_view place) const;

  Integer modulus;
};

struct Forms : reference::ClassGroup {
  explicit Forms(const Integer& value, Decoding decoding = Decoding::strict)
      : ClassGroup(value, decoding), discriminant(value) {}

  [[nodiscard]] std::vector<Misspelling> misspellings(const reference::Form& element) const;
  [[nodiscard]] std::optional<Diagnosis> fault_in(ByteView bytes, std::string_view place) const;
  // Encodings of no element, at which a decoder may divide by zero or read too far.
  [[nodiscard]] std::vector<Misspelling> malformed(const reference::Form& element) const;
  // What an encoding fills before its padding.
  [[nodiscard]] std::size_t used_bytes() const { return (reference::bit_length(discriminant) + 31) / 32 * 3 + 4; }

  Integer discriminant;
};

// Counts at which a prover changes its method, or Wesolowski's proof stops being the identity.
inline constexpr std::array<std::uint64_t, 18> telling_counts{1,  2,  3,   4,   5,   7,   8,   9,    63,
                                                              64, 65, 255, 256, 263, 264, 265, 1000, 1025};

}  // namespace touchstone::diff::primitives
