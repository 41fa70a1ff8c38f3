#include "spec/crypto/ephemeral_keys.hpp"

#include <utility>

#include "spec/crypto/hash.hpp"

namespace touchstone {
namespace {

using ed25519::Seed;

// The prefixes keep a vouched root from passing for content.
Bytes as_content(ByteView content) { return concatenate({bytes_of("content"), content}); }
Bytes as_next_root(const Digest& root) { return concatenate({bytes_of("next root"), root}); }

std::size_t depth_of(KeyPlan plan, KeySlot slot) { return (slot.step.value - 1) / plan.stash.value; }

std::size_t size_at(KeyPlan plan, std::size_t depth) {
  return std::size_t{plan.stash.value} * (depth == 0 ? plan.rounds.value : 1);
}

// The key that the stash at `depth` contributes to a signature for the slot.
std::size_t position_at(KeyPlan plan, KeySlot slot, std::size_t depth) {
  const std::size_t size = plan.stash.value;
  const std::size_t offset = depth == depth_of(plan, slot) ? (slot.step.value - 1) % size : size - 1;
  return depth == 0 ? slot.round.value * size + offset : offset;
}

std::vector<std::optional<Seed>> derive_secrets(const Seed& source, std::size_t size) {
  std::vector<std::optional<Seed>> secrets;
  secrets.reserve(size);
  for (std::size_t i = 0; i < size; ++i) secrets.emplace_back(hash({bytes_of("stash"), source, big_endian(i)}));
  return secrets;
}

std::vector<Digest> public_keys(const std::vector<std::optional<Seed>>& secrets) {
  std::vector<Digest> keys;
  keys.reserve(secrets.size());
  for (const auto& secret : secrets) keys.push_back(ed25519::public_key(secret.value()));
  return keys;
}

Digest as_digest(ByteView bytes) {
  Digest digest{};
  std::ranges::copy(bytes, digest.begin());
  return digest;
}

}  // namespace

EphemeralKeys::Stash::Stash(const Seed& source, std::size_t size)
    : secrets(derive_secrets(source, size)), tree(public_keys(secrets)) {}

std::optional<Bytes> EphemeralKeys::Stash::sign(std::size_t position, ByteView content) const {
  const auto& secret = secrets[position];
  if (!secret) return std::nullopt;
  return concatenate({voucher, ed25519::public_key(*secret), tree.path(position), ed25519::sign(*secret, content)});
}

void EphemeralKeys::Stash::erase(std::size_t position) {
  auto& secret = secrets[position];
  if (secret) ed25519::wipe(*secret);
  secret.reset();
}

EphemeralKeys::EphemeralKeys(const Seed& master, KeyPlan plan) : plan_(plan), first_(master, size_at(plan, 0)) {}

std::optional<EphemeralKeys::Place> EphemeralKeys::find(KeySlot slot) {
  if (!plan_.covers(slot) || slot.round < erased_before_) return std::nullopt;
  Place place{&first_, position_at(plan_, slot, 0)};
  for (std::size_t depth = 1; depth <= depth_of(plan_, slot); ++depth) {
    std::vector<Stash>& cascade = cascades_[slot.round];
    if (cascade.size() < depth) {
      const auto& last_secret = place.stash->secrets[place.position];
      if (!last_secret) return std::nullopt;
      Stash next(*last_secret, size_at(plan_, depth));
      const Digest& root = next.tree.root();
      next.voucher = concatenate({place.stash->sign(place.position, as_next_root(root)).value(), root});
      cascade.push_back(std::move(next));
    }
    place = {&cascade[depth - 1], position_at(plan_, slot, depth)};
  }
  return place;
}

std::optional<EphemeralSignature> EphemeralKeys::sign(KeySlot slot, ByteView content) {
  const auto place = find(slot);
  auto bytes = place ? place->stash->sign(place->position, as_content(content)) : std::nullopt;
  if (!bytes) return std::nullopt;
  return EphemeralSignature{std::move(*bytes)};
}

void EphemeralKeys::erase(KeySlot slot) {
  find({slot.round, slot.step.next()});  // The last key of a stash must vouch for the next before it goes.
  if (const auto place = find(slot)) place->stash->erase(place->position);
}

void EphemeralKeys::erase_before(Round round) {
  for (; erased_before_ < std::min(round, plan_.rounds); ++erased_before_) {
    for (std::size_t i = 0; i < plan_.stash.value; ++i) {
      first_.erase(std::size_t{erased_before_.value} * plan_.stash.value + i);
      for (Stash& stash : cascades_[erased_before_]) stash.erase(i);
    }
    cascades_.erase(erased_before_);
  }
}

bool EphemeralKeys::verify(const Digest& root, KeyPlan plan, KeySlot slot, ByteView content,
                           const EphemeralSignature& signature) {
  if (!plan.covers(slot)) return false;
  ByteView rest = signature.bytes;
  const auto take = [&](std::size_t count) { return std::exchange(rest, rest.subspan(count)).first(count); };
  Digest trusted = root;
  for (std::size_t depth = 0; depth <= depth_of(plan, slot); ++depth) {
    const bool last = depth == depth_of(plan, slot);
    const std::size_t path_size = MerkleTree::path_size(size_at(plan, depth));
    if (rest.size() < sizeof(Digest) + path_size + ed25519::signature_size + (last ? 0 : sizeof(Digest))) return false;
    const Digest key = as_digest(take(sizeof(Digest)));
    if (MerkleTree::root_from(key, position_at(plan, slot, depth), take(path_size)) != trusted) return false;
    const ByteView claimed = take(ed25519::signature_size);
    if (!last) trusted = as_digest(take(sizeof(Digest)));
    if (!ed25519::verify(key, last ? as_content(content) : as_next_root(trusted), claimed)) return false;
  }
  return rest.empty();
}

}  // namespace touchstone
