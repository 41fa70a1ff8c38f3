// The squaring case of forms.cpp, with no allocation and almost no branch. With k = -c/b modulo a, the square's value
// at (x, y) is R^2 + y S, where R = a x + k y and S = (b R + c y)/a.

#include "impl/crypto/vdf/fixed_form.hpp"

#include <gmp.h>

#include "impl/crypto/vdf/lehmer.hpp"

namespace touchstone::fast {
namespace {

// If R and |y| are below 2^half_bits, and no coefficient is over `skew_bits` longer than a, then |S| < 2^298. So these
// fit five words, and the new coefficients fit nine.
constexpr int half_bits = 272;
constexpr int skew_bits = 24;
constexpr std::size_t half_size = 5;
constexpr std::size_t full_size = 9;

bool is_half_sized(const FixedInteger& x) {
  const Word sign = sign_of_word(x.back());
  Word excess = (x[half_size - 1] ^ sign) >> (half_bits % 64);
  for (std::size_t i = half_size; i < x.size(); ++i) excess |= x[i] ^ sign;
  return excess == 0;
}

template <std::size_t size>
TOUCHSTONE_INLINE void add_to(Word* sum, const Word* x) {
  Word carry = 0;
  TOUCHSTONE_UNROLL
  for (std::size_t i = 0; i < size; ++i) {
    Word word = 0;
    const bool first = __builtin_add_overflow(sum[i], x[i], &word);
    carry = (first ? 1U : 0U) + (__builtin_add_overflow(word, carry, &sum[i]) ? 1U : 0U);
  }
}

[[gnu::noinline]] FixedInteger product_of_halves(const FixedInteger& x, const FixedInteger& y) {
  FixedInteger product{};
  set_product<full_size, half_size, half_size>(product.data(), x, y);
  return product;
}

// r1 r2 + y s, where y and s are magnitudes and `sign` is that of their product.
[[gnu::noinline]] FixedInteger value_from(const FixedInteger& r1, const FixedInteger& r2, const FixedInteger& y,
                                          const FixedInteger& s, Word sign) {
  FixedInteger sum = product_of_halves(y, s);
  negate_if<full_size>(sign, sum);
  add_to<full_size>(sum.data(), product_of_halves(r1, r2).data());
  return sum;
}

// An exact quotient can be found from the low end, where only as many words matter as it has itself.
class ExactDivisor {
 public:
  // The lowest word of a must not be zero.
  explicit ExactDivisor(const FixedInteger& a) : twos_(std::countr_zero(a[0])), odd_(without_twos(a)) {
    inverse_ = 3 * odd_[0] ^ 2U;  // Right to five bits, and each round doubles that.
    for (int round = 0; round < 4; ++round) inverse_ *= 2 - odd_[0] * inverse_;
  }

  // (b r + c y)/a
  [[nodiscard, gnu::noinline]] FixedInteger quotient(const FixedForm& f, const FixedInteger& r,
                                                     const FixedInteger& y) const {
    constexpr std::size_t size = half_size + 1;
    FixedInteger sum{};
    FixedInteger other{};
    set_product<size, size, half_size>(sum.data(), f.b, r);
    set_product<size, size, size>(other.data(), f.c, y);
    add_to<size>(sum.data(), other.data());
    sum = without_twos(sum);
    peel<0>(sum);
    return sum;
  }

 private:
  [[nodiscard]] TOUCHSTONE_INLINE FixedInteger without_twos(const FixedInteger& x) const {
    FixedInteger result{};
    TOUCHSTONE_UNROLL
    for (std::size_t i = 0; i < half_size; ++i) result[i] = x[i] >> twos_ | x[i + 1] << 1U << (63 - twos_);
    return result;
  }

  // Replaces each word, from the lowest, by the quotient's.
  template <std::size_t i>
  TOUCHSTONE_INLINE void peel(FixedInteger& x) const {
    const Word digit = x[i] * inverse_;
    add_multiple<half_size - i>(&x[i], odd_.data(), digit, ~Word{0}, digit);
    x[i] = digit;
    if constexpr (i + 1 < half_size) peel<i + 1>(x);
  }

