#include "impl/crypto/authority.hpp"

#include <sodium.h>

#include "impl/crypto/fast_sortition.hpp"
#include "impl/crypto/fingerprint.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// Without this call libsodium gives the same results, with slower code.
void start_sodium() {
  static const bool started = sodium_init() >= 0;
  if (!started) throw std::runtime_error("libsodium could not start");
}

class EvidenceFinder final : public FieldVisitor {
 public:
  std::uint64_t number(Field /*field*/, std::uint64_t value, std::uint64_t /*max*/) override { return value; }
  bool presence(Field /*field*/, bool present) override { return present; }
  std::size_t length(Field /*field*/, std::size_t length) override { return length; }
  std::optional<Digest> digest(Field /*field*/, const Digest& /*value*/) override { return std::nullopt; }
  std::optional<Bytes> proof(Field /*field*/, const Bytes& value) override {
    fingerprints.push_back(fingerprint(value));
    return std::nullopt;
  }

  std::vector<std::uint64_t> fingerprints;
};

std::vector<std::uint64_t> evidence_in(const Message& message) {
  EvidenceFinder finder;
  message.show(finder);
  return std::move(finder.fingerprints);
}

}  // namespace

Authority::Authority(CryptoKind kind, std::uint64_t key_seed, const Assumptions& assumptions, const NodeSet& corrupt)
    : backend_(kind == CryptoKind::ideal
                   ? make_ideal_backend(key_seed)
                   : make_real_backend(key_seed, assumptions.stakes.size(), assumptions.ephemeral_keys)),
      delays_(kind, key_seed),
      key_seed_(key_seed),
      plan_(assumptions.ephemeral_keys),
      secure_erasure_(assumptions.secure_erasure),
      corrupt_(corrupt) {
  start_sodium();
  holders_.reserve(assumptions.stakes.size());
  for (NodeId node; node.value < assumptions.stakes.size(); ++node) holders_.emplace_back(*this, node);
}

Ticket Authority::Holder::prove(ByteView input) {
  Ticket ticket = authority->backend_->prove(node, input);
  authority->issue(ticket.bytes);
  return ticket;
}

Signature Authority::Holder::sign(ByteView content) {
  Signature signature = authority->backend_->sign(node, content);
  authority->issue(signature.bytes);
  return signature;
}

std::optional<EphemeralSignature> Authority::Holder::sign_ephemeral(KeySlot slot, ByteView content) {
  if (!authority->plan_.covers(slot) || !has(slot)) return std::nullopt;
  auto signature = authority->backend_->sign(node, slot, content);
  if (signature) authority->issue(signature->bytes);
  return signature;
}

void Authority::erase(NodeId node, KeySlot slot) {
  if (!secure_erasure_) return;
  holders_[node.value].erased.insert(slot);
  backend_->erase(node, slot);
}

void Authority::erase_before(NodeId node, Round round) {
  if (!secure_erasure_) return;
  Holder& holder = holders_[node.value];
  holder.erased_before = std::max(holder.erased_before, round);
  std::erase_if(holder.erased, [&](KeySlot slot) { return slot.round < round; });
  backend_->erase_before(node, round);
}

std::optional<Digest> Authority::verify(NodeId holder, ByteView input, const Ticket& ticket) {
  const auto output = holder.value < holders_.size() ? backend_->verify(holder, input, ticket) : std::nullopt;
  return output && is_lawful(holder, ticket.bytes) ? output : std::nullopt;
}

bool Authority::verify(NodeId signer, ByteView content, const Signature& signature) {
  const bool valid = signer.value < holders_.size() && backend_->verify(signer, content, signature);
  return valid && is_lawful(signer, signature.bytes);
}

bool Authority::verify(NodeId signer, KeySlot slot, ByteView content, const EphemeralSignature& signature) {
  const bool valid =
      signer.value < holders_.size() && plan_.covers(slot) && backend_->verify(signer, slot, content, signature);
  return valid && is_lawful(signer, signature.bytes, holders_[signer.value].has(slot));
}

Digest Authority::common_string() {
  if (common_string_withheld_) throw Overstep("the common string is drawn only after a static adversary has chosen");
  return hash({bytes_of("common string"), big_endian(key_seed_)});
}

Seats Authority::sortition(Stake stake, Stake total, Seats size, const Digest& draw) {
  return fast::sortition(stake, total, size, draw);
}

void Authority::issue(const Bytes& evidence) { issued_.try_emplace(fingerprint(evidence), 0); }

bool Authority::has_shown_ticket(NodeId holder, ByteView lottery) {
  return issued_.contains(fingerprint(backend_->prove(holder, lottery).bytes));
}

void Authority::count_copy(const Message& message) {
  for (const std::uint64_t print : evidence_in(message)) {
    if (const auto found = issued_.find(print); found != issued_.end()) ++found->second;
  }
}

void Authority::drop_copy(const Message& message) {
  for (const std::uint64_t print : evidence_in(message)) {
    if (const auto found = issued_.find(print); found != issued_.end() && --found->second == 0) issued_.erase(found);
  }
}

// A replayed trace brings the adversary's evidence ready-made, so what counts is that it could have made it.
bool Authority::is_lawful(NodeId signer, const Bytes& evidence, bool key_exists) const {
  if (issued_.contains(fingerprint(evidence)) || (corrupt_.contains(signer) && key_exists)) return true;
  if (forgeries_ == Forgeries::are_invalid) return false;
  if (!corrupt_.contains(signer)) throw Overstep("a ticket or signature of the honest node ", signer, " was forged");
  throw Overstep("node ", signer, " signed with a key that it had erased");
}

}  // namespace touchstone
