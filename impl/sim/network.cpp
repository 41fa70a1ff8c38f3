#include "impl/sim/network.hpp"

#include "impl/crypto/fingerprint.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// This also bounds whatever a node keeps of the adversary's messages.
constexpr std::uint32_t max_injections = 1U << 24U;

}  // namespace

Network::Network(const Instance& instance, Agenda& agenda, Verifier& verifier, std::uint64_t key_seed)
    : instance_(instance),
      agenda_(agenda),
      verifier_(verifier),
      key_seed_(key_seed),
      everyone_(NodeSet::first(instance.assumptions().stakes.size())),
      multicasts_(instance.assumptions().stakes.size()) {}

PostId Network::store(NodeId from, PostName name, Message message) {
  const Propagation propagation = instance_.propagation(message);
  const std::uint64_t print = fingerprint(message);
  if (propagation.gossip == Gossip::when_relayed || propagation.may_be_declined) relayable_.emplace(print, size());
  if (const auto address = instance_.address(message); address && instance_.deserves_address(message, verifier_)) {
    addressed_.emplace(*address, message);
  }
  posts_.push_back({std::move(message), from, name, propagation, print});
  return size() - 1;
}

PostId Network::multicast(Time now, NodeId from, Message message) {
  const PostId id = store(from, {from, multicasts_[from.value]++}, std::move(message));
  post(id).lost = draw_losses(now, post(id).name);
  spread(now, id, from);
  return id;
}

// Like a lottery, these coins follow from the keys' seed, which no strategy sees.
NodeSet Network::draw_losses(Time now, const PostName& name) const {
  const Assumptions& model = instance_.assumptions();
  NodeSet lost;
  if (now >= model.gst) return lost;
  const NodeId from = name.honest_sender.value();
  const std::uint64_t stream = absorb(absorb(key_seed_, from.value), name.serial);
  everyone_.for_each([&](NodeId node) {
    const auto coin = static_cast<std::int64_t>(scramble(absorb(stream, node.value)) % Share::whole);
    if (node != from && coin < model.loss.millionths) lost.insert(node);
  });
  return lost;
}

PostId Network::inject(NodeId from, Message message) {
  if (injections_ == max_injections) throw Overstep("the adversary sent more than ", max_injections, " messages");
  return store(from, {std::nullopt, injections_++}, std::move(message));
}

void Network::schedule(Time due, PostId id, const NodeSet& to) {
  due = std::max(due, synchronous_from_);
  agenda_.at(due).deliveries.push_back({id, to - post(id).lost});
  post(id).last_due = std::max(post(id).last_due, due);
}

void Network::spread(Time now, PostId id, NodeId by) {
  Post& post = this->post(id);
  const std::size_t side = sides_[1].contains(by) ? 1 : 0;
  if (post.spread_within[side]) return;
  const bool first = !post.spread_within[1 - side];
  const Time bound = post.is_honest() ? post.propagation.bound : post.propagation.relay_bound;
  schedule(now + bound, id, reach(now, by));
  post.spread_within[side] = true;
  if (!is_split(now)) {
    post.spread_within[1 - side] = true;
  } else if (first) {
    schedule(*heals_at_ + bound, id, sides_[1 - side]);
  }
  if (!first) return;
  if (post.propagation.may_be_premature && !post.is_honest()) post.delivered = {by};
  post.spreader = by;
  fresh.push_back(id);
}

// An honest post needs no second offer: it is due everywhere after all that its sender had relayed.
void Network::relay(Time now, PostId id, NodeId by) {
  spread(now, id, by);
  Post& post = this->post(id);
  if (!post.propagation.may_be_declined || post.is_honest() || std::exchange(post.offered_again, true)) return;
  schedule(now + post.propagation.relay_bound, id, everyone_);
}

std::optional<Message> Network::forget_one(Time now) {
  const std::size_t limit = instance_.assumptions().remembered_messages;
  while (limit > 0 && posts_.size() > limit && posts_.front().last_due < now) {
    Post post = std::move(posts_.front());
    posts_.pop_front();
    const PostId id = oldest_++;
    if (instance_.address(post.message)) {
      set_aside_.emplace(id, std::move(post));
      continue;
    }
    const auto indexed = relayable_.find(post.fingerprint);
    if (indexed != relayable_.end() && indexed->second == id) relayable_.erase(indexed);
    return post.message;
  }
  return std::nullopt;
}

std::optional<PostId> Network::find_relayable(const Message& message) const {
  const auto found = relayable_.find(message.checked({}, [&] { return fingerprint(message); }));
  return found == relayable_.end() ? std::nullopt : std::optional(found->second);
}

const Message* Network::fetch(const Digest& address) const {
  const auto found = addressed_.find(address);
  return found == addressed_.end() ? nullptr : &found->second;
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