  int twos_;
  FixedInteger odd_;
  Word inverse_;
};

// c |cofactor| modulo a.
FixedInteger shift_from(const FixedForm& f, const FixedInteger& magnitude, int a_bits) {
  std::array<Word, 2 * full_size> product{};
  set_product<product.size(), full_size, full_size>(product.data(), f.c, magnitude);
  mp_size_t size = std::ssize(product);
  const mp_size_t a_size = (a_bits + 63) / 64;
  while (size > a_size && product[static_cast<std::size_t>(size - 1)] == 0) --size;
  std::array<Word, product.size()> quotient;
  FixedInteger remainder{};
  mpn_tdiv_qr(quotient.data(), remainder.data(), 0, product.data(), size, f.a.data(), a_size);
  return remainder;
}

// (a, -b, c) is the inverse, and the square of an inverse is the inverse of the square. So b can be kept positive.
TOUCHSTONE_INLINE void make_b_positive(FixedForm& f, Word& inverted) {
  const Word sign = sign_of_word(f.b[full_size - 1]);
  negate_if<full_size>(sign, f.b);
  inverted ^= sign;
}

// x -> x - q y, with q from the leading bits. This one step keeps a form close enough to reduced for the next squaring.
void shrink_b(FixedForm& f, Word& inverted) {
  make_b_positive(f, inverted);
  if (mpn_cmp(f.b.data(), f.a.data(), full_size) <= 0) return;
  const int position = bit_count(f.b) - 62;
  const Word a = word_at(f.a, position);
  if (a < Word{1} << 32U) return;
  const auto minus_q = -static_cast<SignedWord>((word_at(f.b, position) + a) / (2 * a));
  add_signed_multiple<full_size>(f.b, f.a, minus_q);
  add_signed_multiple<full_size>(f.c, f.b, minus_q);
  add_signed_multiple<full_size>(f.b, f.a, minus_q);
  make_b_positive(f, inverted);
}

bool square_once(FixedForm& f, Word& inverted) {
  const int a_bits = bit_count(f.a);
  const int c_bits = bit_count(f.c);
  if (std::max(a_bits, c_bits) > std::min(max_fixed_form_bits, a_bits + skew_bits) || f.a[0] == 0) return false;
  if (mpn_cmp(f.b.data(), f.a.data(), full_size) > 0) return false;

  FixedBasis basis;
  auto& [r, y, flipped] = basis;
  r = {f.a, f.b};
  if (!shorten_basis(basis, 0) || bit_count(r[0]) != 1) return false;
  // Now 1/b = y[0], whose magnitude is at most a. If it is positive, this finds -k, and y -> -y makes up for that.
  const Word mirrored = ~sign_of_word(y[0].back());
  negate_if<full_size>(~mirrored, y[0]);
  r = {f.a, shift_from(f, y[0], a_bits)};
  if (!shorten_basis(basis, static_cast<std::size_t>(a_bits + c_bits) / 4)) return false;
  if (!is_half_sized(r[0]) || !is_half_sized(y[0]) || !is_half_sized(y[1])) return false;

  const ExactDivisor divisor(f.a);
  std::array<FixedInteger, 2> s;
  std::array<Word, 2> y_sign;
  std::array<Word, 2> s_sign;
  for (std::size_t i = 0; i < 2; ++i) {
    negate_if<half_size + 1>(mirrored, y[i]);
    s[i] = divisor.quotient(f, r[i], y[i]);
    negate_if<half_size>(y_sign[i] = sign_of_word(y[i][half_size - 1]), y[i]);
    negate_if<half_size>(s_sign[i] = sign_of_word(s[i][half_size - 1]), s[i]);
  }

  // The shorter vector, which is the second, gives the new a. With d the determinant of the two, y0 S1 - y1 S0 = -d b,
  // and so the middle coefficient is 2 (R0 R1 + y0 S1) + d b. Taking the vectors in reverse order inverts it if d = 1.
  const Word negative_d = (flipped ? ~Word{0} : 0) ^ mirrored;
  negate_if<full_size>(negative_d, f.b);
  add_multiple<full_size>(f.b.data(), value_from(r[0], r[1], y[0], s[1], y_sign[0] ^ s_sign[1]).data(), 2);
  f.a = value_from(r[1], r[1], y[1], s[1], y_sign[1] ^ s_sign[1]);
  f.c = value_from(r[0], r[0], y[0], s[0], y_sign[0] ^ s_sign[0]);
  inverted ^= ~negative_d;
  shrink_b(f, inverted);
  return true;
}

}  // namespace

std::uint64_t square_fixed_form(FixedForm& f, std::uint64_t count) {
  Word inverted = 0;
  make_b_positive(f, inverted);
  f.b.back() = 0;
  std::uint64_t done = 0;
  while (done < count && square_once(f, inverted)) ++done;
  negate_if<std::tuple_size_v<FixedInteger>>(inverted, f.b);
  return done;
}

}  // namespace touchstone::fast
