#pragma once

#include "spec/model/findings.hpp"
#include "spec/model/node_set.hpp"
#include "spec/sleepy/ideal_tree.hpp"
#include "spec/sleepy/lottery_record.hpp"

namespace touchstone::sleepy {

// A whole run, in the nodes' own time.
struct Execution {
  const Rules& rules;
  const std::deque<Branch>& tree;
  const LotteryRecord& lottery;
  const NodeSet& corrupt;
  const std::vector<std::pair<Time, Transaction>>& transactions;  // As honest nodes sent them.

  [[nodiscard]] bool is_honest(const Branch& branch) const {
    return branch.mined_honestly && !corrupt.contains(branch.block.value()->body.leader);
  }
};

// 3.2.1, 3.2.2, 5.3, 5.4 and 5.7, with their rates.
void check_growth_and_quality(const Execution& run, Findings& findings);
// 3.1, 3.2.3 and 5.6.
void check_consistency_and_logs(const Execution& run, Findings& findings);

}  // namespace touchstone::sleepy
