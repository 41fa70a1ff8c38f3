#include "impl/crypto/fast_vdf.hpp"
#include "impl/crypto/vdf/form_group.hpp"
#include "impl/crypto/vdf/pietrzak_proofs.hpp"
#include "impl/crypto/vdf/primes.hpp"
#include "impl/crypto/vdf/residue_group.hpp"
#include "impl/crypto/vdf/wesolowski_proofs.hpp"

namespace touchstone::fast {
namespace {

// Calls `action` with the group, the element to start from, and the digest that every challenge binds.
template <class Action>
auto in_group_of(const VdfStatement& statement, CodePath path, const Action& action) {
  require_domain(statement);
  const auto& [scheme, kind, modulus, bits, input, iterations] = statement;
  const Digest seed = kind == VdfGroup::rsa
                          ? sha256({bytes_of("touchstone vdf rsa"), big_endian(modulus.size()), modulus, input})
                          : sha256({bytes_of("touchstone vdf class"), big_endian(bits), input});
  const Digest context =
      sha256({bytes_of(scheme == VdfScheme::pietrzak ? "pietrzak" : "wesolowski"), seed, big_endian(iterations)});
  if (kind == VdfGroup::rsa) {
    ResidueGroup group(modulus, path);
    return action(group, group.hashed(seed), context);
  }
  FormGroup group(discriminant_for(seed, bits, path));
  return action(group, group.generator(), context);
}

}  // namespace

VdfProof vdf_prove(const VdfStatement& statement, const Progress& progress, CodePath path) {
  require_affordable(statement.iterations);
  return in_group_of(statement, path, [&](auto& group, const auto& x, const Digest& context) {
    if (statement.scheme == VdfScheme::pietrzak)
      return prove_by_pietrzak(group, context, x, statement.iterations, progress);
    return prove_by_wesolowski(group, x, statement.iterations, progress,
                               [&](const Bytes& y) { return challenge_prime_for(sha256({context, y}), path); });
  });
}

bool vdf_verify(const VdfStatement& statement, const VdfProof& proof, CodePath path) {
  return in_group_of(statement, path, [&]<class Group>(Group& group, const auto& x, const Digest& context) {
    const auto y = group.decode(proof.y);
    if (!y) return false;
    if (statement.scheme == VdfScheme::pietrzak)
      return verify_by_pietrzak<Group>({group, context, x, *y, statement.iterations}, proof.proof);
    const auto pi = group.decode(proof.proof);
    if (!pi) return false;
    const Number prime = challenge_prime_for(sha256({context, proof.y}), path);
    return group.encode(output_claimed_by(group, x, statement.iterations, prime, *pi)) == proof.y;
  });
}

Bytes rsa_square(ByteView modulus, ByteView x, std::uint64_t iterations, const Progress& progress, CodePath path) {
  require_squaring_domain(modulus, x, iterations);
  static_assert(8 * max_modulus_bytes <= max_ring_bits);
  const Number n = number_from(modulus, ByteOrder::big);
  const auto ring = make_ring(n, path);
  Ring::Residue y = ring->residue_of(number_from(x, ByteOrder::big) % n);
  Evaluation(progress, iterations).square(*ring, y, iterations);
  return bytes_from(ring->value_of(y), modulus.size(), ByteOrder::big);
}

}  // namespace touchstone::fast
