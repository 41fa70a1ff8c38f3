#include "impl/crypto/fast_vdf.hpp"
#include "impl/crypto/vdf/form_group.hpp"
#include "impl/crypto/vdf/primes.hpp"
#include "impl/crypto/vdf/wesolowski_proofs.hpp"

namespace touchstone::fast {

Bytes chia_prove(const ChiaStatement& statement, const Progress& progress, CodePath path) {
  require_domain(statement);
  require_affordable(statement.iterations);
  FormGroup group(discriminant_for(statement.challenge, statement.bits, path));
  const auto x = group.decode(statement.x);
  if (!x) refuse_chia_start();
  const VdfProof proof = prove_by_wesolowski(group, *x, statement.iterations, progress, [&](const Bytes& y) {
    return challenge_prime_for(concatenate({statement.x, y}), path);
  });
  return concatenate({proof.y, proof.proof});
}

bool chia_verify(const ChiaStatement& statement, ByteView proof, std::uint64_t depth, Decoding decoding,
                 CodePath path) {
  require_domain(statement, depth);
  if (proof.size() != 2 * form_size + depth * chia_segment_size) return false;
  FormGroup group(discriminant_for(statement.challenge, statement.bits, path), decoding);
  auto x = group.decode(statement.x);
  const auto y = group.decode(proof.first(form_size));
  const auto pi = group.decode(proof.subspan(form_size, form_size));
  if (!x || !y || !pi) return false;

  Bytes encoded_x = group.encode(*x);
  std::uint64_t remaining = statement.iterations;
  for (ByteView rest = proof.subspan(2 * form_size); !rest.empty();
       rest = rest.first(rest.size() - chia_segment_size)) {
    const ByteView segment = rest.last(chia_segment_size);
    const std::uint64_t count = from_big_endian(segment.first(8));
    const Number prime = number_from(segment.subspan(8, challenge_prime_size), ByteOrder::big);
    const auto witness = group.decode(segment.last(form_size));
    if (count > remaining || bits_in(prime) != 8 * challenge_prime_size || !witness) return false;
    x = output_claimed_by(group, *x, count, prime, *witness);
    Bytes encoded_next = group.encode(*x);
    if (challenge_prime_for(concatenate({encoded_x, encoded_next}), path) != prime) return false;
    encoded_x = std::move(encoded_next);
    remaining -= count;
  }
  const Number prime = challenge_prime_for(concatenate({encoded_x, group.encode(*y)}), path);
  const QuadraticForm claimed = output_claimed_by(group, *x, remaining, prime, *pi);
  return claimed.a == y->a && claimed.b == y->b;
}

}  // namespace touchstone::fast
