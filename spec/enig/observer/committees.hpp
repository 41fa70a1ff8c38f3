#pragma once

#include "spec/enig/invariants.hpp"
#include "spec/enig/observer/history.hpp"

namespace touchstone::enig {

// For each premise, the chance that one step fails it. All are 0 without committees.
struct Chances {
  explicit Chances(const Truth& truth);
  [[nodiscard]] double of_any() const { return too_malicious + too_few_honest + disjoint_quorums; }

  double too_malicious = 0;
  double too_few_honest = 0;
  double disjoint_quorums = 0;
};

// The committees of one round (Appendix B), from the lottery alone. A seat is malicious if its party was corrupted
// before it spoke in that step, and so before the adversary could know of the seat.
class Committees {
 public:
  Committees(const Rules& rules, const RoundLog& log, const NodeSet& honest, Oracle& oracle)
      : rules_(rules), log_(log), honest_(honest), oracle_(oracle) {}

  // Those that an honest party has taken, and those that corrupt parties could take next. None without committees.
  [[nodiscard]] std::vector<Slot> steps() const;
  [[nodiscard]] std::optional<Excuse> failure(const Invariant& premise, const Slot& step) const;
  // Counts every draw. True if none has failed.
  bool evaluate(const Chances& chances, Findings& findings) const;

 private:
  struct Seating {
    std::int64_t honest = 0;
    std::int64_t malicious = 0;
  };

  [[nodiscard]] Seating seating_of(const Slot& step) const;
  // Nothing if the step is no draw of that premise.
  [[nodiscard]] std::optional<bool> holds(const Invariant& premise, const Slot& step, const Seating& seats) const;

  const Rules& rules_;
  const RoundLog& log_;
  const NodeSet& honest_;
  Oracle& oracle_;
};

}  // namespace touchstone::enig
