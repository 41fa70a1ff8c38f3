#include "spec/crypto/vdf/hash_prime.hpp"

#include <algorithm>

#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::reference {
namespace {

void increment(Bytes& counter) {
  for (auto byte = counter.rbegin(); byte != counter.rend(); ++byte) {
    if (++*byte != 0) return;
  }
}

}  // namespace

Integer hash_prime(ByteView seed, std::size_t bits, std::initializer_list<std::size_t> ones) {
  // From GMP 6.2 on, up to 24 repetitions mean exactly the Baillie-PSW test.
  constexpr int repetitions = 24;
  Bytes counter(seed.begin(), seed.end());
  do {
    Bytes stream;
    while (stream.size() < bits / 8) {
      increment(counter);
      stream = concatenate({stream, sha256({counter})});
    }
    Integer candidate = read_big_endian(ByteView(stream).first(bits / 8)) | 1;
    for (const std::size_t bit : ones) candidate |= Integer(1) << bit;
    if (mpz_probab_prime_p(candidate.get_mpz_t(), repetitions) != 0) return candidate;
  } while (!std::ranges::equal(counter, seed));
  refuse_barren_seed(bits);
}

}  // namespace touchstone::reference
