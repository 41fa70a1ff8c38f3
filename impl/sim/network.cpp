#include "impl/sim/network.hpp"

#include "impl/crypto/fingerprint.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// This also bounds whatever a node keeps of the adversary's messages.
constexpr std::uint32_t max_injections = 1U << 24U;

}  // namespace

Network::Network(const Instance& instance, Agenda& agenda)
    : instance_(instance),
      agenda_(agenda),
      everyone_(NodeSet::first(instance.assumptions().stakes.size())),
      multicasts_(instance.assumptions().stakes.size()) {}

PostId Network::store(NodeId from, PostName name, Message message) {
  const Propagation propagation = instance_.propagation(message);
  const std::uint64_t print = fingerprint(message);
  if (propagation.gossip == Gossip::when_relayed) relayable_.emplace(print, posts_.size());
  if (const auto address = instance_.address(message)) addressed_.emplace(*address, posts_.size());
  posts_.push_back({std::move(message), from, name, propagation, print});
  return posts_.size() - 1;
}

PostId Network::multicast(Time now, NodeId from, Message message) {
  const PostId id = store(from, {from, multicasts_[from.value]++}, std::move(message));
  spread(now, id, from);
  return id;
}

PostId Network::inject(NodeId from, Message message) {
  if (injections_ == max_injections) throw Overstep("the adversary sent more than ", max_injections, " messages");
  return store(from, {std::nullopt, injections_++}, std::move(message));
}

void Network::spread(Time now, PostId id, NodeId by) {
  Post& post = posts_[id];
  const std::size_t side = sides_[1].contains(by) ? 1 : 0;
  if (post.spread_within[side]) return;
  const bool first = !post.spread_within[1 - side];
  const Time bound = post.is_honest() ? post.propagation.bound : post.propagation.relay_bound;
  agenda_.at(now + bound).deliveries.push_back({id, reach(now, by)});
  post.spread_within[side] = true;
  if (!is_split(now)) {
    post.spread_within[1 - side] = true;
  } else if (first) {
    agenda_.at(*heals_at_ + bound).deliveries.push_back({id, sides_[1 - side]});
  }
  if (!first) return;
  if (post.propagation.may_be_premature && !post.is_honest()) post.delivered = {by};
  post.spreader = by;
  fresh.push_back(id);
}

std::optional<PostId> Network::find_relayable(const Message& message) const {
  const auto found = relayable_.find(message.checked({}, [&] { return fingerprint(message); }));
  return found == relayable_.end() ? std::nullopt : std::optional(found->second);
}

const Message* Network::fetch(const Digest& address) const {
  const auto found = addressed_.find(address);
  return found == addressed_.end() ? nullptr : &posts_[found->second].message;
}

void Network::partition(NodeSet side, Time until) {
  sides_ = {everyone_ - side, std::move(side)};
  heals_at_ = until;
}

const NodeSet& Network::reach(Time now, NodeId node) const {
  if (!is_split(now)) return everyone_;
  return sides_[sides_[1].contains(node) ? 1 : 0];
}

}  // namespace touchstone
