#pragma once

#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/powers.hpp"

// Pietrzak's proof that y = x^(2^T). The prover shows the midpoint, and a random combination of the two halves is a
// claim of half the length. The proof is the floor(log2 T) midpoints.

namespace touchstone::reference::pietrzak {

template <class Group>
struct Claim {
  ElementOf<Group> x;
  ElementOf<Group> y;
  std::uint64_t iterations;
};

// An odd count first loses one squaring, which the verifier does too.
template <class Group>
Claim<Group> made_even(const Group& group, const Claim<Group>& claim) {
  return {square_repeatedly(group, claim.x, claim.iterations % 2), claim.y, claim.iterations - claim.iterations % 2};
}

template <class Group>
Claim<Group> halved(const Group& group, const Digest& context, const Claim<Group>& even,
                    const ElementOf<Group>& midpoint) {
  const Digest digest = sha256(
      {context, big_endian(even.iterations), group.encode(even.x), group.encode(even.y), group.encode(midpoint)});
  const Integer r = read_big_endian(ByteView(digest).first(16));
  return {group.multiply(raise(group, even.x, r), midpoint), group.multiply(raise(group, midpoint, r), even.y),
          even.iterations / 2};
}

template <class Group>
Bytes prove(const Group& group, const Digest& context, Claim<Group> claim) {
  Bytes proof;
  while (claim.iterations > 1) {
    claim = made_even(group, claim);
    const auto midpoint = square_repeatedly(group, claim.x, claim.iterations / 2);
    proof = concatenate({proof, group.encode(midpoint)});
    claim = halved(group, context, claim, midpoint);
  }
  return proof;
}

template <class Group>
bool verify(const Group& group, const Digest& context, Claim<Group> claim, ByteView proof) {
  for (; claim.iterations > 1; proof = proof.subspan(group.element_size())) {
    if (proof.size() < group.element_size()) return false;
    const auto midpoint = group.decode(proof.first(group.element_size()));
    if (!midpoint) return false;
    claim = halved(group, context, made_even(group, claim), *midpoint);
  }
  return proof.empty() && claim.y == group.multiply(claim.x, claim.x);
}

}  // namespace touchstone::reference::pietrzak
