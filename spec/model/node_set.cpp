#include "spec/model/node_set.hpp"

#include <algorithm>

#include "spec/model/errors.hpp"
#include "spec/model/numerals.hpp"

namespace touchstone {

NodeSet::NodeSet(std::initializer_list<NodeId> nodes) {
  for (const NodeId node : nodes) insert(node);
}

NodeSet NodeSet::first(std::size_t count) {
  NodeSet set;
  for (NodeId node; node.value < count; ++node) set.insert(node);
  return set;
}

NodeSet NodeSet::parse(std::string_view ranges, std::size_t count) {
  NodeSet set;
  std::uint64_t least = 0;
  while (!ranges.empty()) {
    const std::string_view range = ranges.substr(0, ranges.find(','));
    ranges.remove_prefix(std::min(ranges.size(), range.size() + 1));
    const std::size_t dash = range.find('-');
    const std::uint64_t from = parse_integer(range.substr(0, dash));
    const std::uint64_t to = dash == std::string_view::npos ? from : parse_integer(range.substr(dash + 1));
    if (to >= count) throw InputError("there is no node ", to, ": nodes are numbered below ", count);
    if (from > to || from < least) throw InputError("node ranges must rise, and ", quote(range), " does not");
    for (std::uint64_t node = from; node <= to; ++node) set.insert({static_cast<std::uint32_t>(node)});
    least = to + 1;
  }
  return set;
}

std::size_t NodeSet::size() const {
  std::size_t count = 0;
  for (std::size_t i = 0; i < words(); ++i) count += static_cast<std::size_t>(std::popcount(word(i)));
  return count;
}

bool NodeSet::empty() const {
  return low_ == 0 && std::ranges::all_of(high_, [](std::uint64_t bits) { return bits == 0; });
}

std::vector<NodeId> NodeSet::members() const {
  std::vector<NodeId> nodes;
  nodes.reserve(size());
  for_each([&](NodeId node) { nodes.push_back(node); });
  return nodes;
}

std::string NodeSet::to_string() const {
  std::string ranges;
  for_each([&](NodeId node) {
    if (node.value == 0 || !contains(node.previous())) {
      ranges += text(ranges.empty() ? "" : ",", node);
    } else if (!contains(node.next())) {
      ranges += text("-", node);
    }
  });
  return ranges;
}

NodeSet operator|(NodeSet a, const NodeSet& b) {
  for (std::size_t i = b.words(); i-- > 0;) a.grown_word(i) |= b.word(i);
  return a;
}

NodeSet operator&(NodeSet a, const NodeSet& b) {
  for (std::size_t i = 0; i < a.words(); ++i) a.grown_word(i) &= b.word(i);
  return a;
}

NodeSet operator-(NodeSet a, const NodeSet& b) {
  for (std::size_t i = 0; i < a.words(); ++i) a.grown_word(i) &= ~b.word(i);
  return a;
}

std::string name_nodes(const NodeSet& nodes) {
  if (nodes.empty()) return "no node";
  return (nodes.size() == 1 ? "node " : "nodes ") + nodes.to_string();
}

}  // namespace touchstone
