#pragma once

#include <deque>
#include <unordered_map>

#include "impl/sim/agenda.hpp"
#include "impl/sim/moves.hpp"
#include "spec/model/protocol.hpp"

namespace touchstone {

// A message on the network. It is stored once, however many nodes receive it.
struct Post {
  Message message;
  NodeId from;
  PostName name;
  Propagation propagation;
  std::uint64_t fingerprint = 0;
  NodeSet delivered{};
  NodeSet lost{};                       // Those to whom it is never due.
  NodeId spreader{};                    // The honest node that first sent or relayed it.
  std::array<bool, 2> spread_within{};  // For each side of the partition.
  bool offered_again = false;
  Time last_due{};

  [[nodiscard]] bool is_honest() const { return name.honest_sender.has_value(); }
};

// Keeps the model's promises of delivery by scheduling every message for its last allowed moment.
// The adversary can only bring deliveries forward.
class Network {
 public:
  Network(const Instance& instance, Agenda& agenda, Verifier& verifier, std::uint64_t key_seed);

  PostId multicast(Time now, NodeId from, Message message);
  PostId inject(NodeId from, Message message);
  // An honest node passes the post on.
  void spread(Time now, PostId id, NodeId by);
  void relay(Time now, PostId id, NodeId by);
  // A post with this content, among the kinds that nodes relay.
  [[nodiscard]] std::optional<PostId> find_relayable(const Message& message) const;

  // Null if no post has this address.
  [[nodiscard]] const Message* fetch(const Digest& address) const;

  // Messages sent across it from now on are held until it heals. There is at most one in a run.
  void partition(NodeSet side, Time until);
  [[nodiscard]] bool was_partitioned() const { return heals_at_.has_value(); }
  // The nodes that this one can reach within the delay bound.
  [[nodiscard]] const NodeSet& reach(Time now, NodeId node) const;

  // What is sent or passed on from now on need not arrive before `until`.
  void suspend_bounds(Time until) { synchronous_from_ = std::max(synchronous_from_, until); }
  [[nodiscard]] Time synchronous_from() const { return synchronous_from_; }

  // Drops the oldest post, if it is beyond what the network remembers and is no longer due anywhere. Returns its
  // message, or nothing if there is no such post. A post with an address is set aside instead.
  std::optional<Message> forget_one(Time now);
  [[nodiscard]] PostId oldest() const { return oldest_; }
  [[nodiscard]] bool remembers(PostId id) const { return id >= oldest_ || set_aside_.contains(id); }

  [[nodiscard]] Post& post(PostId id) { return id >= oldest_ ? posts_.at(id - oldest_) : set_aside_.at(id); }
  [[nodiscard]] std::uint64_t multicasts() const { return size() - injections_; }
  [[nodiscard]] std::size_t size() const { return oldest_ + posts_.size(); }
  [[nodiscard]] const NodeSet& everyone() const { return everyone_; }

  // Posts that honest nodes have sent or first relayed since the adversary last looked.
  std::vector<PostId> fresh;

 private:
  PostId store(NodeId from, PostName name, Message message);
  [[nodiscard]] NodeSet draw_losses(Time now, const PostName& name) const;
  void schedule(Time due, PostId id, const NodeSet& to);
  [[nodiscard]] bool is_split(Time now) const { return heals_at_ && now < *heals_at_; }

  const Instance& instance_;
  Agenda& agenda_;
  Verifier& verifier_;
  std::uint64_t key_seed_;
  NodeSet everyone_;
  std::deque<Post> posts_;
  PostId oldest_ = 0;
  std::map<PostId, Post> set_aside_;
  std::vector<std::uint32_t> multicasts_;
  std::uint32_t injections_ = 0;
  std::unordered_map<std::uint64_t, PostId> relayable_;
  std::map<Digest, Message> addressed_;
  std::array<NodeSet, 2> sides_;
  std::optional<Time> heals_at_;
  Time synchronous_from_;
};

}  // namespace touchstone
