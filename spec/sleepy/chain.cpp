#include "spec/sleepy/chain.hpp"

#include "spec/crypto/hash.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::sleepy {
namespace {

// Filled in from the oldest unchecked block up, since recursion could be as deep as a private chain is long.
struct Judgement {
  mutable std::optional<const Chain*> chain;
};

std::optional<const Chain*>& judgement_of(const Shared<Block>& block) {
  return block.checked({}, [] { return Judgement{}; }).chain;
}

bool may_follow(const Chain& parent, const Block& block, const Lottery& lottery, Verifier& verifier) {
  return block.body.time > parent.time() && lottery.admits(block.body, verifier) &&
         verifier.verify(block.body.leader, encode(block.body), block.signature);
}

}  // namespace

const Chain& Chain::genesis() {
  static const Chain chain{.confirmed = &chain};
  return chain;
}

bool Chain::extends(const Chain& prefix) const {
  if (prefix.length == 0) return true;
  const Chain* part = this;
  while (part->length > prefix.length) part = part->parent;
  return part->hash == prefix.hash;
}

const Digest& hash_of(const Shared<Block>& block) {
  return block.checked({}, [&] { return hash({encode(*block)}); });
}

const Chain& extend(const Chain& parent, const Shared<Block>& block, const Rules& rules) {
  return block.checked({}, [&] {
    const Chain* confirmed = &parent;
    for (std::uint64_t cut = 1; cut < rules.depth && confirmed->parent != nullptr; ++cut) confirmed = confirmed->parent;
    return Chain{&parent, &block->body, hash_of(block), parent.length + 1, confirmed};
  });
}

const Chain* validate(const Shared<Block>& block, const Rules& rules, const Lottery& lottery, Context& context) {
  if (const auto known = judgement_of(block)) return *known;
  std::vector<Shared<Block>> unchecked{block};
  const Chain* chain = &Chain::genesis();
  while (unchecked.back()->body.parent != Chain::genesis().hash) {
    const Message* parent = context.fetch(unchecked.back()->body.parent);
    if (parent == nullptr) return nullptr;
    auto earlier = Shared<Block>::from(*parent).value();
    if (const auto known = judgement_of(earlier)) {
      chain = *known;
      break;
    }
    unchecked.push_back(std::move(earlier));
  }
  for (; !unchecked.empty(); unchecked.pop_back()) {
    const bool valid = chain != nullptr && may_follow(*chain, *unchecked.back(), lottery, context.verifier());
    chain = valid ? &extend(*chain, unchecked.back(), rules) : nullptr;
    judgement_of(unchecked.back()) = chain;
  }
  return chain;
}

}  // namespace touchstone::sleepy
