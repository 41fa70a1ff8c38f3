#pragma once

#include <memory>

#include "impl/crypto/code_path.hpp"
#include "impl/crypto/vdf/number.hpp"

namespace touchstone::fast {

// Arithmetic modulo any number above 0. Montgomery's reduction finds its multipliers one after another, which leaves a
// wide processor idle. Here each limb of a product's upper half is multiplied by a stored residue of its weight, and
// all those products are independent.
class Ring {
 public:
  // In the ring's own radix, and only partly reduced.
  using Residue = std::vector<Word>;

  virtual ~Ring() = default;
  // The value must be at least 0, and have no more bits than the modulus.
  [[nodiscard]] virtual Residue residue_of(const Number& value) const = 0;
  // The least residue.
  [[nodiscard]] virtual Number value_of(const Residue& x) const = 0;
  virtual void square(Residue& x, std::uint64_t count) const = 0;
  virtual void multiply(Residue& x, const Residue& y) const = 0;
};

inline constexpr std::size_t max_ring_bits = 8192;
inline constexpr std::size_t max_ifma_ring_bits = 2048;  // A larger modulus takes the portable path.

std::unique_ptr<Ring> make_ring(const Number& modulus, CodePath path);
std::unique_ptr<Ring> make_ifma_ring(const Number& modulus);

}  // namespace touchstone::fast
