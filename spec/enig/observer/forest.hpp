#pragma once

#include "spec/enig/observer/history.hpp"
#include "spec/model/findings.hpp"

namespace touchstone::enig {

// All blocks on the network, and which honest parties have held them.
class Forest {
 public:
  explicit Forest(std::size_t parties);

  // True if the message is a block that adds to the tree. Validity is left to the parties.
  bool take_note(Time now, const Message& message, bool is_honest);
  void move(NodeId node, Value block);
  // Counts the blocks that a final block confirms.
  void confirm(Time now, Value final, Value before, Findings& findings) const;
  // Theorem 15 passes on the properties of the chain: here, the rates of Sleepy's Theorem 3.
  void try_rates(const sleepy::Rules& rules, Time elapsed, const NodeSet& honest, Findings& findings) const;

  [[nodiscard]] const BlockTree& tree() const { return tree_; }
  [[nodiscard]] Value position(NodeId node) const { return positions_[node.value]; }
  [[nodiscard]] const NodeSet& holders(Value block) const { return blocks_.at(block).holders; }

 private:
  struct Block {
    Time made;
    bool is_honest = false;
    NodeSet holders{};
  };

  BlockTree tree_;
  std::map<Value, Block> blocks_;
  std::multimap<Value, Value> orphans_;  // By parent.
  std::vector<Value> positions_;
};

}  // namespace touchstone::enig
