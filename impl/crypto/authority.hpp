#pragma once

#include <set>
#include <unordered_map>

#include "impl/crypto/backend.hpp"
#include "impl/crypto/delay_functions.hpp"
#include "spec/model/assumptions.hpp"
#include "spec/model/message.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone {

// Holds all keys of a run and enforces their rules on either back end: a node reaches only its own secrets, an erased
// key signs nothing, and evidence that no holder of the key has made is an Overstep, wherever it turns up.
class Authority final : public Oracle {
 public:
  // `corrupt` must outlive the authority.
  Authority(CryptoKind kind, std::uint64_t key_seed, const Assumptions& assumptions, const NodeSet& corrupt);
  Authority(const Authority&) = delete;
  Authority& operator=(const Authority&) = delete;

  Keys& keys(NodeId node) { return holders_[node.value]; }
  void register_key(NodeId node, std::uint32_t key) { holders_[node.value].key = key; }
  void withhold_common_string(bool withheld) { common_string_withheld_ = withheld; }
  void treat_forgeries(Forgeries forgeries) { forgeries_ = forgeries; }
  void erase(NodeId node, KeySlot slot);
  void erase_before(NodeId node, Round round);
  void set_time(Time now) { delays_.set_time(now); }
  // Returns when the first evaluation of the puzzle ends.
  Time start_vdf(NodeId holder, const Puzzle& puzzle, Time end) {
    return delays_.start(draw(holder, puzzle.lottery), puzzle, end);
  }
  DelayFunctions& delays() { return delays_; }
  [[nodiscard]] bool has_shown_ticket(NodeId holder, ByteView lottery);
  // The evidence in a message that is counted is forgotten once all copies of it are dropped.
  void count_copy(const Message& message);
  void drop_copy(const Message& message);

  Digest draw(NodeId holder, ByteView input) override { return backend_->draw(holder, input); }
  std::optional<Digest> verify(NodeId holder, ByteView input, const Ticket& ticket) override;
  bool verify(NodeId signer, ByteView content, const Signature& signature) override;
  bool verify(NodeId signer, KeySlot slot, ByteView content, const EphemeralSignature& signature) override;
  bool verify(const Digest& draw, const Puzzle& puzzle, const DelayProof& proof) override {
    return delays_.verify(draw, puzzle, proof, forgeries_);
  }
  Digest common_string() override;
  std::uint32_t registered_key(NodeId node) override { return holders_.at(node.value).key; }
  Seats sortition(Stake stake, Stake total, Seats size, const Digest& draw) override;

 private:
  struct Holder final : Keys {
    Holder(Authority& owner, NodeId id) : authority(&owner), node(id) {}
    Digest draw(ByteView input) override { return authority->draw(node, input); }
    Ticket prove(ByteView input) override;
    Signature sign(ByteView content) override;
    std::optional<EphemeralSignature> sign_ephemeral(KeySlot slot, ByteView content) override;
    std::optional<DelayProof> solution(const Puzzle& puzzle) override {
      return authority->delays_.solution(draw(puzzle.lottery), puzzle);
    }
    [[nodiscard]] bool has(KeySlot slot) const { return slot.round >= erased_before && !erased.contains(slot); }

    Authority* authority;
    NodeId node;
    std::uint32_t key = 0;
    Round erased_before;
    std::set<KeySlot> erased;
  };

  void issue(const Bytes& evidence);
  [[nodiscard]] bool is_lawful(NodeId signer, const Bytes& evidence, bool key_exists = true) const;

  std::unique_ptr<Backend> backend_;
  DelayFunctions delays_;
  std::uint64_t key_seed_;
  bool common_string_withheld_ = false;
  Forgeries forgeries_ = Forgeries::overstep;
  KeyPlan plan_;
  bool secure_erasure_;
  const NodeSet& corrupt_;
  std::vector<Holder> holders_;
  std::unordered_map<std::uint64_t, std::uint32_t> issued_;  // By fingerprint: the copies counted.
};

}  // namespace touchstone
