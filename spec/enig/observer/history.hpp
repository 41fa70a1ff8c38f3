#pragma once

#include "spec/enig/light/record.hpp"
#include "spec/enig/outputs.hpp"
#include "spec/sleepy/rules.hpp"

namespace touchstone::enig {

// What the observer knows in advance, and the parties need not.
struct Truth {
  std::shared_ptr<const Rules> rules;
  Time delta;
  std::int64_t corruptible = 0;  // Parties.
  Time stable_from;
  std::shared_ptr<const sleepy::Rules> sleepy;  // Null unless Sleepy grows the tree.
};

// A step that a party took, or a result that it reached, while it was honest.
struct Act {
  NodeId node;
  Time time;
  Choice value;
  std::int64_t seats = 0;
};
using Acts = std::vector<Act>;

struct AttemptLog {
  Acts frozen;
  Acts agreed;
  Acts decided;
};

struct RoundLog {
  RoundLog(Round round, Value last_final) : network(round, last_final) {}

  Record network;  // All that is justified by the messages sent so far, whoever has them.
  std::map<Slot, Acts> steps;
  std::map<Slot, NodeSet> speakers;
  std::map<Step, AttemptLog> attempts;
  Acts finals;
  NodeSet finished;
  Time start = never;  // Of the first honest prevote.
  Value lowest_stem;   // A prefix of every (start, Delta)-HonestStem.
  NodeSet holders;     // Who had held the final block when it first became final.
};

// The times outside periods of synchrony.
class Outages {
 public:
  void add(Time from, Time until) {
    const Time latest = std::max(until, last_end());
    ends_[from] = latest;
  }
  [[nodiscard]] bool spare(Time from, Time to) const {
    const auto later = ends_.upper_bound(to);
    return later == ends_.begin() || std::prev(later)->second <= from;
  }
  [[nodiscard]] Time last_end() const { return ends_.empty() ? Time{0} : ends_.rbegin()->second; }

 private:
  std::map<Time, Time> ends_;  // The latest end so far, by start.
};

}  // namespace touchstone::enig
