#pragma once

#include "impl/crypto/vdf/euclid.hpp"

namespace touchstone::fast {

// a x^2 + b x y + c y^2: primitive and positive definite.
struct QuadraticForm {
  Number a, b, c;
};

// The group law on forms of any one negative discriminant. It takes and gives reduced forms. An object keeps its
// scratch numbers between calls, so it serves one thread.
class FormArithmetic {
 public:
  void reduce(QuadraticForm& f);
  void square(QuadraticForm& f, std::uint64_t count);
  void multiply(QuadraticForm& f, const QuadraticForm& g);

 private:
  void find_shift(const QuadraticForm& first, const QuadraticForm& second);
  void assemble(QuadraticForm& f);

  Number mean_, gap_, a1_, a2_, c2_, k_, gcd_, u_, v_, scratch_;
  Basis basis_;
  std::array<Number, 2> m_, s_;
};

}  // namespace touchstone::fast
