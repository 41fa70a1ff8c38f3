#include "spec/crypto/vdf/vdf.hpp"

#include "spec/crypto/vdf/class_group.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/pietrzak.hpp"
#include "spec/crypto/vdf/rsa_group.hpp"
#include "spec/crypto/vdf/wesolowski.hpp"

namespace touchstone::reference {
namespace {

// The group and the input decide where the squaring starts, so y does not depend on the scheme.
Digest start_seed(const VdfStatement& statement) {
  if (statement.group == VdfGroup::class_group)
    return sha256({bytes_of("touchstone vdf class"), big_endian(statement.bits), statement.input});
  return sha256(
      {bytes_of("touchstone vdf rsa"), big_endian(statement.modulus.size()), statement.modulus, statement.input});
}

// Every challenge hashes this.
Digest context_of(const VdfStatement& statement) {
  const std::string_view scheme = statement.scheme == VdfScheme::wesolowski ? "wesolowski" : "pietrzak";
  return sha256({bytes_of(scheme), start_seed(statement), big_endian(statement.iterations)});
}

// In a class group the input picks the discriminant, as in Chia.
template <class Action>
auto with_group_and_start(const VdfStatement& statement, const Action& action) {
  require_domain(statement);
  if (statement.group == VdfGroup::class_group)
    return action(ClassGroup(discriminant_from(start_seed(statement), statement.bits)), Form{2, 1});
  const RsaGroup group(statement.modulus);
  return action(group, group.hash_to_element(start_seed(statement)));
}

}  // namespace

VdfProof vdf_prove(const VdfStatement& statement) {
  require_affordable(statement.iterations);
  return with_group_and_start(statement, [&](const auto& group, const auto& x) -> VdfProof {
    const Digest context = context_of(statement);
    const auto y = square_repeatedly(group, x, statement.iterations);
    if (statement.scheme == VdfScheme::pietrzak)
      return {group.encode(y), pietrzak::prove(group, context, {x, y, statement.iterations})};
    const Integer prime = challenge_prime(sha256({context, group.encode(y)}));
    return {group.encode(y), group.encode(wesolowski::proof(group, x, statement.iterations, prime))};
  });
}

bool vdf_verify(const VdfStatement& statement, const VdfProof& proof) {
  return with_group_and_start(statement, [&](const auto& group, const auto& x) {
    const Digest context = context_of(statement);
    const auto y = group.decode(proof.y);
    if (!y) return false;
    if (statement.scheme == VdfScheme::pietrzak)
      return pietrzak::verify(group, context, {x, *y, statement.iterations}, proof.proof);
    const auto pi = group.decode(proof.proof);
    const Integer prime = challenge_prime(sha256({context, proof.y}));
    return pi && wesolowski::implied_output(group, x, statement.iterations, prime, *pi) == *y;
  });
}

}  // namespace touchstone::reference
