#include "impl/crypto/vdf/primes.hpp"

#include <algorithm>

#include "impl/crypto/vdf/ring.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::fast {
namespace {

// Products of the primes in each of some ranges. A gcd with each in turn costs less than the powers that it saves.
struct Sieve {
  Word least = 3UL * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41 * 43 * 47 * 53;
  Number small = primes_between(53, 750);
  Number medium = primes_between(750, 16'000);

  static Number primes_between(unsigned low, unsigned high) {
    Number below;
    Number all;
    mpz_primorial_ui(below.get_mpz_t(), low);
    mpz_primorial_ui(all.get_mpz_t(), high);
    return all / below;
  }
};

bool has_small_factor(const Number& n) {
  static const Sieve sieve;
  if (mpz_gcd_ui(nullptr, n.get_mpz_t(), sieve.least) != 1 || gcd(n, sieve.small) != 1) return true;
  return bits_in(n) > 512 && gcd(n, sieve.medium) != 1;
}

// Whether 2^n = 2, by windows of five bits. Every number that Baillie-PSW accepts passes this.
bool passes_fermat(const Number& n, CodePath path) {
  constexpr unsigned window = 5;
  const auto ring = make_ring(n, path);
  std::vector<Ring::Residue> powers;
  for (unsigned i = 0; i < 1U << window; ++i) powers.push_back(ring->residue_of(Number(1) << i));
  Ring::Residue x = powers[0];
  for (std::size_t index = bits_in(n) / window + 1; index-- > 0;) {
    ring->square(x, window);
    ring->multiply(x, powers[bits_at(n, index * window, window)]);
  }
  return ring->value_of(x) == 2;
}

bool is_prime(const Number& n, CodePath path) {
  if (bits_in(n) > 32 && has_small_factor(n)) return false;
  if (path == CodePath::ifma && bits_in(n) > 768 && !passes_fermat(n, path)) return false;
  return mpz_probab_prime_p(n.get_mpz_t(), 24) != 0;  // Baillie-PSW and no more.
}

// `low_ones` is set in each candidate's last byte, and so is the top bit of its first.
Number first_prime(ByteView seed, std::size_t bits, std::uint8_t low_ones, CodePath path) {
  Bytes counter(seed.begin(), seed.end());
  Bytes candidate(bits / 8);
  do {
    for (std::size_t filled = 0; filled < candidate.size(); filled += sizeof(Digest)) {
      for (std::size_t i = counter.size(); i > 0 && ++counter[i - 1] == 0;) --i;
      std::copy_n(sha256({counter}).begin(), std::min(sizeof(Digest), candidate.size() - filled), &candidate[filled]);
    }
    candidate.front() |= 0x80U;
    candidate.back() |= low_ones;
    Number n = number_from(candidate, ByteOrder::big);
    if (is_prime(n, path)) return n;
  } while (!std::ranges::equal(counter, seed));
  refuse_barren_seed(bits);
}

}  // namespace

Number discriminant_for(ByteView seed, std::size_t bits, CodePath path) {
  thread_local struct {
    Bytes seed;
    CodePath path;
    Number value;
  } last{};
  if (bits_in(last.value) != bits || last.path != path || !std::ranges::equal(last.seed, seed)) {
    last.value = -first_prime(seed, bits, 7, path);
    last.seed.assign(seed.begin(), seed.end());
    last.path = path;
  }
  return last.value;
}

Number challenge_prime_for(ByteView seed, CodePath path) {
  return first_prime(seed, 8 * challenge_prime_size, 1, path);
}

}  // namespace touchstone::fast
