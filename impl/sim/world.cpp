#include "impl/sim/world.hpp"

#include "impl/crypto/fingerprint.hpp"

namespace touchstone {

World::World(const Instance& protocol, CryptoKind crypto, std::uint64_t key_seed, Story* story_or_null)
    : instance(protocol),
      network(protocol, agenda),
      authority(crypto, key_seed, protocol.assumptions(), corrupt),
      observer(protocol.make_observer(authority)),
      story(story_or_null) {
  nodes_.reserve(protocol.assumptions().stakes.size());
  network.everyone().for_each([&](NodeId node) { nodes_.push_back(protocol.make_node(node)); });
}

void World::start_nodes() {
  started = true;
  (network.everyone() - corrupt - asleep_).for_each([&](NodeId node) { step(node, Start{}, 0); });
}

bool World::run_wave() {
  Agenda::Tick& tick = agenda.at(now);
  if (tick.empty()) return false;
  if (!tick.wakings.empty()) {
    for (const NodeId node : std::exchange(tick.wakings, {})) wake(node);
  } else if (!tick.deliveries.empty()) {
    wave_.deliveries.swap(tick.deliveries);
    for (Agenda::Delivery& delivery : wave_.deliveries) {
      Post& post = network.post(delivery.post);
      const NodeSet to = std::move(delivery.to) - post.delivered - corrupt;
      post.delivered = std::move(post.delivered) | to;
      to.for_each([&](NodeId node) { deliver(delivery.post, post, node); });
    }
    wave_.deliveries.clear();
  } else {
    wave_.timers.swap(tick.timers);
    for (const Agenda::Timer& timer : wave_.timers) time_out(timer.node, timer.id);
    wave_.timers.clear();
  }
  return true;
}

void World::step(NodeId node, const Event& event, std::uint64_t detail) {
  ++events_;
  const std::uint64_t place = static_cast<std::uint64_t>(now.value) << 24U ^ node.value << 3U ^ event.index();
  digest_ = absorb(digest_, detail + place * golden_gamma);
  stepping_ = node;
  nodes_[node.value].step(event, *this);
}

void World::deliver(PostId id, Post& post, NodeId node) {
  if (asleep_.contains(node)) {
    if (const auto backlog = backlogs_.find(node); backlog != backlogs_.end()) backlog->second.posts.push_back(id);
    return;
  }
  if (post.propagation.gossip == Gossip::always && !(post.spread_within[0] && post.spread_within[1])) {
    network.spread(now, id, node);
  }
  observer->on_delivery(now, node, post.message);
  step(node, Received{post.from, post.message}, post.fingerprint + post.from.value);
}

void World::time_out(NodeId node, TimerId timer) {
  if (corrupt.contains(node)) return;
  if (!asleep_.contains(node)) {
    step(node, Timeout{timer}, timer);
  } else if (const auto backlog = backlogs_.find(node); backlog != backlogs_.end()) {
    backlog->second.timers.push_back(timer);
  }
}

void World::wake(NodeId node) {
  const auto backlog = backlogs_.extract(node);
  if (backlog.empty() || corrupt.contains(node)) return;
  asleep_.erase(node);
  for (const PostId id : backlog.mapped().posts) deliver(id, network.post(id), node);
  for (const TimerId timer : backlog.mapped().timers) time_out(node, timer);
  if (!asleep_.contains(node)) step(node, Wake{}, 0);
}

void World::give(NodeId node, const Message& input) {
  observer->on_input(now, node, input);
  step(node, Input{input}, fingerprint(input));
}

void World::take_offline(NodeId node) {
  asleep_.insert(node);
  backlogs_.erase(node);
  observer->on_sleep(now, node, never);
}

void World::tell(const Happening::What& what) { story->push_back({now, what}); }

void World::multicast(Message message) {
  const Post& post = network.post(network.multicast(now, stepping_, std::move(message)));
  observer->on_multicast(now, stepping_, post.message);
  if (story != nullptr) tell(Happening::Multicast{post.name, post.message});
}

void World::relay(const Message& message) {
  if (const auto id = network.find_relayable(message)) {
    network.spread(now, *id, stepping_);
  } else {
    multicast(message);
  }
}

void World::set_timer(Time delay, TimerId timer) { agenda.at(now + delay).timers.push_back({stepping_, timer}); }

void World::erase_key(KeySlot slot) {
  authority.erase(stepping_, slot);
  observer->on_erasure(stepping_, slot);
}

void World::sleep(Time duration) {
  asleep_.insert(stepping_);
  backlogs_[stepping_] = {};
  agenda.at(now + duration).wakings.push_back(stepping_);
  observer->on_sleep(now, stepping_, now + duration);
  if (story != nullptr) tell(Happening::Sleep{stepping_, now + duration});
}

void World::output(Message message) {
  digest_ = absorb(digest_, fingerprint(message));
  observer->on_output(now, stepping_, message);
  if (story != nullptr && !message.is_routine()) tell(Happening::Output{stepping_, message});
  fresh_outputs.push_back({stepping_, std::move(message)});
}

}  // namespace touchstone
