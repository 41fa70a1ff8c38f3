#include "spec/model/text.hpp"
#include "spec/sleepy/chain_checks.hpp"
#include "spec/sleepy/invariants.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::sleepy {
namespace {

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

// For each block: the first step at which it was in an alert node's log.
std::vector<Time> first_confirmed(const Execution& run) {
  std::vector<Time> confirmed_at(run.tree.size(), never);
  for (auto branch = run.tree.rbegin(); branch != run.tree.rend(); ++branch) {
    if (branch->was_held()) {
      Time& confirmed = confirmed_at[run.log_of(*branch).index];
      confirmed = std::min(confirmed, branch->first_held);
    }
    if (branch->parent != nullptr)
      confirmed_at[branch->parent->index] = std::min(confirmed_at[branch->parent->index], confirmed_at[branch->index]);
  }
  return confirmed_at;
}

std::optional<Excuse> excuse_for_losing(const Execution& run, const Branch& block, Time confirmed, Time missed) {
  const auto opening = run.anchors.opening(block.time, confirmed, missed);
  if (!opening) return std::nullopt;
  return Excuse{&no_room_for_forks, text("the leaders of steps ", opening->anchor.next(), " to ", opening->from,
                                         " left room for a fork of more than ", run.rules.depth, " blocks")};
}

// What T blocks take at Theorem 3's least growth. It holds only with high probability, so it is measured, not required.
std::optional<Time> time_to_confirm(const Rules& rules) {
  const double alpha = rules.rate * rules.awake * (1 - rules.corrupt);
  const double growth =
      (1 - rules.slack) * published_convergence_rate(alpha, rules.rate, static_cast<double>(rules.local_delta().value));
  if (growth < 1e-9) return std::nullopt;
  return Time{static_cast<std::int64_t>(static_cast<double>(rules.depth) / growth)};
}

void note_confirmation(const Execution& run, const Branch& block, Time confirmed, Findings& findings) {
  findings.confirmations.add(block.time, confirmed);
  if (const auto promised = time_to_confirm(run.rules); promised && block.mined_honestly)
    findings.measure(least_growth_rate, confirmed - block.time, *promised);
  findings.reach(run.is_honest(block) ? block_confirmed : corrupt_block_confirmed);
  if (!block.block.value()->body.transactions.empty()) findings.reach(transaction_confirmed);
}

void check_confirmed_blocks(const Execution& run, Findings& findings) {
  const std::vector<Time> confirmed_at = first_confirmed(run);
  const std::vector<Time> without = last_held_without(run.tree);
  std::vector<const Branch*> logged_child(run.tree.size());
  for (const Branch& block : run.tree) {
    const Time confirmed = confirmed_at[block.index];
    if (block.parent == nullptr || confirmed == never) continue;
    note_confirmation(run, block, confirmed, findings);
    if (const Time missed = without[block.index]; missed >= confirmed) {
      findings.breach_unless(
          excuse_for_losing(run, block, confirmed, missed), consistency,
          text(name(block), " was confirmed at step ", confirmed, ", but an alert chain lacked it at step ", missed));
    }
    if (const Branch* rival = std::exchange(logged_child[block.parent->index], &block)) {
      const auto [first, second] = std::minmax(confirmed, confirmed_at[rival->index]);
      findings.breach_unless(excuse_for_losing(run, first == confirmed ? block : *rival, first, second),
                             log_consistency, text("one log held ", name(*rival), " where another held ", name(block)));
    }
  }
}

}  // namespace

void check_consistency(const Execution& run, Findings& findings) {
  check_pivots(run, findings);
  findings.evaluate(no_room_for_forks, run.chances.room_for_a_fork(), !run.anchors.has_opening());
  check_confirmed_blocks(run, findings);
  try_claim(consistency_rate, std::min(pooled(run.chances.room_for_a_fork()), run.rules.risk),
            !findings.has_breached(consistency), findings);
}

}  // namespace touchstone::sleepy
