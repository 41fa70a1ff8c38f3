#pragma once

#include "spec/enig/light/block_tree.hpp"
#include "spec/enig/outputs.hpp"
#include "spec/model/node.hpp"

namespace touchstone::enig {

// One party's side of F_Tree (3.1): what a finality layer asks of the chain below it.
class Tree {
 public:
  virtual ~Tree() = default;

  // True if there are new blocks.
  virtual bool step(const Event& event, Context& context) = 0;
  virtual void set_final(Value block, Context& context) = 0;

  [[nodiscard]] const BlockTree& blocks() const { return blocks_; }
  [[nodiscard]] Value position() const { return position_; }

 protected:
  void move_to(Value block, Context& context) {
    if (std::exchange(position_, block) != block) context.output(Position{block});
  }

  BlockTree blocks_;

 private:
  Value position_ = genesis;
};

}  // namespace touchstone::enig
