#pragma once

#include "spec/enig/tree.hpp"
#include "spec/sleepy/node.hpp"

namespace touchstone::enig {

// Ballots name one of Sleepy's blocks by the first 64 bits of its hash.
inline Value name_of(const Digest& hash) { return {from_big_endian(ByteView(hash).first(8))}; }

// A node of Sleepy's Figure 1, whose chain rule is: the longest valid chain through the last final block.
class SleepyTree final : public Tree {
 public:
  explicit SleepyTree(std::shared_ptr<const sleepy::Rules> rules) : rules_(rules), node_(std::move(rules)) {}

  bool step(const Event& event, Context& context) override;
  void set_final(Value block, Context& context) override;

 private:
  bool learn(const sleepy::Chain& chain);

  std::shared_ptr<const sleepy::Rules> rules_;
  sleepy::SleepyNode node_;
  std::optional<sleepy::Lottery> lottery_;
  std::vector<const sleepy::Chain*> candidates_{&sleepy::Chain::genesis()};  // All chains through the last final block.
};

}  // namespace touchstone::enig
