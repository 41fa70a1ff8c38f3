#include <set>

#include "spec/model/text.hpp"
#include "spec/sleepy/chain_checks.hpp"
#include "spec/sleepy/invariants.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::sleepy {
namespace {

// For each chain: when the oldest transaction that it lacks was first sent.
std::vector<Time> oldest_lacking(const Execution& run) {
  std::map<Transaction, std::size_t> order;
  std::vector<Time> sent_at;
  for (const auto& [time, transaction] : run.transactions) {
    if (order.emplace(transaction, order.size()).second) sent_at.push_back(time);
  }
  sent_at.push_back(never);

  struct Coverage {
    std::size_t all_below = 0;
    std::set<std::size_t> others;
  };
  std::vector<Coverage> covered(run.tree.size());
  std::vector<Time> oldest(run.tree.size(), sent_at.front());
  for (const Branch& branch : run.tree) {
    if (branch.parent == nullptr) continue;
    Coverage& own = covered[branch.index] = covered[branch.parent->index];
    for (const Transaction& transaction : branch.block.value()->body.transactions) {
      const auto found = order.find(transaction);
      if (found != order.end() && found->second >= own.all_below) own.others.insert(found->second);
    }
    while (own.others.erase(own.all_below) > 0) ++own.all_below;
    oldest[branch.index] = sent_at[own.all_below];
  }
  return oldest;
}

bool is_full_block(const Branch& branch) {
  return branch.mined_honestly && branch.block.value()->body.transactions.size() == max_list_length;
}

void check_honest_blocks(const Execution& run, const std::vector<Time>& lacking, Findings& findings) {
  for (const Branch& branch : run.tree) {
    const Time sent = lacking[branch.index];
    if (!branch.mined_honestly || is_full_block(branch) || sent + run.rules.local_delta() > branch.time) continue;
    findings.breach_once(log_liveness,
                         text("the chain of ", name(branch), " lacks the transaction sent at time ", sent));
  }
}

void check_logs(const Execution& run, const std::vector<Time>& lacking, Findings& findings) {
  for (const Branch& branch : run.tree) {
    if (!branch.was_held()) continue;
    const Time sent = lacking[run.log_of(branch).index];
    for (const Time step : {branch.first_held, branch.last_held}) {
      const Time anchor = run.anchors.buried(step);
      if (sent + run.rules.local_delta() > anchor) continue;
      findings.breach_once(confirmation,
                           text("at step ", step, " an alert log lacked the transaction sent at time ", sent,
                                ", though the anchor of step ", anchor, " lay ", run.rules.depth, " blocks deep"));
    }
  }
}

// Lemma 1 leaves a constant open. An anchor that lasts comes within 2T + 2 blocks unless there is room to undo a block,
// and T more bury it. One transaction a run is tried, since the fates of two are not independent.
void try_confirmation(const Execution& run, const std::vector<Time>& lacking, Findings& findings) {
  const Rules& rules = run.rules;
  const Time delta = rules.local_delta();
  const double alpha = rules.rate * rules.awake * (1 - rules.corrupt);
  const double g_0 =
      (1 - rules.slack) * published_convergence_rate(alpha, rules.rate, static_cast<double>(delta.value));
  const auto blocks = 3 * static_cast<std::int64_t>(rules.depth) + 2;
  if (run.transactions.empty() || static_cast<double>(blocks) >= g_0 * static_cast<double>(rules.steps.value)) return;
  const Time window{static_cast<std::int64_t>(static_cast<double>(blocks) / g_0)};
  const Time sent = run.transactions.front().first;
  const Time due = sent + delta + window;
  if (due > rules.steps) return;
  const bool is_late = std::ranges::any_of(run.tree, [&](const Branch& branch) {
    return branch.last_held >= due && lacking[run.log_of(branch).index] <= sent;
  });
  const double chance = run.chances.room_to_undo_a_block() + run.chances.less_growth_than(blocks, window);
  try_claim(confirmation_rate, pooled(chance), !is_late, findings);
}

}  // namespace

void check_liveness(const Execution& run, Findings& findings) {
  const std::vector<Time> lacking = oldest_lacking(run);
  check_honest_blocks(run, lacking, findings);
  // The paper's blocks have no limit on their size, and its times do not allow for ours.
  if (std::ranges::any_of(run.tree, is_full_block)) return;
  check_logs(run, lacking, findings);
  try_confirmation(run, lacking, findings);
}

}  // namespace touchstone::sleepy
