#pragma once

#include <functional>

#include "impl/sim/network.hpp"

namespace touchstone {

class World;

// What the adversary gets with a node that it corrupts.
struct Captive {
  NodeId id;
  Node node;
  bool started;
  std::vector<std::pair<Time, TimerId>> timers;
  std::optional<Message> last_input;
};

// All that an adversary can see and do. A move that the model forbids throws Overstep.
class Powers {
 public:
  explicit Powers(World& world);

  [[nodiscard]] Time now() const;
  [[nodiscard]] std::uint32_t wave() const { return wave_; }
  // Whether the nodes have had their start event. Before it, inputs are initial values.
  [[nodiscard]] bool started() const;
  // Whether nothing more is due at this tick.
  [[nodiscard]] bool quiet() const;
  [[nodiscard]] const Instance& instance() const;
  [[nodiscard]] const Assumptions& assumptions() const { return assumptions_; }
  [[nodiscard]] const NodeSet& honest() const { return honest_; }
  [[nodiscard]] const NodeSet& asleep() const;
  [[nodiscard]] const NodeSet& reach(NodeId node) const;
  [[nodiscard]] Stake stake_of(const NodeSet& nodes) const;

  // Rushing: what honest nodes have sent, first relayed or output since the last turn.
  [[nodiscard]] const std::vector<PostId>& fresh_posts() const { return fresh_posts_; }
  [[nodiscard]] const std::vector<Happening::Output>& fresh_outputs() const { return fresh_outputs_; }
  [[nodiscard]] const Post& post(PostId id) const;
  [[nodiscard]] std::size_t posts() const;
  // The network remembers every post from this one on, and of the earlier ones those with an address.
  [[nodiscard]] PostId oldest_post() const;
  [[nodiscard]] bool remembers(PostId id) const;
  // The end of the latest period of asynchrony.
  [[nodiscard]] Time synchronous_from() const;

  [[nodiscard]] const std::deque<Captive>& captives() const { return captives_; }
  Keys& keys(NodeId corrupt_node);
  Verifier& verifier();

  // What corrupting a node costs: the most that it can own, counting the payments made out to it so far.
  [[nodiscard]] Stake price(NodeId node) const { return prices_[node.value]; }
  [[nodiscard]] Stake budget() const { return budget_; }
  [[nodiscard]] bool can_corrupt(NodeId node) const;
  // Whether a roster may be set now: before the start, or under adaptive sleep at the very beginning of a tick.
  [[nodiscard]] bool can_set_roster() const;
  [[nodiscard]] bool leaves_enough_alert(const NodeSet& asleep) const;

  [[nodiscard]] bool can_take_offline(NodeId node) const;
  [[nodiscard]] bool can_give(NodeId node, const Message& input) const;
  [[nodiscard]] bool can_partition() const;
  [[nodiscard]] Time earliest_arrival() const { return now() + assumptions_.least_delay; }

  void corrupt(NodeId node);
  void take_offline(NodeId node);
  void give(NodeId node, const Message& input);
  PostId send(NodeId from, Message message, const NodeSet& to, Time arrival);
  void deliver(PostId id, const NodeSet& to, Time arrival);
  void partition(const NodeSet& side, Time until);
  void suspend_bounds(Time until);
  void set_lag(NodeId node, Time lag);
  // For a corrupt node, or one that has shown its ticket. Returns when the keys of `holder` will give the solution.
  // A made-up draw must begin with 16 equal bytes, so that it cannot be a secret one.
  Time start_vdf(NodeId holder, const Puzzle& puzzle, const std::optional<Digest>& made_up_draw = {});
  std::optional<DelayProof> solution(const Digest& made_up_draw, const Puzzle& puzzle);
  void set_roster(Time from, const NodeSet& asleep);
  // These two only before the start.
  void set_clock(NodeId node, Time offset);
  void register_key(NodeId corrupt_node, std::uint32_t key);
  [[nodiscard]] const Message* fetch(const Digest& address) const;
  // For a part of the adversary that adds to the others' messages. It is not told of its own.
  using Forerunner = std::function<void(NodeId from, const Message& message, const NodeSet& to, Time arrival)>;
  void before_sending(Forerunner forerunner) { forerunner_ = std::move(forerunner); }
  // Asks for a turn at the start of a later tick.
  void set_alarm(Time time);

  // For the simulation's loop.
  void begin_turn(std::uint32_t wave);

 private:
  void schedule(PostId post, const NodeSet& to, Time arrival);
  void run_ahead(NodeId from, const Message& message, const NodeSet& to, Time arrival);
  template <class Act, class... Parts>
  void record(const Parts&... parts);

  World& world_;
  const Assumptions& assumptions_;
  std::uint32_t wave_ = 0;
  NodeSet honest_;
  NodeSet offline_;
  std::vector<Stake> prices_;
  Stake budget_;
  Stake offline_budget_;
  std::vector<std::optional<Message>> last_inputs_;
  std::deque<Captive> captives_;
  Forerunner forerunner_;
  std::vector<PostId> fresh_posts_;
  std::vector<Happening::Output> fresh_outputs_;
};

}  // namespace touchstone
