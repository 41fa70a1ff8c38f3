#include "spec/crypto/sortition.hpp"

#include <bit>
#include <numeric>
#include <optional>

#include "spec/crypto/integer.hpp"
#include "spec/model/errors.hpp"

// After GMP's header, which it extends.
#include <mpfr.h>

namespace touchstone {

void require_sortition_domain(Stake stake, Stake total, Seats size) {
  if (total == Stake{0}) throw InputError("the total stake must be above 0");
  if (stake > total) throw InputError("the stake, ", stake, ", is above the total, ", total);
  if (size.value > total.value) throw InputError("the size, ", size, ", is above the total stake, ", total);
  if (size > max_committee) throw InputError("the size, ", size, ", is above the limit of ", max_committee);
}

namespace reference {
namespace {

// Each of `trials` units of stake wins with probability win / (win + lose).
struct Binomial {
  std::uint64_t trials;
  std::uint64_t win;
  std::uint64_t lose;
};

Integer largest_digest() { return (Integer(1) << 256) - 1; }

class Real {
 public:
  explicit Real(mpfr_prec_t bits) { mpfr_init2(value_, bits); }
  Real(const Real&) = delete;
  Real& operator=(const Real&) = delete;
  ~Real() { mpfr_clear(value_); }
  mpfr_ptr operator*() { return value_; }

 private:
  mpfr_t value_;
};

// Every operation raises its result when its inputs rise. So rounding all of them up overstates the distribution
// function and can only understate the answer, and rounding down can only overstate it.
std::uint64_t rounded_walk(const Binomial& law, const Integer& digest, mpfr_prec_t bits, mpfr_rnd_t direction) {
  Real term(bits);  // P[X = j], scaled like the digest.
  Real sum(bits);
  mpfr_set_ui(*term, law.lose, direction);
  mpfr_div_ui(*term, *term, law.win + law.lose, direction);
  mpfr_pow_ui(*term, *term, law.trials, direction);
  mpfr_mul_z(*term, *term, largest_digest().get_mpz_t(), direction);
  mpfr_set(*sum, *term, direction);
  std::uint64_t j = 0;
  for (; j < law.trials && mpfr_cmp_z(*sum, digest.get_mpz_t()) < 0; ++j) {
    mpfr_mul_ui(*term, *term, law.trials - j, direction);
    mpfr_mul_ui(*term, *term, law.win, direction);
    mpfr_div_ui(*term, *term, j + 1, direction);
    mpfr_div_ui(*term, *term, law.lose, direction);
    mpfr_add(*sum, *sum, *term, direction);
  }
  return j;
}

// The same walk in integers, for a digest that lies exactly on a boundary.
std::uint64_t exact_walk(const Binomial& law, const Integer& digest) {
  Integer outcomes;
  Integer term;
  mpz_ui_pow_ui(outcomes.get_mpz_t(), law.win + law.lose, law.trials);
  mpz_ui_pow_ui(term.get_mpz_t(), law.lose, law.trials);
  const Integer target = digest * outcomes;
  term *= largest_digest();
  std::uint64_t j = 0;
  for (Integer sum = term; sum < target; ++j) {
    term = term * (law.trials - j) * law.win / (j + 1) / law.lose;
    sum += term;
  }
  return j;
}

}  // namespace

Seats sortition(Stake stake, Stake total, Seats size, const Digest& digest) {
  require_sortition_domain(stake, total, size);
  const Integer draw = read_big_endian(digest);
  if (draw == 0 || size == Seats{0}) return {0};
  if (draw == largest_digest() || size.value == total.value) return {stake.value};

  const std::uint64_t common = std::gcd(size.value, total.value);
  const Binomial law{stake.value, size.value / common, (total.value - size.value) / common};
  const Wide exact_bits = Wide{law.trials} * static_cast<Wide>(std::bit_width(law.win + law.lose));
  // 384 bits keep the rounding error below one unit of the digest, so that both walks end.
  for (mpfr_prec_t bits = 384; static_cast<Wide>(bits) < exact_bits; bits *= 2) {
    const std::uint64_t least = rounded_walk(law, draw, bits, MPFR_RNDU);
    if (least == rounded_walk(law, draw, bits, MPFR_RNDD)) return {least};
  }
  return {exact_walk(law, draw)};
}

}  // namespace reference
}  // namespace touchstone
