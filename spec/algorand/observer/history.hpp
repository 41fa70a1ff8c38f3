#pragma once

#include <deque>
#include <map>

#include "spec/algorand/chain/certificate.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::algorand::chain {

// The votes of one step that were cast by users honest at the time.
struct StepLog {
  std::map<NodeId, Choice> choices;
  PerBit<bool> has_bit;

  [[nodiscard]] bool is_split() const { return has_bit[Bit::zero] && has_bit[Bit::one]; }
};

// A block that some honest user has certified, and the round that was run on top of it.
struct BlockLog {
  Header header;
  BlockLog* parent = nullptr;
  std::vector<const BlockLog*> children;  // The first to be known comes first.
  Time first_known;
  std::vector<Time> known_at;    // For each user; `never` if it does not.
  std::vector<Time> applied_at;  // The same for having the block itself.
  SharedStatus status;           // By the observer's own books. Null if nobody ever sent the block.
  std::vector<PaymentOrder> paid;
  std::optional<std::string> flaw;  // Why it should never have been certified.
  Step certified_in;                // The step of the first certificate that an honest user had.

  std::optional<CertificateChecker> checker;  // With the observer's own lottery for the next round.
  std::map<NodeId, Digest> proposed;
  std::map<Step, StepLog> steps;
  Step last_used{2};  // The last step whose votes an honest user cast or counted.
  Step last_begun;
  std::map<Step, std::vector<NodeId>> finishers;  // Who went through each step of BBA* here, seated or not, in order.
  mutable std::map<Step, std::vector<Seats>> seats;  // What History::seats has drawn.

  [[nodiscard]] Round round() const { return header.height; }
  [[nodiscard]] Time round_end() const { return children.empty() ? never : children.front()->first_known; }
  [[nodiscard]] bool has_rival() const { return parent != nullptr && parent->children.size() > 1; }
  [[nodiscard]] const StepLog& step(Step step) const;
  // The genesis, if the chain is shorter.
  [[nodiscard]] const BlockLog& ancestor(Round distance) const;
};

struct Interval {
  Time from = never;
  Time until = never;
};

struct Rest : Interval {
  Round round;  // The one that the user was in.
};

struct UserLog {
  Time corrupted_at = never;
  bool offline = false;
  std::vector<Rest> rests;
  BlockLog* following = nullptr;  // Once it is corrupt: what it followed at that moment.

  [[nodiscard]] bool rests_during(Time from, Time until) const;
  // Whether a deadline at this time binds the user.
  [[nodiscard]] bool is_present(Time time) const {
    return corrupted_at > time && !offline && !rests_during(time, time.next());
  }
};

// All that happened in a run of Algorand'1 or Algorand'2.
struct History {
  std::shared_ptr<const Rules> rules;
  double honest_share;  // The h that the adversary's budgets guarantee.
  Stake corruptible;
  Oracle& oracle;
  std::deque<BlockLog> blocks;  // The genesis first; parents before their children.
  std::vector<UserLog> users;
  Interval partition;

  [[nodiscard]] BlockLog* find(const Digest& hash);
  // What a user has won in the round after `block`, whether or not it ever says so.
  [[nodiscard]] Selection selection(const BlockLog& block, NodeId user, Step step) const;
  // The seats of all users in that step.
  [[nodiscard]] const std::vector<Seats>& seats(const BlockLog& block, Step step) const;
  // The holder of the least credential of a step.
  [[nodiscard]] std::optional<NodeId> least_credential(const BlockLog& block, Step step) const;
};

}  // namespace touchstone::algorand::chain
