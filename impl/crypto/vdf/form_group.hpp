#pragma once

#include <optional>

#include "impl/crypto/vdf/forms.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::fast {

// The class group of a discriminant from discriminant_for, with Chia's encoding.
class FormGroup {
 public:
  using Element = QuadraticForm;

  explicit FormGroup(Number discriminant, Decoding decoding = Decoding::strict)
      : discriminant_(std::move(discriminant)), quarter_((bits_in(discriminant_) + 31) / 32), decoding_(decoding) {}

  [[nodiscard]] Element identity() const { return {1, 1, (1 - discriminant_) / 4}; }
  [[nodiscard]] Element generator() const { return {2, 1, (1 - discriminant_) / 8}; }
  void square(Element& f, std::uint64_t count) { arithmetic_.square(f, count); }
  void multiply(Element& f, const Element& g) { arithmetic_.multiply(f, g); }
  static void prefetch(const Element& /*f*/) {}  // A miss is nothing beside a composition.

  // What an element takes in memory, at most.
  [[nodiscard]] std::size_t footprint() const { return sizeof(Element) + 3 * (2 * quarter_ + 48); }
  [[nodiscard]] std::size_t encoded_size() const { return form_size; }
  [[nodiscard]] Bytes encode(const Element& f) const;
  [[nodiscard]] std::optional<Element> decode(ByteView bytes);

 private:
  [[nodiscard]] std::optional<Element> expanded(ByteView bytes) const;

  Number discriminant_;
  std::size_t quarter_;  // Bytes in the fourth root of the discriminant.
  Decoding decoding_;
  FormArithmetic arithmetic_;
};

}  // namespace touchstone::fast
