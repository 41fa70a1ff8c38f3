// Shanks's idea: reduce the composite while its numbers are still half their length.
//
// Let s = (b1 + b2)/2, n = (b1 - b2)/2 and G = gcd(a1, a2, s). Divide a1 and a2 by G, and multiply c2 by it. Take k
// with a2 k = n and s k = -c2 modulo a1. Then the composite's value at (x, y) is R M + y S, where
//
//   R = a1 x + k y,   M = (a2 R - n y)/a1,   S = (s R + c2 y)/a1.
//
// Euclid's algorithm on (a1, k), stopped half way, gives two vectors with small R and y. In that basis the composite is
// all but reduced.

#include "impl/crypto/vdf/forms.hpp"

#include <algorithm>

#include "impl/crypto/vdf/fixed_form.hpp"

namespace touchstone::fast {
namespace {

// gmpxx would allocate a temporary for each of these.
void add_product(Number& sum, const Number& x, const Number& y) {
  mpz_addmul(sum.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
}
void subtract_product(Number& sum, const Number& x, const Number& y) {
  mpz_submul(sum.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
}
void divide_exactly(Number& quotient, const Number& x, const Number& y) {
  mpz_divexact(quotient.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
}

// The size of R at which a2 R^2 and c2 y^2 balance, as R y is about a1.
std::size_t balanced_bits(const Number& a1, const Number& a2, const Number& c2) {
  const std::size_t above = 2 * bits_in(a1) + bits_in(c2);
  return (above - std::min(above, bits_in(a2))) / 4;
}

}  // namespace

void FormArithmetic::reduce(QuadraticForm& f) {
  while (true) {
    const int excess = mpz_cmpabs(f.b.get_mpz_t(), f.a.get_mpz_t());
    if (excess > 0 || (excess == 0 && sgn(f.b) < 0)) {
      // x -> x + q y, for the q that brings b between -a and a.
      u_ = f.a - f.b;
      v_ = f.a << 1;
      mpz_fdiv_q(u_.get_mpz_t(), u_.get_mpz_t(), v_.get_mpz_t());
      v_ = f.a * u_;
      f.b += v_;
      add_product(f.c, f.b, u_);
      f.b += v_;
    }
    const int order = cmp(f.a, f.c);
    if (order < 0 || (order == 0 && sgn(f.b) >= 0)) return;
    f.a.swap(f.c);
    f.b = -f.b;
  }
}

// Sets a1_, a2_, c2_ and k_. With d = u a2 modulo a1, and G = v s + w d, the shift is k = u w n - v c2.
void FormArithmetic::find_shift(const QuadraticForm& first, const QuadraticForm& second) {
  gcd_with_cofactor(gcd_, u_, first.a, second.a);
  k_ = u_ * gap_;
  a1_ = first.a;
  a2_ = second.a;
  c2_ = second.c;
  if (gcd_ != 1) {
    mpz_gcdext(gcd_.get_mpz_t(), v_.get_mpz_t(), u_.get_mpz_t(), mean_.get_mpz_t(), gcd_.get_mpz_t());
    k_ *= u_;
    subtract_product(k_, v_, c2_);
    divide_exactly(a1_, a1_, gcd_);
    divide_exactly(a2_, a2_, gcd_);
    c2_ *= gcd_;
  }
  reduce_modulo(k_, a1_);
}

void FormArithmetic::assemble(QuadraticForm& f) {
  const auto& [r, y, flipped] = basis_;
  f.a = r[0] * m_[0];
  add_product(f.a, y[0], s_[0]);
  f.c = r[1] * m_[1];
  add_product(f.c, y[1], s_[1]);
  f.b = r[0] * m_[1];
  add_product(f.b, r[1], m_[0]);
  add_product(f.b, y[0], s_[1]);
  add_product(f.b, y[1], s_[0]);
  if (flipped) f.b = -f.b;
  reduce(f);
}

void FormArithmetic::multiply(QuadraticForm& f, const QuadraticForm& g) {
  const QuadraticForm& first = f.a >= g.a ? f : g;
  const QuadraticForm& second = f.a >= g.a ? g : f;
  mean_ = first.b + second.b;
  mean_ >>= 1;
  gap_ = first.b - mean_;
  find_shift(first, second);
  shorten(basis_, a1_, k_, balanced_bits(a1_, a2_, c2_));
  for (std::size_t i = 0; i < 2; ++i) {
    scratch_ = a2_ * basis_.r[i];
    subtract_product(scratch_, gap_, basis_.y[i]);
    divide_exactly(m_[i], scratch_, a1_);
    scratch_ = mean_ * basis_.r[i];
    add_product(scratch_, c2_, basis_.y[i]);
    divide_exactly(s_[i], scratch_, a1_);
  }
  assemble(f);
}

void FormArithmetic::square(QuadraticForm& f, std::uint64_t count) {
  while (count > 0) {
    if (bits_in(f.c) <= max_fixed_form_bits) {
      FixedForm fixed{fixed_from(f.a), fixed_from(f.b), fixed_from(f.c)};
      count -= square_fixed_form(fixed, count);
      assign_fixed(f.a, fixed.a);
      assign_fixed(f.b, fixed.b);
      assign_fixed(f.c, fixed.c);
      reduce(f);
    }
    if (count == 0) return;
    multiply(f, f);
    --count;
  }
}

}  // namespace touchstone::fast
