#pragma once

#include <unordered_map>

#include "impl/view/recording.hpp"

namespace touchstone::viewer {

// Works out how each letter reached each node, which the node itself is not told. It mirrors what Network schedules.
class Routes {
 public:
  // Letters are added in the order of their ids.
  void add(const Letter& letter, const Propagation& propagation, bool is_honest, Time now);
  // The adversary has scheduled a delivery.
  void order(LetterId letter, MomentId move, const NodeSet& to, Time arrival);
  void relay(const Message& message, MomentId moment, NodeId by, Time now);
  void partition(const Move::Partition& act) { partition_ = act; }

  // Whether this node has sent this very object before, so that a receipt could be of either letter.
  [[nodiscard]] bool knows(const Message& message, NodeId from) const;
  [[nodiscard]] LetterId letter_of(const Received& received) const;
  // The moment that brought the letter here, unless that is its sending.
  std::optional<MomentId> arrive(LetterId letter, MomentId moment, NodeId node, Time now);

 private:
  struct Order {
    MomentId move;
    NodeSet to;
    Time arrival;
  };
  struct Route {
    MomentId sent;
    Gossip gossip;
    std::vector<Order> orders{};
    std::array<std::optional<MomentId>, 2> spread{};  // Within each side of the partition.
  };

  [[nodiscard]] std::size_t side_of(NodeId node) const { return partition_ && partition_->side.contains(node) ? 1 : 0; }
  void spread(Route& route, MomentId moment, NodeId by, Time now) const;

  std::vector<Route> routes_;
  std::map<std::pair<const void*, NodeId>, LetterId> by_object_;
  std::unordered_map<std::uint64_t, LetterId> by_content_;
  std::optional<Move::Partition> partition_;
};

}  // namespace touchstone::viewer
