#include <map>
#include <set>

#include "impl/crypto/backend.hpp"
#include "impl/crypto/fast_vrf.hpp"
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
  RealBackend(std::uint64_t key_seed, std::size_t nodes, KeyPlan plan)
      : key_seed_(key_seed), nodes_(nodes), plan_(plan) {}

  Digest draw(NodeId node, ByteView input) override {
    const Digest name = draw_name(node, input);
    if (!draws_.contains(name)) draw_with_neighbours(node, input);
    return draws_.at(name);
  }
  Ticket prove(NodeId node, ByteView input) override { return {fast::vrf_prove(suite, vrf_key(node), input).pi}; }
  Signature sign(NodeId node, ByteView content) override { return {ed25519::sign(seed("sign", node), content)}; }
  std::optional<EphemeralSignature> sign(NodeId node, KeySlot slot, ByteView content) override {
    return ephemeral(node).sign(slot, content);
  }

  std::optional<Digest> verify(NodeId node, ByteView input, const Ticket& ticket) override {
    const auto [known, fresh] =
        verified_.try_emplace(hash({big_endian(node.value), big_endian(input.size()), input, ticket.bytes}));
    if (!fresh) return known->second;
    const auto beta = fast::vrf_verify(suite, {vrf_key(node).public_key(), input, ticket.bytes});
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

  static Digest draw_name(NodeId node, ByteView input) { return hash({big_endian(node.value), input}); }

  const fast::VrfKey& vrf_key(NodeId node) {
    const auto known = vrf_keys_.find(node);
    if (known != vrf_keys_.end()) return known->second;
    Digest secret = seed("vrf", node);
    const fast::VrfKey& key = vrf_keys_.try_emplace(node, secret).first->second;
    ed25519::wipe(secret);
    return key;
  }

  // Once a second node draws on an input, the others are likely to follow. Eight draws side by side cost as much as two
  // alone; the portable path has no such gain.
  void draw_with_neighbours(NodeId node, ByteView input) {
    constexpr std::size_t lanes = 8;
    const bool shared = !drawn_inputs_.insert(hash({input})).second && fast::chosen_path() == fast::CodePath::ifma;
    std::vector<NodeId> holders{node};
    for (NodeId next{node.value + 1}; shared && next.value < nodes_ && holders.size() < lanes; ++next)
      holders.push_back(next);
    std::vector<fast::VrfDraw> draws;
    for (const NodeId holder : holders) draws.push_back({&vrf_key(holder), input});
    const std::vector<Digest512> betas = fast::vrf_outputs(suite, draws);
    for (std::size_t k = 0; k < holders.size(); ++k) draws_[draw_name(holders[k], input)] = first_half(betas[k]);
  }

  EphemeralKeys& ephemeral(NodeId node) {
    return ephemeral_.try_emplace(node, seed("ephemeral", node), plan_).first->second;
  }

  std::uint64_t key_seed_;
  std::size_t nodes_;
  KeyPlan plan_;
  std::map<NodeId, fast::VrfKey> vrf_keys_;
  std::set<Digest> drawn_inputs_;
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
  return std::make_unique<RealBackend>(key_seed, nodes, plan);
}

}  // namespace touchstone
