#pragma once

#include <memory>

#include "spec/model/keys.hpp"

namespace touchstone {

enum class CryptoKind : std::uint8_t { ideal, real };

// What becomes of evidence that verifies, but that nobody could have made by then.
enum class Forgeries : std::uint8_t { overstep, are_invalid };
std::string_view name_of(CryptoKind kind);
// Throws InputError.
CryptoKind parse_crypto_kind(std::string_view name);

// Everyone's keys for one run, all derived from one seed. It computes; Authority says who may ask.
class Backend {
 public:
  virtual ~Backend() = default;

  virtual Digest draw(NodeId node, ByteView input) = 0;
  virtual Ticket prove(NodeId node, ByteView input) = 0;
  virtual Signature sign(NodeId node, ByteView content) = 0;
  virtual std::optional<EphemeralSignature> sign(NodeId node, KeySlot slot, ByteView content) = 0;

  virtual std::optional<Digest> verify(NodeId node, ByteView input, const Ticket& ticket) = 0;
  virtual bool verify(NodeId node, ByteView content, const Signature& signature) = 0;
  virtual bool verify(NodeId node, KeySlot slot, ByteView content, const EphemeralSignature& signature) = 0;

  virtual void erase(NodeId /*node*/, KeySlot /*slot*/) {}
  virtual void erase_before(NodeId /*node*/, Round /*round*/) {}
};

// One keyed hash stands in for each primitive.
std::unique_ptr<Backend> make_ideal_backend(std::uint64_t key_seed);

// ECVRF (ell2), Ed25519, and Merkle trees of Ed25519 keys. Throws InputError if the plan needs too many keys.
inline constexpr std::uint64_t max_real_ephemeral_keys = 1U << 24U;
std::unique_ptr<Backend> make_real_backend(std::uint64_t key_seed, std::size_t nodes, KeyPlan plan);

}  // namespace touchstone
