#pragma once

#include "spec/model/findings.hpp"
#include "spec/model/node_set.hpp"
#include "spec/sleepy/anchors.hpp"
#include "spec/sleepy/chances.hpp"
#include "spec/sleepy/ideal_tree.hpp"
#include "spec/sleepy/lottery_record.hpp"

namespace touchstone::sleepy {

// A whole run, in the nodes' own time.
struct Execution {
  const Rules& rules;
  const std::deque<Branch>& tree;
  const LotteryRecord& lottery;
  const Anchors& anchors;
  const Chances& chances;
  const NodeSet& corrupt;
  const std::vector<std::pair<Time, Transaction>>& transactions;  // As honest nodes sent them.

  [[nodiscard]] bool is_honest(const Branch& branch) const {
    return branch.mined_honestly && !corrupt.contains(branch.block.value()->body.leader);
  }
  [[nodiscard]] const Branch& log_of(const Branch& chain) const {
    return chain.cut_to(chain.length - static_cast<std::int64_t>(rules.depth));
  }
};

inline void try_claim(const Invariant& claim, double chance_of_failure, bool holds, Findings& findings) {
  if (chance_of_failure < 1) findings.trials.emplace_back(&claim, 1 - chance_of_failure, holds);
}

// 3.2.1, 3.2.2, 5.3, 5.4 and 5.7, with their rates.
void check_growth_and_quality(const Execution& run, Findings& findings);
// 3.2.3 and 5.6, and the consistency of 3.1.
void check_consistency(const Execution& run, Findings& findings);
// The liveness of 3.1, and Lemma 1.
void check_liveness(const Execution& run, Findings& findings);

}  // namespace touchstone::sleepy
