#include "properties/crypto_suites.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/class_group.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/powers.hpp"
#include "spec/crypto/vdf/vdf.hpp"

namespace touchstone::properties {

Bytes draw_bytes(std::size_t size) { return expand({}, draw_size(0, std::size_t{1} << 62U), size); }

namespace {

void flip_a_bit(Bytes& bytes, std::size_t within) {
  const std::size_t bit = draw_size(0, 8 * within - 1);
  bytes[bit / 8] ^= static_cast<std::uint8_t>(1U << (bit % 8));
}

// Groups are small to be quick, yet large enough that no wrong proof holds by chance.
VdfStatement draw_small_statement() {
  VdfStatement statement;
  statement.scheme = draw(0, 1) == 0 ? VdfScheme::wesolowski : VdfScheme::pietrzak;
  statement.group = draw(0, 3) == 0 ? VdfGroup::class_group : VdfGroup::rsa;
  statement.modulus = draw_bytes(draw_size(min_vdf_modulus_bytes, 40));
  statement.modulus.front() |= 1U;
  statement.modulus.back() |= 1U;
  statement.bits = 8 * draw_size(12, 16);
  statement.input = draw_bytes(draw_size(0, 40));
  statement.iterations = draw_size(1, 600U >> draw_size(0, 7));
  return statement;
}

void only_the_proof_itself_verifies() {
  const VdfStatement statement = draw_small_statement();
  VdfProof proof = reference::vdf_prove(statement);
  RC_ASSERT(reference::vdf_verify(statement, proof));
  Bytes& changed = proof.proof.empty() || draw(0, 1) == 0 ? proof.y : proof.proof;
  flip_a_bit(changed, changed.size());
  RC_ASSERT(!reference::vdf_verify(statement, proof));
}

void a_form_has_one_encoding() {
  const std::size_t bits = 8 * draw_size(1, 24);
  const reference::ClassGroup group(reference::discriminant_from(draw_bytes(8), bits));
  const reference::Form form = reference::raise(group, {2, 1}, reference::read_big_endian(draw_bytes(bits / 16 + 1)));
  Bytes bytes = group.encode(form);
  RC_ASSERT(group.decode(bytes) == form);
  flip_a_bit(bytes, 3 * bits / 32 + 8);
  RC_ASSERT(group.decode(bytes) != form);
}

}  // namespace

void add_delay_proof_suites(Suites& suites) {
  suites["delay-proofs"] = [](Variant /*variant*/) {
    return rc::check("a proof verifies, and fails with any bit changed", only_the_proof_itself_verifies) &&
           rc::check("a form has exactly one encoding", a_form_has_one_encoding);
  };
}

}  // namespace touchstone::properties
