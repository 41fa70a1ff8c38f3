#pragma once

#include "spec/model/fields.hpp"

// Cryptography as a node sees it. Public keys are common knowledge, so a node's id stands for them.

namespace touchstone {

using Ticket = Proof<struct TicketTag>;  // A VRF proof: the papers' unique signature.
using Signature = Proof<struct SignatureTag>;
using EphemeralSignature = Proof<struct EphemeralSignatureTag>;
using DelayProof = Proof<struct DelayProofTag>;  // A VDF's output with its proof.

inline constexpr std::uint64_t max_difficulty = std::uint64_t{1} << 32U;

// The input of a VDF: a node's VRF output for `lottery`, and then `payload`. So only that node can start on it, until
// it shows its ticket.
struct Puzzle {
  Bytes lottery;
  Bytes payload;
  std::uint64_t difficulty = 0;
};

// Names one ephemeral key. Steps count from 1.
struct KeySlot {
  Round round;
  Step step;
  friend auto operator<=>(const KeySlot&, const KeySlot&) = default;
};

// Which ephemeral keys a user has: `stash` steps of each round in advance, and the rest by cascade.
struct KeyPlan {
  Round rounds;
  Step stash;
  Step last_step;

  [[nodiscard]] bool covers(KeySlot slot) const {
    return slot.round < rounds && slot.step >= Step{1} && slot.step <= last_step;
  }
};

// One node's secrets.
class Keys {
 public:
  virtual ~Keys() = default;
  // The VRF's output alone, which is cheaper than its proof.
  virtual Digest draw(ByteView input) = 0;
  virtual Ticket prove(ByteView input) = 0;
  virtual Signature sign(ByteView content) = 0;
  // Nothing if the key is erased or outside the plan.
  virtual std::optional<EphemeralSignature> sign_ephemeral(KeySlot slot, ByteView content) = 0;
  // Nothing until an evaluation of the puzzle has finished.
  virtual std::optional<DelayProof> solution(const Puzzle& puzzle) = 0;
};

// What anyone can check.
class Verifier {
 public:
  virtual ~Verifier() = default;
  // The VRF's output, if the ticket is right.
  virtual std::optional<Digest> verify(NodeId holder, ByteView input, const Ticket& ticket) = 0;
  virtual bool verify(NodeId signer, ByteView content, const Signature& signature) = 0;
  virtual bool verify(NodeId signer, KeySlot slot, ByteView content, const EphemeralSignature& signature) = 0;
  virtual bool verify(const Digest& draw, const Puzzle& puzzle, const DelayProof& proof) = 0;
  // Fresh for each run. A static adversary does not get it before it has made its choices.
  virtual Digest common_string() = 0;
  // Which of its possible VRF keys a node has registered. Only a corrupt node has a reason to choose.
  virtual std::uint32_t registered_key(NodeId node) = 0;
  // Equal to reference::sortition.
  virtual Seats sortition(Stake stake, Stake total, Seats size, const Digest& draw) = 0;
};

// Sees every node's lottery result. Only observers get one.
class Oracle : public Verifier {
 public:
  virtual Digest draw(NodeId holder, ByteView input) = 0;
};

}  // namespace touchstone
