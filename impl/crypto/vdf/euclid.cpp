#include "impl/crypto/vdf/euclid.hpp"

#include <algorithm>

namespace touchstone::fast {
namespace {

bool try_fixed_width(FixedBasis& basis, const Number& a, const Number& b, std::size_t bound) {
  if (bits_in(a) > max_lehmer_bits) return false;
  basis.r = {fixed_from(a), fixed_from(b)};
  return shorten_basis(basis, bound);
}

}  // namespace

FixedInteger fixed_from(const Number& x) {
  FixedInteger words{};
  std::copy_n(mpz_limbs_read(x.get_mpz_t()), mpz_size(x.get_mpz_t()), words.begin());
  if (sgn(x) < 0) mpn_neg(words.data(), words.data(), std::ssize(words));
  return words;
}

void assign_fixed(Number& target, const FixedInteger& x) {
  const bool negative = static_cast<SignedWord>(x.back()) < 0;
  Word* words = mpz_limbs_write(target.get_mpz_t(), std::ssize(x));
  std::ranges::copy(x, words);
  if (negative) mpn_neg(words, words, std::ssize(x));
  mpz_limbs_finish(target.get_mpz_t(), negative ? -std::ssize(x) : std::ssize(x));
}

void divide_until(Basis& basis, const Number& a, const Number& b, const Number& most) {
  basis = {{a, b}, {0, 1}, false};
  auto& [r, y, flipped] = basis;
  for (Number quotient; r[1] > most; flipped = !flipped) {
    mpz_tdiv_qr(quotient.get_mpz_t(), r[0].get_mpz_t(), r[0].get_mpz_t(), r[1].get_mpz_t());
    mpz_submul(y[0].get_mpz_t(), quotient.get_mpz_t(), y[1].get_mpz_t());
    r[0].swap(r[1]);
    y[0].swap(y[1]);
  }
}

void shorten(Basis& basis, const Number& a, const Number& b, std::size_t bound) {
  FixedBasis fixed;
  if (!try_fixed_width(fixed, a, b, bound)) return divide_until(basis, a, b, (Number(1) << bound) - 1);
  for (std::size_t i = 0; i < 2; ++i) {
    assign_fixed(basis.r[i], fixed.r[i]);
    assign_fixed(basis.y[i], fixed.y[i]);
  }
  basis.flipped = fixed.flipped;
}

void gcd_with_cofactor(Number& gcd, Number& cofactor, const Number& a, const Number& b) {
  FixedBasis fixed;
  if (!try_fixed_width(fixed, a, b, 0))
    return mpz_gcdext(gcd.get_mpz_t(), cofactor.get_mpz_t(), nullptr, b.get_mpz_t(), a.get_mpz_t());
  assign_fixed(gcd, fixed.r[0]);
  assign_fixed(cofactor, fixed.y[0]);
}

}  // namespace touchstone::fast
