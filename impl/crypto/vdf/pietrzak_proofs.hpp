#pragma once

#include <map>

#include "impl/crypto/vdf/group_powers.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::fast {

// The claim y = x^(2^iterations), as Pietrzak's protocol halves it.
template <class Group>
struct Halving {
  using Element = ElementIn<Group>;

  // base^r factor
  Element combined(const Element& base, const Number& r, const Element& factor) {
    Element result = product_of_powers<Group>(group, {{base, r}});
    group.multiply(result, factor);
    return result;
  }

  // Returns the challenge.
  Number halve(const Element& midpoint, ByteView encoded_midpoint) {
    group.square(x, iterations % 2);
    iterations /= 2;
    const Digest digest =
        sha256({context, big_endian(2 * iterations), group.encode(x), group.encode(y), encoded_midpoint});
    Number r = number_from(ByteView(digest).first(16), ByteOrder::big);
    x = combined(x, r, midpoint);
    y = combined(midpoint, r, y);
    return r;
  }

  Group& group;
  Digest context;
  Element x;
  Element y;
  std::uint64_t iterations;
};

// For each of the first halvings, the i for which it needs its own x^(2^i): its midpoint, and two values for each that
// the next one needs. Those cost some 200 operations each, so later halvings square afresh.
inline std::vector<std::vector<std::uint64_t>> offsets_to_keep(std::uint64_t iterations) {
  const int levels = std::max(1, (static_cast<int>(std::bit_width(iterations)) - 8) / 2);
  std::vector<std::vector<std::uint64_t>> offsets(static_cast<std::size_t>(levels));
  for (std::size_t level = offsets.size(); level-- > 0;) {
    const std::uint64_t count = iterations >> level;
    offsets[level] = {count - count / 2};
    if (level + 1 == offsets.size()) continue;
    for (const std::uint64_t offset : offsets[level + 1])
      offsets[level].insert(offsets[level].end(), {offset + count % 2, offset + count - count / 2});
  }
  std::ranges::sort(offsets[0]);
  return offsets;
}

template <class Group>
VdfProof prove_by_pietrzak(Group& group, const Digest& context, const ElementIn<Group>& x, std::uint64_t iterations,
                           const Progress& progress) {
  Evaluation evaluation(progress, iterations);
  const auto offsets = offsets_to_keep(iterations);
  std::map<std::uint64_t, ElementIn<Group>> kept;
  Halving<Group> claim{group, context, x, x, iterations};
  std::uint64_t done = 0;
  for (const std::uint64_t offset : offsets[0]) {
    evaluation.square(group, claim.y, offset - done);
    done = offset;
    kept[offset] = claim.y;
  }
  evaluation.square(group, claim.y, iterations - done);

  VdfProof proof{group.encode(claim.y), {}};
  for (std::size_t level = 0; claim.iterations > 1; ++level) {
    const std::uint64_t odd = claim.iterations % 2;
    const std::uint64_t middle = claim.iterations / 2 + odd;
    ElementIn<Group> midpoint = level < offsets.size() ? kept.at(middle) : claim.x;
    if (level >= offsets.size()) group.square(midpoint, middle);
    const Bytes encoded = group.encode(midpoint);
    proof.proof.insert(proof.proof.end(), encoded.begin(), encoded.end());
    const Number r = claim.halve(midpoint, encoded);
    if (level + 1 >= offsets.size()) continue;
    std::map<std::uint64_t, ElementIn<Group>> next;
    for (const std::uint64_t offset : offsets[level + 1])
      next[offset] = claim.combined(kept.at(offset + odd), r, kept.at(offset + middle));
    kept = std::move(next);
  }
  return proof;
}

template <class Group>
bool verify_by_pietrzak(Halving<Group> claim, ByteView proof) {
  const std::size_t size = claim.group.encoded_size();
  if (proof.size() != size * static_cast<std::size_t>(std::bit_width(claim.iterations) - 1)) return false;
  for (; !proof.empty(); proof = proof.subspan(size)) {
    const auto midpoint = claim.group.decode(proof.first(size));
    if (!midpoint) return false;
    claim.halve(*midpoint, proof.first(size));
  }
  claim.group.square(claim.x, 1);
  return claim.group.encode(claim.x) == claim.group.encode(claim.y);
}

}  // namespace touchstone::fast
