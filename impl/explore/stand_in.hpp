#pragma once

#include <map>

#include "impl/explore/rows.hpp"
#include "spec/model/node.hpp"

namespace touchstone::search {

// Cryptography for a search, which never forges: all evidence is valid, and a ticket is its own outcome.
class OpenCrypto final : public Keys, public Oracle {
 public:
  explicit OpenCrypto(const Digest& outcome = {}) : outcome_(outcome) {}

  Digest draw(ByteView input) override;
  Ticket prove(ByteView /*input*/) override { return {{outcome_.begin(), outcome_.end()}}; }
  Signature sign(ByteView /*content*/) override { return {}; }
  std::optional<EphemeralSignature> sign_ephemeral(KeySlot slot, ByteView content) override;
  std::optional<DelayProof> solution(const Puzzle& puzzle) override;

  std::optional<Digest> verify(NodeId holder, ByteView input, const Ticket& ticket) override;
  bool verify(NodeId /*signer*/, ByteView /*content*/, const Signature& /*signature*/) override { return true; }
  bool verify(NodeId signer, KeySlot slot, ByteView content, const EphemeralSignature& signature) override;
  bool verify(const Digest& draw, const Puzzle& puzzle, const DelayProof& proof) override;
  Digest common_string() override;
  std::uint32_t registered_key(NodeId /*node*/) override { return 0; }
  Seats sortition(Stake stake, Stake total, Seats size, const Digest& draw) override;
  Digest draw(NodeId /*holder*/, ByteView /*input*/) override { return outcome_; }

 private:
  Digest outcome_;
};

// Writes down what a node does in one step. Whatever a search does not model throws std::logic_error.
class Recorder final : public Context {
 public:
  struct Timer {
    Time delay;
    TimerId id;
    friend bool operator==(const Timer&, const Timer&) = default;
  };

  // A node that is given no name may not ask for it.
  explicit Recorder(std::optional<NodeId> name = std::nullopt) : name_(name) {}
  [[nodiscard]] bool did_nothing() const { return sent.empty() && outputs.empty() && timers.empty(); }

  [[nodiscard]] NodeId self() const override;
  [[nodiscard]] Time now() const override;
  Keys& keys() override { return crypto_; }
  Verifier& verifier() override { return crypto_; }
  [[nodiscard]] const Message* fetch(const Digest& address) const override;
  void multicast(Message message) override { sent.push_back(std::move(message)); }
  // The search offers every message to every node anyway.
  void relay(const Message& /*message*/) override {}
  void decline() override { declined = true; }
  void set_timer(Time delay, TimerId timer) override { timers.push_back({delay, timer}); }
  void start_vdf(const Puzzle& puzzle, TimerId timer) override;
  void erase_key(KeySlot slot) override;
  void erase_keys_before(Round round) override;
  void sleep(Time duration) override;
  void output(Message message) override { outputs.push_back(std::move(message)); }

  std::vector<Message> sent;
  std::vector<Message> outputs;
  std::vector<Timer> timers;
  bool declined = false;

 private:
  std::optional<NodeId> name_;
  OpenCrypto crypto_;
};

// Numbers messages by their encoding.
class MessageTable {
 public:
  Id number(const Message& message);
  [[nodiscard]] const Message& operator[](Id id) const { return messages_[id]; }

 private:
  std::map<Bytes, Id> ids_;
  std::vector<Message> messages_;
};

}  // namespace touchstone::search
