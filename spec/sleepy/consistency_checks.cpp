#include <set>

#include "spec/model/text.hpp"
#include "spec/sleepy/chain.hpp"
#include "spec/sleepy/chain_checks.hpp"
#include "spec/sleepy/invariants.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::sleepy {
namespace {

constexpr double consistent_share = 0.9;

std::string name(const Branch& branch) {
  if (!branch.block) return "the genesis";
  return text("block ", to_hex(ByteView(hash_of(*branch.block)).first(3)), " of step ", branch.time);
}

void check_pivots(const Execution& run, Findings& findings) {
  for (const Branch& branch : run.tree) {
    if (!branch.was_held()) continue;
    for (const Time step : {branch.first_held, branch.last_held}) {
      const Time pivot_step = run.lottery.pivot(step);
      if (pivot_step == Time{0}) continue;
      findings.reach(pivot);
      const Branch* block = &branch;
      while (block->time > pivot_step) block = block->parent;
      if (block->time == pivot_step && block->mined_honestly) continue;
      findings.breach_once(no_divergence,
                           text("step ", pivot_step, " is a strong pivot, but at step ", step,
                                " an alert node held a chain without its block, ending in ", name(branch)));
    }
  }
}

// For each block: the last step at which an alert node held a chain without it.
std::vector<Time> last_held_without(const std::deque<Branch>& tree) {
  std::vector<Time> within(tree.size());
  std::vector<std::array<Time, 2>> best_children(tree.size(), {Time{-1}, Time{-1}});
  for (auto branch = tree.rbegin(); branch != tree.rend(); ++branch) {
    Time latest = within[branch->index] = std::max(branch->last_held, best_children[branch->index][0]);
    if (branch->parent == nullptr) continue;
    for (Time& best : best_children[branch->parent->index]) {
      if (latest > best) std::swap(latest, best);
    }
  }
  std::vector<Time> without(tree.size(), Time{-1});
  for (const Branch& branch : tree) {
    if (branch.parent == nullptr) continue;
    const auto& [first, second] = best_children[branch.parent->index];
    without[branch.index] = std::max(
        {without[branch.parent->index], branch.parent->last_held, within[branch.index] == first ? second : first});
  }
  return without;
}

// Depth T protects a block only if the lottery puts a strong pivot among the T blocks after it.
std::optional<std::string> failed_premise(const Execution& run, const Branch& block, Time confirmed, Time missed) {
  if (run.lottery.shares_pivot(block.time, confirmed, missed)) return std::nullopt;
  return text("the ", run.rules.depth, " blocks after step ", block.time, " held no strong pivot");
}

// What T blocks take at Theorem 3's least growth. It holds only with high probability, so it is measured, not required.
std::optional<Time> time_to_confirm(const Rules& rules) {
  const double alpha = rules.rate * rules.awake * (1 - rules.corrupt);
  const double growth =
      (1 - rules.slack) * published_convergence_rate(alpha, rules.rate, static_cast<double>(rules.local_delta().value));
  if (growth < 1e-9) return std::nullopt;
  return Time{static_cast<std::int64_t>(static_cast<double>(rules.depth) / growth)};
}

// Returns why the run may lack consistency, if it does.
std::optional<std::string> check_consistency(const Execution& run, Findings& findings) {
  std::vector<Time> confirmed_at(run.tree.size(), never);
  for (auto branch = run.tree.rbegin(); branch != run.tree.rend(); ++branch) {
    if (branch->was_held()) {
      Time& confirmed = confirmed_at[branch->cut_to(branch->length - static_cast<std::int64_t>(run.rules.depth)).index];
      confirmed = std::min(confirmed, branch->first_held);
    }
    if (branch->parent != nullptr)
      confirmed_at[branch->parent->index] = std::min(confirmed_at[branch->parent->index], confirmed_at[branch->index]);
  }
  const std::vector<Time> without = last_held_without(run.tree);
  std::vector<const Branch*> logged_child(run.tree.size());
  std::optional<std::string> excuse;
  const auto promised = time_to_confirm(run.rules);
  bool consistent = true;
  for (const Branch& block : run.tree) {
    const Time confirmed = confirmed_at[block.index];
    if (block.parent == nullptr || confirmed == never) continue;
    findings.confirmations.add(block.time, confirmed);
    if (promised && block.mined_honestly) findings.measure(least_growth_rate, confirmed - block.time, *promised);
    findings.reach(run.is_honest(block) ? block_confirmed : corrupt_block_confirmed);
    if (!block.block.value()->body.transactions.empty()) findings.reach(transaction_confirmed);
    if (const Time missed = without[block.index]; missed >= confirmed && std::exchange(consistent, false)) {
      excuse = failed_premise(run, block, confirmed, missed);
      findings.breach_once(
          consistency,
          text(name(block), " was confirmed at step ", confirmed, ", but an alert chain lacked it at step ", missed),
          excuse);
    }
    if (const Branch* rival = std::exchange(logged_child[block.parent->index], &block)) {
      findings.breach_once(log_consistency, text("one log held ", name(*rival), " where another held ", name(block)),
                           excuse);
    }
  }
  findings.trials.emplace_back(&consistency_rate, consistent_share, consistent);
  return excuse;
}

// With Lemma 5, this puts a transaction into every log once a later strong pivot is T blocks deep.
void check_liveness(const Execution& run, const std::optional<std::string>& excuse, Findings& findings) {
  std::map<Transaction, std::size_t> first_sent;
  for (const auto& [time, transaction] : run.transactions) first_sent.emplace(transaction, first_sent.size());
  std::vector<Time> sent_at(first_sent.size(), never);
  for (const auto& [time, transaction] : run.transactions)
    sent_at[first_sent[transaction]] = std::min(time, sent_at[first_sent[transaction]]);

  struct Coverage {
    std::size_t all_below = 0;
    std::set<std::size_t> others;
  };
  std::vector<Coverage> covered(run.tree.size());
  for (const Branch& branch : run.tree) {
    if (branch.parent == nullptr) continue;
    Coverage& own = covered[branch.index] = covered[branch.parent->index];
    const auto& transactions = branch.block.value()->body.transactions;
    for (const Transaction& transaction : transactions) {
      const auto found = first_sent.find(transaction);
      if (found != first_sent.end() && found->second >= own.all_below) own.others.insert(found->second);
    }
    while (own.others.erase(own.all_below) > 0) ++own.all_below;
    const bool overdue =
        own.all_below < sent_at.size() && sent_at[own.all_below] + run.rules.local_delta() <= branch.time;
    if (!branch.mined_honestly || !overdue || transactions.size() == max_list_length) continue;
    // A node forgets a transaction once it is in its log, so a log that is undone can lose it.
    findings.breach_once(
        log_liveness,
        text("the chain of ", name(branch), " lacks the transaction sent at time ", sent_at[own.all_below]), excuse);
  }
}

}  // namespace

void check_consistency_and_logs(const Execution& run, Findings& findings) {
  check_pivots(run, findings);
  check_liveness(run, check_consistency(run, findings), findings);
}

}  // namespace touchstone::sleepy
