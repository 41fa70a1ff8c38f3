#include "impl/sim/world.hpp"

#include "impl/crypto/fingerprint.hpp"

namespace touchstone {

World::World(const Instance& protocol, CryptoKind crypto, std::uint64_t key_seed, Story* story_or_null,
             Casting* casting)
    : instance(protocol),
      authority(crypto, key_seed, protocol.assumptions(), corrupt),
      network(protocol, agenda, authority, key_seed),
      observer(protocol.make_observer(authority)),
      story(story_or_null),
      clock_offsets_(protocol.assumptions().stakes.size()),
      lags_(clock_offsets_.size()) {
  const Assumptions& model = protocol.assumptions();
  authority.withhold_common_string(!model.keys_chosen_last);
  nodes_.reserve(model.stakes.size());
  network.everyone().for_each(
      [&](NodeId node) { nodes_.push_back(casting != nullptr ? casting->cast(node) : protocol.make_node(node)); });
}

void World::start_nodes() {
  started = true;
  authority.withhold_common_string(false);
  (network.everyone() - corrupt - asleep_).for_each([&](NodeId node) { start(node); });
}

void World::start(NodeId node) {
  if (started_nodes_.insert(node)) step(node, Start{}, 0);
}

void World::apply_roster() {
  if (rosters.empty() || rosters.begin()->first > time) return;
  const NodeSet asleep = rosters.extract(rosters.begin()).mapped() - corrupt;
  (asleep_ - asleep).for_each([&](NodeId node) { agenda.at(time).wakings.push_back(node); });
  (asleep - asleep_).for_each([&](NodeId node) {
    asleep_.insert(node);
    backlogs_[node] = {};
  });
  observer->on_roster(time, asleep);
}

void World::set_clock(NodeId node, Time offset) {
  clock_offsets_[node.value] = offset;
  observer->on_clock(node, offset);
}

bool World::run_wave() {
  Agenda::Tick& tick = agenda.at(time);
  if (tick.empty()) return false;
  if (!tick.wakings.empty()) {
    std::vector<Agenda::Delivery> backlog;
    for (const NodeId node : std::exchange(tick.wakings, {})) wake(node, backlog);
    // After what the adversary has rushed, which lets it put a backlog in any order.
    tick.deliveries.insert(tick.deliveries.begin() + static_cast<std::ptrdiff_t>(tick.rushed), backlog.begin(),
                           backlog.end());
  } else if (!tick.deliveries.empty()) {
    wave_.deliveries.swap(tick.deliveries);
    tick.rushed = 0;
    for (Agenda::Delivery& delivery : wave_.deliveries) {
      Post& post = network.post(delivery.post);
      const NodeSet to = std::move(delivery.to) - post.delivered - corrupt;
      post.delivered = std::move(post.delivered) | (to - asleep_);
      to.for_each([&](NodeId node) { deliver(delivery.post, post, node); });
    }
    wave_.deliveries.clear();
  } else if (!tick.woken.empty()) {
    for (const NodeId node : std::exchange(tick.woken, {})) {
      if (!asleep_.contains(node) && !corrupt.contains(node)) step(node, Wake{}, 0);
    }
  } else {
    wave_.timers.swap(tick.timers);
    for (const Agenda::Timer& timer : wave_.timers) time_out(timer.node, timer.id);
    wave_.timers.clear();
  }
  return true;
}

void World::step(NodeId node, const Event& event, std::uint64_t detail) {
  ++events_;
  const std::uint64_t place = static_cast<std::uint64_t>(time.value) << 24U ^ node.value << 3U ^ event.index();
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
    network.spread(time, id, node);
  }
  observer->on_delivery(time, node, post.message);
  step(node, Received{post.from, post.message}, post.fingerprint + post.from.value);
  if (!std::exchange(declined_, false)) return;
  post.delivered.erase(node);
  observer->on_decline(node);
}

void World::remember(const Message& message) {
  if (instance.assumptions().remembered_messages > 0) authority.count_copy(message);
}

void World::forget_old_messages() {
  while (const auto message = network.forget_one(time)) authority.drop_copy(*message);
}

void World::time_out(NodeId node, TimerId timer) {
  if (corrupt.contains(node)) return;
  if (!asleep_.contains(node)) {
    step(node, Timeout{timer}, timer);
  } else if (const auto backlog = backlogs_.find(node); backlog != backlogs_.end()) {
    backlog->second.timers.push_back(timer);
  }
}

void World::wake(NodeId node, std::vector<Agenda::Delivery>& deliveries) {
  const auto backlog = backlogs_.extract(node);
  if (backlog.empty() || corrupt.contains(node)) return;
  asleep_.erase(node);
  start(node);
  Agenda::Tick& tick = agenda.at(time);
  for (const PostId id : backlog.mapped().posts) deliveries.push_back({id, {node}});
  tick.woken.push_back(node);
  for (const TimerId timer : backlog.mapped().timers) tick.timers.push_back({node, timer});
}

std::vector<std::pair<Time, TimerId>> World::timers_of(NodeId node) const {
  auto pending = agenda.timers_of(node);
  if (const auto backlog = backlogs_.find(node); backlog != backlogs_.end()) {
    for (const TimerId timer : backlog->second.timers) pending.emplace_back(time, timer);
  }
  return pending;
}

void World::give(NodeId node, const Message& input) {
  observer->on_input(time, node, input);
  step(node, Input{input}, fingerprint(input));
}

void World::take_offline(NodeId node) {
  asleep_.insert(node);
  backlogs_.erase(node);
  observer->on_sleep(time, node, never);
}

void World::tell(const Happening::What& what) { story->push_back({time, what}); }

void World::multicast(Message message) {
  const Post& post = network.post(network.multicast(time, stepping_, std::move(message)));
  remember(post.message);
  observer->on_multicast(time, stepping_, post.message);
  if (!post.lost.empty()) observer->on_loss(post.message, post.lost);
  if (story != nullptr) tell(Happening::Multicast{post.name, post.message});
}

void World::relay(const Message& message) {
  if (const auto id = network.find_relayable(message)) {
    network.relay(time, *id, stepping_);
  } else {
    multicast(message);
  }
}

void World::set_timer(Time delay, TimerId timer) {
  agenda.at(time + delay + lags_[stepping_.value]).timers.push_back({stepping_, timer});
}

void World::start_vdf(const Puzzle& puzzle, TimerId timer) {
  const Time duration =
      static_cast<std::int64_t>(puzzle.difficulty) * instance.assumptions().vdf_paces.at(stepping_.value);
  authority.start_vdf(stepping_, puzzle, time + duration);
  set_timer(duration, timer);
}

void World::erase_key(KeySlot slot) {
  authority.erase(stepping_, slot);
  observer->on_erasure(stepping_, slot);
}

void World::sleep(Time duration) {
  asleep_.insert(stepping_);
  backlogs_[stepping_] = {};
  agenda.at(time + duration).wakings.push_back(stepping_);
  observer->on_sleep(time, stepping_, time + duration);
  if (story != nullptr) tell(Happening::Sleep{stepping_, time + duration});
}

void World::output(Message message) {
  digest_ = absorb(digest_, fingerprint(message));
  observer->on_output(time, stepping_, message);
  if (story != nullptr && !message.is_routine()) tell(Happening::Output{stepping_, message});
  fresh_outputs.push_back({stepping_, std::move(message)});
}

}  // namespace touchstone
