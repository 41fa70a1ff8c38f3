#include "impl/view/routes.hpp"

#include "impl/crypto/fingerprint.hpp"

namespace touchstone::viewer {
namespace {

// Copies of a message share their remembered checks, so the address of one tells it from others of equal content.
const void* identity_of(const Message& message) {
  return &message.checked({}, [] { return true; });
}

std::uint64_t content_of(const Message& message) {
  return message.checked({}, [&] { return fingerprint(message); });
}

}  // namespace

void Routes::add(const Letter& letter, const Propagation& propagation, bool is_honest, Time now) {
  by_object_[{identity_of(letter.message), letter.from}] = routes_.size();
  if (propagation.gossip == Gossip::when_relayed || propagation.may_be_declined) {
    by_content_.emplace(content_of(letter.message), routes_.size());
  }
  routes_.push_back({letter.sent, propagation.gossip});
  if (is_honest) spread(routes_.back(), letter.sent, letter.from, now);
}

void Routes::order(LetterId letter, MomentId move, const NodeSet& to, Time arrival) {
  routes_.at(letter).orders.push_back({move, to, arrival});
}

void Routes::relay(const Message& message, MomentId moment, NodeId by, Time now) {
  const auto found = by_content_.find(content_of(message));
  if (found != by_content_.end()) spread(routes_[found->second], moment, by, now);
}

bool Routes::knows(const Message& message, NodeId from) const {
  return by_object_.contains({identity_of(message), from});
}

LetterId Routes::letter_of(const Received& received) const {
  return by_object_.at({identity_of(received.message), received.from});
}

std::optional<MomentId> Routes::arrive(LetterId letter, MomentId moment, NodeId node, Time now) {
  Route& route = routes_.at(letter);
  const std::size_t side = side_of(node);
  std::optional<MomentId> via = route.spread[side] ? route.spread[side] : route.spread[1 - side];
  const auto ordered = std::ranges::find_if(
      route.orders, [&](const Order& order) { return order.arrival <= now && order.to.contains(node); });
  if (ordered != route.orders.end()) {
    ordered->to.erase(node);
    via = ordered->move;
  }
  if (route.gossip == Gossip::always) spread(route, moment, node, now);
  if (via == route.sent) via.reset();
  return via;
}

void Routes::spread(Route& route, MomentId moment, NodeId by, Time now) const {
  const bool is_split = partition_ && now < partition_->until;
  for (std::size_t side = 0; side < route.spread.size(); ++side) {
    if (!route.spread[side] && (side == side_of(by) || !is_split)) route.spread[side] = moment;
  }
}

}  // namespace touchstone::viewer
