#pragma once

#include "impl/sim/strategy.hpp"

namespace touchstone::attacks {

// What becomes of a message that a corrupt node would have sent had it stayed honest.
class Tactic {
 public:
  virtual ~Tactic() = default;
  virtual void emit(NodeId from, const Message& message, const NodeSet& audience, Powers& powers, Choices& choices) = 0;
};

enum class Copies : std::uint8_t { one, twins };

// Goes on running each corrupted node, from the state in which it was taken and without erasing keys. Twins are two
// copies with different inputs, each of which speaks to its own part of the honest nodes.
std::unique_ptr<Strategy> puppets(Copies copies, std::unique_ptr<Tactic> tactic);

}  // namespace touchstone::attacks
