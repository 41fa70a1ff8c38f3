#pragma once

#include <optional>

#include "spec/crypto/integer.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::reference {

// The quadratic form a x^2 + b x y + c y^2. The discriminant b^2 - 4ac determines c.
struct Form {
  Integer a;
  Integer b;

  bool operator==(const Form& other) const { return a == other.a && b == other.b; }
};

// The classes of primitive, positive definite forms of one negative discriminant. An element is the one reduced form
// of its class: -a < b <= a <= c, and b >= 0 if a = c.
class ClassGroup {
 public:
  using Element = Form;

  explicit ClassGroup(Integer discriminant, Decoding decoding = Decoding::strict)
      : discriminant_(std::move(discriminant)), decoding_(decoding) {}

  [[nodiscard]] Form identity() const { return {1, modulo(discriminant_, 2)}; }
  [[nodiscard]] Form multiply(const Form& f, const Form& g) const;
  [[nodiscard]] Form reduce(Form f) const;

  // Chia's compressed encoding, for a discriminant from `discriminant_from`.
  [[nodiscard]] std::size_t element_size() const { return form_size; }
  [[nodiscard]] Bytes encode(const Form& f) const;
  [[nodiscard]] std::optional<Form> decode(ByteView bytes) const;

 private:
  [[nodiscard]] std::size_t quarter_size() const { return (bit_length(discriminant_) + 31) / 32; }
  [[nodiscard]] std::optional<Form> decompress(ByteView bytes) const;

  Integer discriminant_;
  Decoding decoding_;
};

}  // namespace touchstone::reference
