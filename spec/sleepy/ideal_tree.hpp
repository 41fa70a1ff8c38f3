#pragma once

#include <deque>
#include <map>

#include "spec/model/message.hpp"
#include "spec/sleepy/election.hpp"

namespace touchstone::sleepy {

// A chain of F_tree, and when alert nodes held it at the end of a step. Times are by each holder's own clock.
struct Branch {
  Branch* parent = nullptr;
  std::optional<Shared<Block>> block;  // Nothing for the genesis.
  std::size_t index = 0;
  std::int64_t length = 0;
  Time time;
  bool mined_honestly = false;
  Time first_held = never;
  Time last_held{-1};

  [[nodiscard]] bool was_held() const { return first_held != never; }
  // The prefix of at most this length.
  [[nodiscard]] const Branch& cut_to(std::int64_t most) const;
};

std::string name(const Branch& branch);

// Figure 2. It shares no code with the nodes' validation, and asks the oracle who leads.
class IdealTree {
 public:
  IdealTree(const Rules& rules, Oracle& oracle);

  [[nodiscard]] bool is_leader(NodeId node, Time step);
  // Takes note of a block on the network.
  void offer(const Shared<Block>& block, bool mined_honestly);
  // Null unless the chain that ends in this block can be built by `extend` calls.
  Branch* find(const Digest& hash);

  // Parents come before their children.
  std::deque<Branch> branches;

 private:
  struct Offer {
    Shared<Block> block;
    bool mined_honestly;
    std::optional<Branch*> branch;
  };
  Branch* extend(Branch* parent, const Offer& offer);

  const Rules& rules_;
  Oracle& oracle_;
  std::optional<Lottery> lottery_;
  std::map<Digest, Offer> offers_;
};

}  // namespace touchstone::sleepy
