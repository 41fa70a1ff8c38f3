#include <map>

#include "impl/crypto/backend.hpp"
#include "spec/crypto/ecvrf.hpp"
#include "spec/crypto/ephemeral_keys.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr VrfSuite suite = VrfSuite::ell2;

Digest first_half(const Digest512& beta) {
  Digest half{};
  std::copy_n(beta.begin(), half.size(), half.begin());
  return half;
}

// Keys are made on first use, and VRF results are remembered, because nodes and the observer ask for the same ones.
class RealBackend final : public Backend {
 public:
  RealBackend(std::uint64_t key_seed, KeyPlan plan) : key_seed_(key_seed), plan_(plan) {}

  Digest draw(NodeId node, ByteView input) override {
    const auto [known, fresh] = draws_.try_emplace(hash({big_endian(node.value), input}));
    if (fresh) known->second = first_half(reference::vrf_output(suite, seed("vrf", node), input));
    return known->second;
  }
  Ticket prove(NodeId node, ByteView input) override {
    return {reference::vrf_prove(suite, seed("vrf", node), input).pi};
  }
  Signature sign(NodeId node, ByteView content) override { return {ed25519::sign(seed("sign", node), content)}; }
  std::optional<EphemeralSignature> sign(NodeId node, KeySlot slot, ByteView content) override {
    return ephemeral(node).sign(slot, content);
  }

  std::optional<Digest> verify(NodeId node, ByteView input, const Ticket& ticket) override {
    const auto [known, fresh] =
        verified_.try_emplace(hash({big_endian(node.value), big_endian(input.size()), input, ticket.bytes}));
    if (!fresh) return known->second;
    const auto beta = reference::vrf_verify(suite, ed25519::public_key(seed("vrf", node)), input, ticket.bytes);
    if (beta) known->second = first_half(*beta);
    return known->second;
  }
  bool verify(NodeId node, ByteView content, const Signature& signature) override {
    return ed25519::verify(ed25519::public_key(seed("sign", node)), content, signature.bytes);
  }
  bool verify(NodeId node, KeySlot slot, ByteView content, const EphemeralSignature& signature) override {
    return EphemeralKeys::verify(ephemeral(node).root(), plan_, slot, content, signature);
  }

  void erase(NodeId node, KeySlot slot) override { ephemeral(node).erase(slot); }
  void erase_before(NodeId node, Round round) override { ephemeral(node).erase_before(round); }

 private:
  [[nodiscard]] Digest seed(std::string_view purpose, NodeId node) const {
    return hash({big_endian(key_seed_), big_endian(node.value), bytes_of(purpose)});
  }

  EphemeralKeys& ephemeral(NodeId node) {
    return ephemeral_.try_emplace(node, seed("ephemeral", node), plan_).first->second;
  }

  std::uint64_t key_seed_;
  KeyPlan plan_;
  std::map<Digest, Digest> draws_;
  std::map<Digest, std::optional<Digest>> verified_;
  std::map<NodeId, EphemeralKeys> ephemeral_;
};

}  // namespace

std::unique_ptr<Backend> make_real_backend(std::uint64_t key_seed, std::size_t nodes, KeyPlan plan) {
  const std::uint64_t keys = nodes * plan.rounds.value * plan.stash.value;
  if (keys > max_real_ephemeral_keys) {
    throw InputError("real cryptography would need ", keys, " ephemeral keys, and the limit is ",
                     max_real_ephemeral_keys, "; use fewer rounds, or --crypto ideal");
  }
  return std::make_unique<RealBackend>(key_seed, plan);
}

}  // namespace touchstone
