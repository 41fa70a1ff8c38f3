#pragma once

#include <functional>

#include "spec/model/node.hpp"

namespace touchstone::testing {

// What is wrong with a node, seen from outside.
struct Defect {
  std::function<bool(const Event&)> misses = [](const Event&) { return false; };
  std::function<Message(const Message&)> sends = [](const Message& message) { return message; };
  std::function<std::optional<Message>(const Message&, NodeId)> outputs = [](const Message& message, NodeId) {
    return message;
  };
  std::function<Time(Time, TimerId)> waits = [](Time delay, TimerId) { return delay; };
  std::int64_t oversleeps = 1;
  Time clock_error{};
  bool relays = true;
  bool erases_keys = true;
  bool checks_signatures = true;
  bool has_one_lottery = false;  // Its VRF ignores its input.
};

template <class Kind>
Defect deaf_to(bool (*unheard)(const Kind&, NodeId from)) {
  return {.misses = [=](const Event& event) {
    const auto* received = std::get_if<Received>(&event);
    return received != nullptr && received->message.as<Kind>() != nullptr &&
           unheard(*received->message.as<Kind>(), received->from);
  }};
}

inline Defect ignoring_inputs() {
  return {.misses = [](const Event& event) { return std::holds_alternative<Input>(event); }};
}

// A correct node behind a faulty context.
class BrokenNode final : private Context, private Keys, private Verifier {
 public:
  BrokenNode(Node node, const Defect& defect) : node_(std::move(node)), defect_(&defect) {}

  void step(const Event& event, Context& context) {
    world_ = &context;
    if (!defect_->misses(event)) node_.step(event, *this);
  }

 private:
  [[nodiscard]] NodeId self() const override { return world_->self(); }
  [[nodiscard]] Time now() const override { return world_->now() + defect_->clock_error; }
  [[nodiscard]] const Message* fetch(const Digest& address) const override { return world_->fetch(address); }
  Keys& keys() override { return *this; }
  Verifier& verifier() override { return *this; }
  void multicast(Message message) override { world_->multicast(defect_->sends(message)); }
  void relay(const Message& message) override {
    if (defect_->relays) world_->relay(message);
  }
  void decline() override { world_->decline(); }
  void set_timer(Time delay, TimerId timer) override { world_->set_timer(defect_->waits(delay, timer), timer); }
  void start_vdf(const Puzzle& puzzle, TimerId timer) override { world_->start_vdf(puzzle, timer); }
  void erase_key(KeySlot slot) override {
    if (defect_->erases_keys) world_->erase_key(slot);
  }
  void erase_keys_before(Round round) override { world_->erase_keys_before(round); }
  void sleep(Time duration) override { world_->sleep(defect_->oversleeps * duration); }
  void output(Message message) override {
    if (auto changed = defect_->outputs(message, self())) world_->output(std::move(*changed));
  }

  [[nodiscard]] ByteView lottery(ByteView input) const { return defect_->has_one_lottery ? ByteView() : input; }
  Digest draw(ByteView input) override { return world_->keys().draw(lottery(input)); }
  Ticket prove(ByteView input) override { return world_->keys().prove(lottery(input)); }
  Signature sign(ByteView content) override { return world_->keys().sign(content); }
  std::optional<EphemeralSignature> sign_ephemeral(KeySlot slot, ByteView content) override {
    return world_->keys().sign_ephemeral(slot, content);
  }
  std::optional<DelayProof> solution(const Puzzle& puzzle) override { return world_->keys().solution(puzzle); }

  std::optional<Digest> verify(NodeId holder, ByteView input, const Ticket& ticket) override {
    return world_->verifier().verify(holder, lottery(input), ticket);
  }
  bool verify(NodeId signer, ByteView content, const Signature& signature) override {
    return !defect_->checks_signatures || world_->verifier().verify(signer, content, signature);
  }
  bool verify(NodeId signer, KeySlot slot, ByteView content, const EphemeralSignature& signature) override {
    return !defect_->checks_signatures || world_->verifier().verify(signer, slot, content, signature);
  }
  bool verify(const Digest& draw, const Puzzle& puzzle, const DelayProof& proof) override {
    return !defect_->checks_signatures || world_->verifier().verify(draw, puzzle, proof);
  }
  Digest common_string() override { return world_->verifier().common_string(); }
  std::uint32_t registered_key(NodeId node) override { return world_->verifier().registered_key(node); }
  Seats sortition(Stake stake, Stake total, Seats size, const Digest& draw) override {
    return world_->verifier().sortition(stake, total, size, draw);
  }

  Node node_;
  const Defect* defect_;
  Context* world_ = nullptr;
};

}  // namespace touchstone::testing
