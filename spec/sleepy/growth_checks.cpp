#include <cmath>

#include "spec/model/text.hpp"
#include "spec/sleepy/chain_checks.hpp"
#include "spec/sleepy/invariants.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::sleepy {
namespace {

// For each step: the longest chain held up to then, and the shortest held from then on.
struct Lengths {
  explicit Lengths(const Execution& run)
      : longest_(static_cast<std::size_t>(run.rules.steps.value) + 1), shortest_(longest_.size(), never.value) {
    for (const Branch& branch : run.tree) {
      if (!branch.was_held()) continue;
      std::int64_t& longest = longest_[static_cast<std::size_t>(branch.first_held.value)];
      std::int64_t& shortest = shortest_[static_cast<std::size_t>(branch.last_held.value)];
      longest = std::max(longest, branch.length);
      shortest = std::min(shortest, branch.length);
    }
    for (std::size_t i = 1; i < longest_.size(); ++i) longest_[i] = std::max(longest_[i], longest_[i - 1]);
    for (std::size_t i = shortest_.size() - 1; i-- > 0;) shortest_[i] = std::min(shortest_[i], shortest_[i + 1]);
  }
  [[nodiscard]] std::int64_t longest(Time step) const {
    return step < Time{0} ? 0 : longest_[static_cast<std::size_t>(step.value)];
  }
  [[nodiscard]] std::int64_t shortest(Time step) const { return shortest_[static_cast<std::size_t>(step.value)]; }

