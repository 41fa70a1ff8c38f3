#include "spec/crypto/vdf/class_group.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/vdf.hpp"
#include "spec/crypto/vdf/wesolowski.hpp"

namespace touchstone::reference {
namespace {

// Unlike our own challenges, Chia's does not bind the count.
Integer chia_prime(const ClassGroup& group, const Form& x, const Form& y) {
  return challenge_prime(concatenate({group.encode(x), group.encode(y)}));
}

}  // namespace

Bytes chia_prove(const ChiaStatement& statement) {
  require_domain(statement);
  require_affordable(statement.iterations);
  const ClassGroup group(discriminant_from(statement.challenge, statement.bits));
  const auto x = group.decode(statement.x);
  if (!x) refuse_chia_start();
  const Form y = square_repeatedly(group, *x, statement.iterations);
  const Form pi = wesolowski::proof(group, *x, statement.iterations, chia_prime(group, *x, y));
  return concatenate({group.encode(y), group.encode(pi)});
}

bool chia_verify(const ChiaStatement& statement, ByteView proof, std::uint64_t depth, Decoding decoding) {
  require_domain(statement, depth);
  if (proof.size() != 2 * form_size + depth * chia_segment_size) return false;
  const ClassGroup group(discriminant_from(statement.challenge, statement.bits), decoding);
  auto x = group.decode(statement.x);
  const auto y = group.decode(proof.first(form_size));
  const auto pi = group.decode(proof.subspan(form_size, form_size));
  if (!x || !y || !pi) return false;

  // A segment gives its prime in place of its output, which the verifier works out and then holds to that prime.
  std::uint64_t left = statement.iterations;
  while (depth-- > 0) {
    const ByteView segment = proof.subspan(2 * form_size + depth * chia_segment_size, chia_segment_size);
    const std::uint64_t iterations = from_big_endian(segment.first(8));
    const Integer prime = read_big_endian(segment.subspan(8, challenge_prime_size));
    const auto segment_pi = group.decode(segment.last(form_size));
    if (iterations > left || prime == 0 || !segment_pi) return false;
    const Form next = wesolowski::implied_output(group, *x, iterations, prime, *segment_pi);
    if (chia_prime(group, *x, next) != prime) return false;
    x = next;
    left -= iterations;
  }
  return wesolowski::implied_output(group, *x, left, chia_prime(group, *x, *y), *pi) == *y;
}

}  // namespace touchstone::reference
