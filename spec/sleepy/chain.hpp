#pragma once

#include "spec/model/node.hpp"
#include "spec/sleepy/election.hpp"

namespace touchstone::sleepy {

// A chain, by its last block. It is stored with that block's message, so all nodes share it and it is validated once.
struct Chain {
  const Chain* parent = nullptr;
  const Body* last = nullptr;  // Null for the genesis.
  Digest hash{};
  std::uint64_t length = 0;
  const Chain* confirmed = nullptr;  // Without the last T blocks.

  [[nodiscard]] Time time() const { return last == nullptr ? Time{0} : last->time; }
  [[nodiscard]] bool extends(const Chain& prefix) const;
  static const Chain& genesis();
};

const Digest& hash_of(const Shared<Block>& block);

// `parent` with the block appended, unchecked. It lives as long as the message.
const Chain& extend(const Chain& parent, const Shared<Block>& block, const Rules& rules);

// 4.1: the chain that ends in this block, or null if it is not valid. The current time is the caller's to check.
const Chain* validate(const Shared<Block>& block, const Rules& rules, const Lottery& lottery, Context& context);

}  // namespace touchstone::sleepy
