#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks {
namespace {

constexpr std::size_t many_nodes = 64;

double total_stake(const Powers& powers) {
  return static_cast<double>(powers.stake_of(NodeSet::first(powers.assumptions().stakes.size())).value);
}

}  // namespace

std::vector<NodeId> in_random_order(const NodeSet& nodes, Choices& choices) {
  std::vector<NodeId> order = nodes.members();
  if (order.size() <= many_nodes) {
    choices.shuffle(order);
  } else {
    std::ranges::rotate(order, order.begin() + static_cast<std::ptrdiff_t>(choices.below(order.size())));
  }
  return order;
}

NodeSet random_subset(const NodeSet& nodes, Choices& choices) {
  const std::vector<NodeId> order = in_random_order(nodes, choices);
  NodeSet subset;
  for (std::size_t left = choices.below(order.size() + 1); left > 0; --left) subset.insert(order[left - 1]);
  return subset;
}

NodeSet random_group(const NodeSet& nodes, std::int64_t size, Choices& choices) {
  NodeSet group;
  for (const NodeId node : in_random_order(nodes, choices)) {
    if (size-- > 0) group.insert(node);
  }
  return group;
}

NodeSet honest_group(double share, const Powers& powers, Choices& choices) {
  const double wanted = share * total_stake(powers);
  NodeSet best = powers.honest();
  for (int attempt = 0; attempt < 6; ++attempt) {
    NodeSet group;
    Stake held;
    for (const NodeId node : in_random_order(powers.honest(), choices)) {
      if (static_cast<double>(held.value) >= wanted) break;
      group.insert(node);
      held += powers.assumptions().stakes[node.value];
    }
    if (held < powers.stake_of(best)) best = group;
  }
  return best;
}

NodeSet honest_half(const Powers& powers, Choices& choices) {
  return honest_group(share_of(powers.honest(), powers) / 2, powers, choices);
}

double share_of(const NodeSet& nodes, const Powers& powers) {
  return static_cast<double>(powers.stake_of(nodes).value) / total_stake(powers);
}

}  // namespace touchstone::attacks
