#include "spec/algorand/observer/trials.hpp"

#include <cmath>

#include "spec/algorand/observer/coins.hpp"
#include "spec/algorand/observer/invariants.hpp"
#include "spec/algorand/observer/round_clock.hpp"

namespace touchstone::algorand::chain {
namespace {

// Theorem 5.1 takes its committees for granted.
bool committees_are_certain(const Findings& findings) {
  return std::ranges::all_of(findings.premises, [](const PremiseDraws& draws) {
    const bool of_committees =
        draws.premise == &first_committees || draws.premise == &second_committees || draws.premise == &honest_quorum;
    return !of_committees || draws.expected < 1e-6 * static_cast<double>(draws.draws);
  });
}

// Theorem 5.1 (3) and (4) together, by the clock alone. The paper's mean of L is just under 3.
std::optional<Trial> trial_of_loops(const History& history, const BlockLog& block, Time stopped_at) {
  constexpr std::int64_t loops = 3;
  const Rules& rules = *history.rules;
  const Time due =
      block.first_known + Time{malicious_leader_bound(loops, rules.lambda.value, rules.block_lambda.value)};
  if (due >= stopped_at) return std::nullopt;
  return Trial{&few_loops, 1 - std::pow(1 - coin_probability(history), loops), block.round_end() <= due};
}

}  // namespace

// Each claim gets at most one trial a run, which keeps the trials independent.
void try_claims(const History& history, Time stopped_at, Findings& findings) {
  const Rules& rules = *history.rules;
  const double p_h = honest_leader_probability(rules.variant, history.honest_share);
  const double coin = coin_probability(history);
  bool coin_is_due = coin > 0 && first_coin_step < rules.last_step;
  bool loops_are_due = coin > 0 && committees_are_certain(findings);
  for (const BlockLog& block : history.blocks) {
    if (!block.checker || calm_until(history, block) != never) continue;
    if (block.round().next() == rules.rounds && history.least_credential(block, proposal_step)) {
      findings.trials.emplace_back(&honest_leader_rate, p_h, leader_if_honest(history, block).has_value());
    }
    if (coin_is_due && block.step(first_coin_step.previous()).is_split()) {
      findings.trials.emplace_back(&coin_agreement, coin, !block.step(first_coin_step).is_split());
      coin_is_due = false;
    }
    // Clocks start out equal, which makes round 0 easier than the others.
    if (loops_are_due && block.round() > Round{0} && !leader_if_honest(history, block)) {
      if (const auto trial = trial_of_loops(history, block, stopped_at)) findings.trials.push_back(*trial);
      loops_are_due = false;
    }
  }
}

}  // namespace touchstone::algorand::chain
