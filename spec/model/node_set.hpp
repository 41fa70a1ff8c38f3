#pragma once

#include <bit>
#include <string>
#include <string_view>
#include <vector>

#include "spec/model/units.hpp"

namespace touchstone {

// A set of nodes that allocates nothing while its members are below 64.
class NodeSet {
 public:
  NodeSet() = default;
  NodeSet(std::initializer_list<NodeId> nodes);
  // Nodes 0 to count - 1.
  static NodeSet first(std::size_t count);
  // Reads what to_string writes. Throws InputError for a member that is not below `count`.
  static NodeSet parse(std::string_view ranges, std::size_t count);

  [[nodiscard]] bool contains(NodeId node) const { return (word(node.value / 64) & bit(node)) != 0; }
  // True if the node is new.
  bool insert(NodeId node) {
    std::uint64_t& bits = grown_word(node.value / 64);
    const bool fresh = (bits & bit(node)) == 0;
    bits |= bit(node);
    return fresh;
  }
  void erase(NodeId node) { grown_word(node.value / 64) &= ~bit(node); }
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool empty() const;

  // In rising order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::uint32_t index = 0; index < words(); ++index) {
      for (std::uint64_t bits = word(index); bits != 0; bits &= bits - 1) {
        visit(NodeId{64 * index + static_cast<std::uint32_t>(std::countr_zero(bits))});
      }
    }
  }
  [[nodiscard]] std::vector<NodeId> members() const;
  // "0-3,7".
  [[nodiscard]] std::string to_string() const;

  friend NodeSet operator|(NodeSet a, const NodeSet& b);
  friend NodeSet operator&(NodeSet a, const NodeSet& b);
  friend NodeSet operator-(NodeSet a, const NodeSet& b);
  friend bool operator==(const NodeSet& a, const NodeSet& b) { return (a - b).empty() && (b - a).empty(); }

 private:
  static std::uint64_t bit(NodeId node) { return std::uint64_t{1} << (node.value % 64); }
  [[nodiscard]] std::size_t words() const { return 1 + high_.size(); }
  [[nodiscard]] std::uint64_t word(std::size_t index) const {
    if (index == 0) return low_;
    return index < words() ? high_[index - 1] : 0;
  }
  std::uint64_t& grown_word(std::size_t index) {
    if (index == 0) return low_;
    if (index >= words()) high_.resize(index);
    return high_[index - 1];
  }

  std::uint64_t low_ = 0;
  std::vector<std::uint64_t> high_;
};

// "node 3" or "nodes 0-2,5".
std::string name_nodes(const NodeSet& nodes);

}  // namespace touchstone
