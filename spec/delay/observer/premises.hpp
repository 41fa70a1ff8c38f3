#pragma once

#include <map>

#include "spec/delay/invariants.hpp"
#include "spec/delay/odds.hpp"
#include "spec/model/excuses.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::delay {

// What is known of one committee. Where it does not depend on the value, its claim has the value 0.
struct Committee {
  // The node has drawn its ticket, or was corrupted. Until then the adversary knew nothing of its seats.
  void enter(NodeId node) {
    if (entered.insert(node)) entrants.push_back(node);
  }

  std::map<NodeId, Value> speakers;  // Honest when they showed their tickets.
  std::int64_t multicasts = 0;
  // The rest is for Figures 3 to 6.
  NodeSet drawers;  // Honest when they took the step, with a seat or without.
  NodeSet entered;
  std::vector<NodeId> entrants;
  bool could_lose = false;                // It began before GST, under random drops.
  std::map<NodeId, std::int64_t> losses;  // For each replica, the seats of which all first copies were lost.
};

struct Epochs {
  Round first;
  Round last = first;
};

// The draws of one run, and those of them that failed.
class Premises {
 public:
  Premises(const Rules& rules, Oracle& oracle, Findings& findings);

  // Evaluates what the guarantees ask of this committee. `tries` is the number from which the adversary picked it.
  void draw(const Claim& claim, const Committee& committee, const NodeSet& honest, double tries = 1);
  // A failed draw among these committees.
  [[nodiscard]] std::optional<Excuse> failed(const Invariant& premise, std::initializer_list<Stage> stages,
                                             Epochs epochs, std::optional<Value> bit = {}) const;

  struct Split {
    std::int64_t honest = 0;
    std::int64_t byzantine = 0;
  };
  [[nodiscard]] Split split(const Claim& claim, const Committee& committee, const NodeSet& honest) const;
  [[nodiscard]] std::int64_t seats_of(NodeId node, const Claim& claim) const;
  [[nodiscard]] const Chances& chances() const { return chances_; }

 private:
  struct Flaw {
    Claim claim;
    Excuse excuse;
  };

  void draw_seats(const Claim& claim, const Committee& committee, const NodeSet& honest);
  void draw_losses(const Claim& claim, const Committee& committee, std::int64_t honest_seats);
  void draw_first(const Invariant& premise, double chance, const Claim& claim, const Committee& committee,
                  std::int64_t nodes, std::int64_t limit);
  void draw_announcers(const Claim& claim, const Committee& committee);
  template <class... Words>
  void count(const Invariant& premise, double chance, bool holds, const Claim& claim, const Words&... words);

  const Rules& rules_;
  Oracle& oracle_;
  Findings& findings_;
  Chances chances_;
  double tries_ = 1;
  std::vector<Flaw> flaws_;
};

}  // namespace touchstone::delay
