#include "impl/sim/powers.hpp"

#include "impl/sim/world.hpp"
#include "spec/model/errors.hpp"
#include "spec/model/sleepy_model.hpp"

namespace touchstone {
namespace {

void erase_expired_keys(World& world, NodeId node) {
  const Assumptions& model = world.instance.assumptions();
  const std::int64_t period = model.keys_expire_every.value;
  const std::int64_t steps_a_round = model.ephemeral_keys.last_step.value;
  if (period == 0 || steps_a_round == 0) return;
  const std::int64_t begun = (world.time.value + period - 1) / period;
  const Round round{static_cast<std::uint32_t>(begun / steps_a_round)};
  world.authority.erase_before(node, round);
  for (Step step{1}; step.value <= begun % steps_a_round; ++step) world.authority.erase(node, {round, step});
}

}  // namespace

Powers::Powers(World& world)
    : world_(world),
      assumptions_(world.instance.assumptions()),
      honest_(world.network.everyone()),
      prices_(assumptions_.stakes),
      budget_(assumptions_.corruptible),
      offline_budget_(assumptions_.may_be_offline),
      last_inputs_(prices_.size()) {}

Time Powers::now() const { return world_.time; }
bool Powers::started() const { return world_.started; }
bool Powers::quiet() const {
  return world_.started && !world_.rosters.contains(now()) && world_.agenda.at(now()).empty() &&
         world_.network.fresh.empty();
}
const Instance& Powers::instance() const { return world_.instance; }
const NodeSet& Powers::asleep() const { return world_.asleep(); }
const NodeSet& Powers::reach(NodeId node) const { return world_.network.reach(now(), node); }
const Post& Powers::post(PostId id) const { return world_.network.post(id); }
std::size_t Powers::posts() const { return world_.network.size(); }
PostId Powers::oldest_post() const { return world_.network.oldest(); }
bool Powers::remembers(PostId id) const { return world_.network.remembers(id); }
Time Powers::synchronous_from() const { return world_.network.synchronous_from(); }
Verifier& Powers::verifier() { return world_.authority; }

Stake Powers::stake_of(const NodeSet& nodes) const {
  Stake sum;
  nodes.for_each([&](NodeId node) { sum += assumptions_.stakes[node.value]; });
  return sum;
}

Keys& Powers::keys(NodeId corrupt_node) {
  if (!world_.corrupt.contains(corrupt_node))
    throw Overstep("node ", corrupt_node, " is honest, so its keys are secret");
  return world_.authority.keys(corrupt_node);
}

const Message* Powers::fetch(const Digest& address) const { return world_.network.fetch(address); }

bool Powers::can_corrupt(NodeId node) const {
  if (!honest_.contains(node)) return false;
  if (price(node) > budget_ && assumptions_.corrupt_of_awake.millionths == 0) return false;
  if (assumptions_.corruption != Timing::at_any_time && started()) return false;
  if (assumptions_.sleep == Timing::not_at_all) return true;
  const Stake needed = alert_needed(assumptions_, stake_of(world_.corrupt | NodeSet{node}));
  const auto allows = [&](const NodeSet& asleep) { return stake_of(honest_ - asleep - NodeSet{node}) >= needed; };
  return allows(asleep()) &&
         std::ranges::all_of(world_.rosters, [&](const auto& roster) { return allows(roster.second); });
}

bool Powers::can_set_roster() const {
  if (assumptions_.sleep == Timing::at_any_time) return wave_ == 0;
  return assumptions_.sleep == Timing::before_the_start && !started();
}

bool Powers::leaves_enough_alert(const NodeSet& asleep) const {
  return stake_of(honest_ - asleep) >= alert_needed(assumptions_, stake_of(world_.corrupt));
}

bool Powers::can_take_offline(NodeId node) const {
  return assumptions_.may_be_offline > Stake{0} && honest_.contains(node) && !offline_.contains(node) &&
         price(node) <= offline_budget_;
}

bool Powers::can_give(NodeId node, const Message& input) const {
  if (!honest_.contains(node) || asleep().contains(node)) return false;
  const auto transfer = instance().transfer(node, input);
  if (!transfer) return true;
  if (offline_.contains(transfer->to) && transfer->amount > offline_budget_) return false;
  return honest_.contains(transfer->to) || transfer->amount <= budget_;
}

bool Powers::can_partition() const {
  return assumptions_.longest_partition > Time{0} && !world_.network.was_partitioned();
}

template <class Act, class... Parts>
void Powers::record(const Parts&... parts) {
  if (world_.story != nullptr) world_.tell(Move{now(), wave_, Act{parts...}});
}

void Powers::corrupt(NodeId node) {
  if (!can_corrupt(node))
    throw Overstep("node ", node,
                   " is already corrupt, is out of reach at this time, or costs more than the budget has left");
  record<Move::Corrupt>(node);
  budget_ -= std::min(budget_, price(node));
  honest_.erase(node);
  world_.corrupt.insert(node);
  erase_expired_keys(world_, node);
  world_.observer->on_corruption(now(), node);
  captives_.push_back(
      {node, world_.node(node), world_.has_started(node), world_.timers_of(node), last_inputs_[node.value]});
}

void Powers::take_offline(NodeId node) {
  if (!can_take_offline(node)) throw Overstep("node ", node, " cannot be taken offline within the budget");
  record<Move::TakeOffline>(node);
  offline_budget_ -= price(node);
  offline_.insert(node);
  world_.take_offline(node);
}

void Powers::give(NodeId node, const Message& input) {
  if (!can_give(node, input)) {
    throw Overstep("node ", node, " is corrupt or asleep, or its input would take the adversary over its budget");
  }
  record<Move::Give>(node, input);
  if (const auto transfer = instance().transfer(node, input)) {
    Stake& price = prices_[transfer->to.value];
    price += std::min(transfer->amount, Stake{~price.value});  // Stops at the largest stake.
    if (!honest_.contains(transfer->to)) budget_ -= transfer->amount;
    if (offline_.contains(transfer->to)) offline_budget_ -= transfer->amount;
  }
  last_inputs_[node.value] = input;
  world_.give(node, input);
}

void Powers::run_ahead(NodeId from, const Message& message, const NodeSet& to, Time arrival) {
  if (!forerunner_) return;
  Forerunner running = std::exchange(forerunner_, nullptr);
  running(from, message, to, arrival);
  forerunner_ = std::move(running);
}

PostId Powers::send(NodeId from, Message message, const NodeSet& to, Time arrival) {
  if (!world_.corrupt.contains(from)) throw Overstep("node ", from, " is honest, so the adversary cannot send for it");
  run_ahead(from, message, to, arrival);
  const PostId id = world_.network.inject(from, std::move(message));
  world_.remember(post(id).message);
  schedule(id, to, arrival);
  record<Move::Send>(from, post(id).name.serial, post(id).message, to, arrival);
  world_.observer->on_injection(now(), from, post(id).message);
  return id;
}

void Powers::deliver(PostId id, const NodeSet& to, Time arrival) {
  if (forerunner_ && !post(id).is_honest()) run_ahead(post(id).from, Message(post(id).message), to, arrival);
  schedule(id, to, arrival);
  if (!to.empty()) record<Move::Deliver>(post(id).name, to, arrival);
}

void Powers::schedule(PostId post, const NodeSet& to, Time arrival) {
  if (arrival < earliest_arrival()) throw Overstep("no message can arrive before time ", earliest_arrival());
  if (!(to - world_.network.everyone()).empty())
    throw Overstep("a message was addressed to a node that does not exist");
  if (to.empty()) return;
  Time& last_due = world_.network.post(post).last_due;
  last_due = std::max(last_due, arrival);
  Agenda::Tick& tick = world_.agenda.at(arrival);
  const std::size_t place = arrival == now() ? tick.rushed++ : tick.deliveries.size();
  tick.deliveries.insert(tick.deliveries.begin() + static_cast<std::ptrdiff_t>(place), {post, to});
}

void Powers::partition(const NodeSet& side, Time until) {
  if (!can_partition() || until <= now() || until - now() > assumptions_.longest_partition) {
    throw Overstep("the model allows one partition, of at most ", assumptions_.longest_partition, " ticks");
  }
  record<Move::Partition>(side, until);
  world_.network.partition(side, until);
  world_.observer->on_partition(now(), until);
}

void Powers::suspend_bounds(Time until) {
  if (until <= now() || until > assumptions_.stable_from) {
    throw Overstep("asynchrony must end in the future, and the model allows none after time ",
                   assumptions_.stable_from);
  }
  record<Move::Asynchrony>(until);
  world_.network.suspend_bounds(until);
  world_.observer->on_asynchrony(now(), until);
}

void Powers::set_lag(NodeId node, Time lag) {
  if (lag < Time{0} || lag > assumptions_.processor_delay) {
    throw Overstep("a processor can be delayed by at most ", assumptions_.processor_delay, " ticks");
  }
  record<Move::SetLag>(node, lag);
  world_.set_lag(node, lag);
}

Time Powers::start_vdf(NodeId holder, const Puzzle& puzzle, const std::optional<Digest>& made_up_draw) {
  if (assumptions_.vdf_paces.empty()) throw Overstep("this protocol has no VDF");
  if (honest_.contains(holder) && !world_.authority.has_shown_ticket(holder, puzzle.lottery)) {
    throw Overstep("the adversary does not yet know the input of that VDF of node ", holder);
  }
  if (made_up_draw && std::ranges::count(ByteView(*made_up_draw).first(16), made_up_draw->front()) != 16)
    throw Overstep("a made-up draw must begin with 16 equal bytes");
  record<Move::StartVdf>(holder, puzzle, made_up_draw);
  const Time duration = static_cast<std::int64_t>(puzzle.difficulty) * assumptions_.adversary_vdf_pace;
  if (made_up_draw) return world_.authority.delays().start(*made_up_draw, puzzle, now() + duration);
  return world_.authority.start_vdf(holder, puzzle, now() + duration);
}

std::optional<DelayProof> Powers::solution(const Digest& made_up_draw, const Puzzle& puzzle) {
  return world_.authority.delays().solution(made_up_draw, puzzle);
}

void Powers::set_roster(Time from, const NodeSet& asleep) {
  if (!can_set_roster() || from < now())
    throw Overstep("the model does not let the adversary decide now who sleeps at time ", from);
  if (!leaves_enough_alert(asleep))
    throw Overstep("with ", name_nodes(asleep), " asleep, too little honest stake is awake");
  record<Move::Roster>(from, asleep);
  world_.rosters[from] = asleep;
  set_alarm(from);
}

void Powers::set_clock(NodeId node, Time offset) {
  if (started() || offset < Time{0} || offset > assumptions_.largest_clock_offset) {
    throw Overstep("clocks are set before the start, and at most ", assumptions_.largest_clock_offset, " ticks apart");
  }
  record<Move::SetClock>(node, offset);
  world_.set_clock(node, offset);
}

void Powers::register_key(NodeId corrupt_node, std::uint32_t key) {
  // A node that never ran may register late, as long as nobody can have judged a message by its key.
  const auto is_unknown = [&] {
    if (world_.has_started(corrupt_node) || verifier().registered_key(corrupt_node) != 0) return false;
    for (PostId id = 0; id < posts(); ++id) {
      if (!remembers(id) || !post(id).is_honest()) return false;
    }
    return true;
  };
  if (!assumptions_.keys_chosen_last || honest_.contains(corrupt_node) || (started() && !is_unknown())) {
    throw Overstep("the model does not let the adversary choose the key of node ", corrupt_node, " now");
  }
  record<Move::RegisterKey>(corrupt_node, key);
  world_.authority.register_key(corrupt_node, key);
}

void Powers::set_alarm(Time time) {
  if (time > now()) world_.agenda.at(time);
}

void Powers::begin_turn(std::uint32_t wave) {
  wave_ = wave;
  fresh_posts_.clear();
  fresh_posts_.swap(world_.network.fresh);
  fresh_outputs_.clear();
  fresh_outputs_.swap(world_.fresh_outputs);
}

}  // namespace touchstone