 private:
  std::vector<std::int64_t> longest_;
  std::vector<std::int64_t> shortest_;
};

void check_lengths(const Execution& run, const Lengths& lengths, Findings& findings) {
  const Time delta = run.rules.local_delta();
  // Fault 20: the leader of an opportunity is sure to know only the chains of Delta steps before.
  const Time lead = run.rules.as_published() ? Time{1} : delta;
  std::int64_t head_start = 0;
  for (Time step; step <= run.rules.steps; ++step) {
    const std::int64_t shortest = lengths.shortest(step);
    if (shortest < lengths.longest(step - delta)) {
      findings.breach_once(consistent_length, text("a chain had ", lengths.longest(step - delta), " blocks at step ",
                                                   step - delta, ", and another only ", shortest, " at step ", step));
    }
    const Time settled = step - delta;
    head_start = std::max(head_start, lengths.longest(settled - lead) - run.lottery.opportunities(settled.previous()));
    if (const std::int64_t due = head_start + run.lottery.opportunities(settled); shortest < due) {
      findings.breach_once(least_growth, text("at step ", step, " a chain had ", shortest,
                                              " blocks, where the opportunities give ", due));
    }
    if (lengths.longest(step) > run.lottery.elected(step)) {
      findings.breach_once(most_growth,
                           text("at step ", step, " a chain had ", lengths.longest(step), " blocks, but only ",
                                run.lottery.elected(step), " steps had had a leader"));
    }
  }
}

// A window begins with the shortest chain, and ends with the longest. Of the steps that all have heard of by its
// beginning, the longer chain can gain only what A exceeds C by, after its last honest block among them.
void check_windows(const Execution& run, const Lengths& lengths, Findings& findings) {
  const LotteryRecord& lottery = run.lottery;
  std::int64_t best_lead = 0;
  std::int64_t allowed = never.value;  // Less the steps with a leader.
  Time start;
  for (Time step; step <= run.rules.steps; ++step) {
    const Time settled = step - run.rules.local_delta();
    const std::int64_t lead = lottery.opportunities(settled) - lottery.adversarial(settled);
    best_lead = std::max(best_lead, lead);
    const std::int64_t from_here = lengths.shortest(step) + (best_lead - lead) - lottery.elected(settled);
    if (from_here < allowed) std::tie(allowed, start) = std::pair(from_here, step);
    const std::int64_t most = allowed + lottery.elected(step);
    if (lengths.longest(step) <= most) continue;
    findings.breach_once(most_growth_anywhere,
                         text("from step ", start, " to step ", step, " chains grew by ",
                              lengths.longest(step) - lengths.shortest(start), " blocks, where the leaders allow ",
                              most - lengths.shortest(start)));
    return;
  }
}

// Returns the number of honest blocks in each chain.
std::vector<std::int64_t> check_quality(const Execution& run, Findings& findings) {
  const Time delta = run.rules.local_delta();
  const LotteryRecord& lottery = run.lottery;
  std::vector<std::int64_t> honest(run.tree.size());
  std::vector<std::int64_t> head_start(run.tree.size());  // The most that any honest block of the chain demands.
  for (const Branch& branch : run.tree) {
    if (branch.parent != nullptr) {
      honest[branch.index] = honest[branch.parent->index] + (run.is_honest(branch) ? 1 : 0);
      head_start[branch.index] = head_start[branch.parent->index];
    }
    if (run.is_honest(branch)) {
      const std::int64_t own =
          honest[branch.index] - lottery.opportunities(branch.time) + lottery.adversarial(branch.time);
      head_start[branch.index] = std::max(head_start[branch.index], own);
    }
    if (!branch.was_held()) continue;
    for (const Time step : {branch.first_held, branch.last_held}) {
      const std::int64_t due =
          head_start[branch.index] + lottery.opportunities(step - delta) - lottery.adversarial(step);
      if (honest[branch.index] >= due) continue;
      findings.breach_once(quality, text("at step ", step, " a chain had ", honest[branch.index],
                                         " honest blocks, where C - A gives ", due));
    }
  }
  return honest;
}

// Windows that do not overlap, so each is a fresh trial whatever the adversary has seen.
void try_convergence(const Execution& run, double alpha, Findings& findings) {
  const Rules& rules = run.rules;
  if (rules.offset > Time{0}) return;  // Local steps do not line up with rosters, so alpha is no bound.
  const auto delta = static_cast<double>(rules.delta.value);
  const double least = rules.as_published() ? published_convergence_rate(alpha, rules.rate, delta)
                                            : convergence_rate(alpha, rules.rate, delta);
  Trial trial(&convergence_rate_claim, least, 0, 0);
  for (Time step = rules.delta.next(); step + rules.delta <= rules.steps; step += (2 * rules.delta).next()) {
    ++trial.trials;
    trial.successes += run.lottery.is_opportunity(step) ? 1U : 0U;
  }
  if (least > 0 && trial.trials > 0) findings.trials.push_back(trial);
}

double worst_last_quality(const Execution& run, const std::vector<std::int64_t>& honest) {
  double worst = 1;
  for (const Branch& branch : run.tree) {
    if (branch.last_held != run.rules.steps || branch.length == 0) continue;
    worst = std::min(worst, static_cast<double>(honest[branch.index]) / static_cast<double>(branch.length));
  }
  return worst;
}

// Theorem 3, with the whole run as its window.
void try_rates(const Execution& run, double alpha, const Lengths& lengths, double quality_seen, Findings& findings) {
  const Rules& rules = run.rules;
  const auto delta = static_cast<double>(rules.local_delta().value);
  const auto steps = static_cast<double>(rules.steps.value);
  const auto most = static_cast<std::int64_t>((1 + rules.slack) * rules.rate * steps);
  try_claim(most_growth_rate, pooled(run.chances.more_leaders_than(most)), lengths.longest(rules.steps) <= most,
            findings);
  const double g_0 = (1 - rules.slack) * published_convergence_rate(alpha, rules.rate, delta);
  if (g_0 <= 0) return;
  const auto least = static_cast<std::int64_t>(std::ceil(g_0 * steps));
  try_claim(least_growth_rate, pooled(run.chances.less_growth_than(least, rules.steps)),
            lengths.shortest(rules.steps) >= least, findings);
  // Fault 11: the printed mu is claimed with the same confidence as that of Lemma 4.
  const double mu = chain_quality(1 + rules.slack, rules.corrupt, rules.rate, delta);
  const double claimed = rules.as_published() ? chain_quality(1 - rules.slack, rules.corrupt, rules.rate, delta) : mu;
  if (mu > 0) try_claim(quality_rate, pooled(run.chances.less_quality_than(mu)), quality_seen >= claimed, findings);
}

}  // namespace

void check_growth_and_quality(const Execution& run, Findings& findings) {
  const Lengths lengths(run);
  check_lengths(run, lengths, findings);
  const std::vector<std::int64_t> honest = check_quality(run, findings);
  check_windows(run, lengths, findings);

  const double alpha = run.rules.rate * run.rules.awake * (1 - run.rules.corrupt);
  try_convergence(run, alpha, findings);
  try_rates(run, alpha, lengths, worst_last_quality(run, honest), findings);
}

}  // namespace touchstone::sleepy
