// The reference brackets the distribution by rounding both ways. This rounds to nearest and bounds the error instead.

#include "impl/crypto/precise_sortition.hpp"

#include <numeric>
#include <optional>

#include "impl/crypto/vdf/number.hpp"

// After GMP's header, which it extends.
#include <mpfr.h>

namespace touchstone::fast {
namespace {

// The first term magnifies one rounding by the stake, and each later term adds five. Stakes are below 2^64, so fewer
// than 70 bits are lost.
constexpr unsigned lost_bits = 72;
constexpr unsigned digest_bits = 256;

struct Float {
  explicit Float(Word bits) { mpfr_init2(value, static_cast<mpfr_prec_t>(bits)); }
  Float(const Float&) = delete;
  Float& operator=(const Float&) = delete;
  ~Float() { mpfr_clear(value); }

  mpfr_t value;
};

std::optional<Seats> walk_with(Word bits, Word trials, Word wins, Word losses, const Number& draw) {
  Float term(bits);
  Float sum(bits);
  Float below(2 * bits);
  Float above(2 * bits);
  const Number scaled = draw << (bits - lost_bits);
  const auto scale = -static_cast<mpfr_exp_t>(bits - lost_bits);
  mpfr_set_z_2exp(below.value, Number(scaled - draw).get_mpz_t(), scale, MPFR_RNDN);
  mpfr_set_z_2exp(above.value, Number(scaled + draw).get_mpz_t(), scale, MPFR_RNDN);

  mpfr_set_ui(term.value, losses, MPFR_RNDN);
  mpfr_div_ui(term.value, term.value, wins + losses, MPFR_RNDN);
  mpfr_pow_ui(term.value, term.value, trials, MPFR_RNDN);
  mpfr_mul_z(term.value, term.value, Number((Number(1) << digest_bits) - 1).get_mpz_t(), MPFR_RNDN);
  mpfr_set(sum.value, term.value, MPFR_RNDN);
  Word seats = 0;
  while (mpfr_less_p(sum.value, below.value) != 0) {
    mpfr_mul_ui(term.value, term.value, trials - seats, MPFR_RNDN);
    mpfr_div_ui(term.value, term.value, ++seats, MPFR_RNDN);
    mpfr_mul_ui(term.value, term.value, wins, MPFR_RNDN);
    mpfr_div_ui(term.value, term.value, losses, MPFR_RNDN);
    mpfr_add(sum.value, sum.value, term.value, MPFR_RNDN);
  }
  // The true sum is a multiple of (wins + losses)^-trials. With this many bits, to be within the error is to be equal.
  const DoubleWord denominator_bits = wide_product(trials, static_cast<Word>(std::bit_width(wins + losses)));
  const bool near_is_equal = bits > denominator_bits + digest_bits + lost_bits + 2;
  return near_is_equal || mpfr_greater_p(sum.value, above.value) != 0 ? std::optional(Seats{seats}) : std::nullopt;
}

}  // namespace

Seats precise_sortition(Stake stake, Stake total, Seats size, const Digest& digest) {
  const Number draw = number_from(digest, ByteOrder::big);
  if (draw == 0 || size.value == 0) return {0};
  if (mpz_popcount(draw.get_mpz_t()) == digest_bits || size.value == total.value) return {stake.value};
  const Word common = std::gcd(size.value, total.value);
  for (Word bits = 384;; bits *= 2) {
    const auto seats = walk_with(bits, stake.value, size.value / common, (total.value - size.value) / common, draw);
    if (seats) return *seats;
  }
}

}  // namespace touchstone::fast
