#include "impl/crypto/backend.hpp"
#include "spec/crypto/hash.hpp"

namespace touchstone {
namespace {

class IdealBackend final : public Backend {
 public:
  explicit IdealBackend(std::uint64_t key_seed) : key_seed_(key_seed) {}

  Digest draw(NodeId node, ByteView input) override { return keyed('v', node, {}, input); }
  Ticket prove(NodeId node, ByteView input) override { return {as_bytes(draw(node, input))}; }
  Signature sign(NodeId node, ByteView content) override { return {as_bytes(keyed('s', node, {}, content))}; }
  std::optional<EphemeralSignature> sign(NodeId node, KeySlot slot, ByteView content) override {
    return EphemeralSignature{as_bytes(keyed('e', node, slot, content))};
  }

  std::optional<Digest> verify(NodeId node, ByteView input, const Ticket& ticket) override {
    const Digest output = draw(node, input);
    return std::ranges::equal(output, ticket.bytes) ? std::optional(output) : std::nullopt;
  }
  bool verify(NodeId node, ByteView content, const Signature& signature) override {
    return signature == sign(node, content);
  }
  bool verify(NodeId node, KeySlot slot, ByteView content, const EphemeralSignature& signature) override {
    return signature == sign(node, slot, content);
  }

 private:
  static Bytes as_bytes(const Digest& digest) { return {digest.begin(), digest.end()}; }

  [[nodiscard]] Digest keyed(std::uint8_t purpose, NodeId node, KeySlot slot, ByteView content) const {
    return hash({big_endian(key_seed_), big_endian(std::uint64_t{purpose} << 32U | node.value),
                 big_endian(std::uint64_t{slot.round.value} << 32U | slot.step.value), content});
  }

  std::uint64_t key_seed_;
};

}  // namespace

std::unique_ptr<Backend> make_ideal_backend(std::uint64_t key_seed) { return std::make_unique<IdealBackend>(key_seed); }

}  // namespace touchstone
