#pragma once

#include "spec/enig/tree.hpp"

namespace touchstone::enig {

Digest address_of(Value block);

// The adversary adds the blocks and sets the positions, which must respect finality. Blocks spread as in section 4.
class GivenTree final : public Tree {
 public:
  bool step(const Event& event, Context& context) override;
  void set_final(Value block, Context& context) override;

 private:
  bool learn(Value block, Context& context);

  Value last_final_ = genesis;
};

}  // namespace touchstone::enig
