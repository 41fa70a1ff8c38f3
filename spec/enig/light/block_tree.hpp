#pragma once

#include <unordered_map>

#include "spec/enig/messages.hpp"

namespace touchstone::enig {

// Tree_i of 3.1. Every block that a method takes must be in it, unless the method says otherwise.
class BlockTree {
 public:
  [[nodiscard]] bool contains(Value block) const { return places_.contains(block.value); }
  // False if the block is there already.
  bool add(Value block, Value parent) { return places_.try_emplace(block.value, parent, height(parent) + 1).second; }

  [[nodiscard]] Value parent(Value block) const { return places_.at(block.value).parent; }
  [[nodiscard]] std::uint64_t height(Value block) const { return places_.at(block.value).height; }
  // The block itself, if it is no higher.
  [[nodiscard]] Value cut_to(Value block, std::uint64_t height) const;
  // The paper's order: `prefix` is in the chain of `block`. Either may be unknown, since a ballot can name any block.
  [[nodiscard]] bool extends(Value block, Value prefix) const {
    return contains(block) && contains(prefix) && cut_to(block, height(prefix)) == prefix;
  }
  [[nodiscard]] Value common_prefix(Value first, Value second) const;

 private:
  struct Place {
    Place(Value below, std::uint64_t at) : parent(below), height(at) {}
    Value parent;
    std::uint64_t height;
  };
  std::unordered_map<std::uint64_t, Place> places_{{genesis.value, {genesis, 0}}};
};

}  // namespace touchstone::enig
