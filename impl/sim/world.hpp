#pragma once

#include "impl/crypto/authority.hpp"
#include "impl/sim/casting.hpp"
#include "impl/sim/network.hpp"

namespace touchstone {

// The honest nodes of one run, their network and their observer. It is the context of whichever node is stepping.
class World final : private Context {
 public:
  // `story` and `casting` may be null.
  World(const Instance& protocol, CryptoKind crypto, std::uint64_t key_seed, Story* story, Casting* casting = nullptr);

  void start_nodes();
  // One batch of what is due now, in the order of Agenda::Tick. False if there is none.
  bool run_wave();
  void give(NodeId node, const Message& input);
  void take_offline(NodeId node);
  // Puts a roster into effect, if one begins now.
  void apply_roster();
  void set_lag(NodeId node, Time lag) { lags_[node.value] = lag; }
  void set_clock(NodeId node, Time offset);
  // For a model that forgets messages. The evidence in one is forgotten with its last copy.
  void remember(const Message& message);
  void forget_old_messages();
  [[nodiscard]] bool has_started(NodeId node) const { return started_nodes_.contains(node); }

  [[nodiscard]] const Node& node(NodeId id) const { return nodes_[id.value]; }
  [[nodiscard]] std::vector<std::pair<Time, TimerId>> timers_of(NodeId node) const;
  [[nodiscard]] const NodeSet& asleep() const { return asleep_; }
  [[nodiscard]] std::uint64_t events() const { return events_; }
  [[nodiscard]] std::uint64_t digest() const { return digest_; }
  // Only if there is a story.
  void tell(const Happening::What& what);

  const Instance& instance;
  Time time;
  bool started = false;
  NodeSet corrupt;
  std::map<Time, NodeSet> rosters;  // Those still to come.
  Agenda agenda;
  Authority authority;
  Network network;
  std::unique_ptr<Observer> observer;
  Story* const story;
  std::vector<Happening::Output> fresh_outputs;  // Since the adversary last looked.

 private:
  struct Backlog {
    std::vector<PostId> posts;
    std::vector<TimerId> timers;
  };

  void step(NodeId node, const Event& event, std::uint64_t detail);
  void deliver(PostId id, Post& post, NodeId node);
  void time_out(NodeId node, TimerId timer);
  void start(NodeId node);
  void wake(NodeId node, std::vector<Agenda::Delivery>& deliveries);

  [[nodiscard]] NodeId self() const override { return stepping_; }
  [[nodiscard]] Time now() const override { return time + clock_offsets_[stepping_.value]; }
  [[nodiscard]] const Message* fetch(const Digest& address) const override { return network.fetch(address); }
  Keys& keys() override { return authority.keys(stepping_); }
  Verifier& verifier() override { return authority; }
  void multicast(Message message) override;
  void relay(const Message& message) override;
  void decline() override { declined_ = true; }
  void set_timer(Time delay, TimerId timer) override;
  void start_vdf(const Puzzle& puzzle, TimerId timer) override;
  void erase_key(KeySlot slot) override;
  void erase_keys_before(Round round) override { authority.erase_before(stepping_, round); }
  void sleep(Time duration) override;
  void output(Message message) override;

  std::vector<Node> nodes_;
  NodeId stepping_;
  bool declined_ = false;
  std::vector<Time> clock_offsets_;
  std::vector<Time> lags_;
  NodeSet started_nodes_;
  NodeSet asleep_;
  std::map<NodeId, Backlog> backlogs_;  // Of those asleep who will wake.
  Agenda::Tick wave_;
  std::uint64_t events_ = 0;
  std::uint64_t digest_ = 0;
};

}  // namespace touchstone
