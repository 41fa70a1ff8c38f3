#pragma once

#include <map>

#include "spec/model/keys.hpp"

namespace touchstone {

// A lottery is secret only if no honest ticket for it has been shown for another step. This remembers each node's
// latest tickets, so that an observer's memory stays flat.
template <class Place>
class ShownTickets {
 public:
  // False if the node has shown this ticket for another place.
  bool is_fresh(NodeId node, const Ticket& ticket, const Place& place) {
    const std::uint64_t start =
        from_big_endian(ByteView(ticket.bytes).first(std::min<std::size_t>(8, ticket.bytes.size())));
    std::vector<Shown>& latest = by_node_[node];
    const auto found = std::ranges::find(latest, start, &Shown::first);
    if (found != latest.end()) return found->second == place;
    if (latest.size() == remembered) latest.erase(latest.begin());
    latest.emplace_back(start, place);
    return true;
  }

 private:
  static constexpr std::size_t remembered = 32;
  using Shown = std::pair<std::uint64_t, Place>;

  std::map<NodeId, std::vector<Shown>> by_node_;
};

}  // namespace touchstone
