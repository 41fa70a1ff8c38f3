#pragma once

#include <memory>
#include <variant>

#include "spec/model/keys.hpp"
#include "spec/model/message.hpp"

namespace touchstone {

using TimerId = std::uint64_t;

struct Start {};
struct Received {
  NodeId from;  // Authentic only where the network has no gossip.
  const Message& message;
};
struct Timeout {
  TimerId timer;
};
struct Input {
  const Message& message;
};
// Comes after the messages that the node slept through, and before its overdue timeouts.
struct Wake {};

using Event = std::variant<Start, Received, Timeout, Input, Wake>;

// Everything that a node can see or do during one step.
class Context {
 public:
  virtual ~Context() = default;
  [[nodiscard]] virtual NodeId self() const = 0;
  // The node's own clock.
  [[nodiscard]] virtual Time now() const = 0;
  virtual Keys& keys() = 0;
  virtual Verifier& verifier() = 0;

  // The message on the network with this address, or null. This is how a chain travels without being copied: its
  // last block is sent, and brings with it the blocks that it names.
  [[nodiscard]] virtual const Message* fetch(const Digest& address) const = 0;

  // To every node, this one included.
  virtual void multicast(Message message) = 0;
  // Passes on a received message, or a part of one, of a kind that gossip does not spread by itself.
  virtual void relay(const Message& message) = 0;
  // Has no room for the message that it is being given, which then counts as not received.
  virtual void decline() = 0;
  virtual void set_timer(Time delay, TimerId timer) = 0;
  // The timer goes off when Keys::solution has the result.
  virtual void start_vdf(const Puzzle& puzzle, TimerId timer) = 0;
  virtual void erase_key(KeySlot slot) = 0;
  virtual void erase_keys_before(Round round) = 0;
  virtual void sleep(Time duration) = 0;
  virtual void output(Message message) = 0;
  // The paper would allow another message of this kind than the one that the node is about to send.
  virtual void leaves_choice(std::string_view /*kind*/) {}
};

// Any copyable state machine with `void step(const Event&, Context&)`. A copy is an independent twin.
class Node {
 public:
  template <class Machine>
  static Node of(Machine machine) {
    return Node(std::make_unique<Holding<Machine>>(std::move(machine)));
  }
  Node(const Node& other) : machine_(other.machine_->copy()) {}
  Node& operator=(const Node& other) { return *this = Node(other); }
  Node(Node&&) noexcept = default;
  Node& operator=(Node&&) noexcept = default;
  ~Node() = default;

  void step(const Event& event, Context& context) { machine_->step(event, context); }

 private:
  struct Holder {
    virtual ~Holder() = default;
    virtual void step(const Event& event, Context& context) = 0;
    [[nodiscard]] virtual std::unique_ptr<Holder> copy() const = 0;
  };

  template <class Machine>
  struct Holding final : Holder {
    explicit Holding(Machine value) : machine(std::move(value)) {}
    void step(const Event& event, Context& context) override { machine.step(event, context); }
    [[nodiscard]] std::unique_ptr<Holder> copy() const override { return std::make_unique<Holding>(machine); }
    Machine machine;
  };

  explicit Node(std::unique_ptr<Holder> machine) : machine_(std::move(machine)) {}
  std::unique_ptr<Holder> machine_;
};

}  // namespace touchstone
