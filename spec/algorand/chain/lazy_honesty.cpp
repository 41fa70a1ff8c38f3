#include "spec/algorand/chain/lazy_honesty.hpp"

namespace touchstone::algorand {
namespace {

bool has_seat(const Lottery& lottery, const Rules& rules, Context& context) {
  if (lottery.weights->balances[context.self().value] == Stake{0}) return false;
  for (Step step = proposal_step; step <= rules.stash; ++step) {
    if (lottery.play(context.self(), step, context.keys(), rules, context.verifier()).seats > Seats{0}) return true;
  }
  return false;
}

// No certificate exists before an honest user has finished a step: step 4 of Algorand'1, or step 2 of Algorand'2.
Time shortest_round(const Rules& rules) {
  return rules.embodiment == Embodiment::first ? rules.deadline(first_binary_step) : 2 * rules.lambda;
}

}  // namespace

Time time_off(const BlockTree& tree, BlockTree::Index tip, const Rules& rules, Context& context) {
  if (rules.notice == Round{0}) return {};
  const Round current = tree[tip].header.height;
  Round busy = current;
  for (; busy <= current + rules.notice && busy < rules.rounds; ++busy) {
    const auto lottery = tree.lottery(tip, busy, rules);
    if (!lottery || has_seat(*lottery, rules, context)) break;
  }
  // The current round may have ended up to lambda ago without this user knowing; the free ones after it all lie ahead.
  const std::int64_t rounds_ahead = std::int64_t{busy.value} - current.value - 1;
  return rounds_ahead * shortest_round(rules) - rules.lambda;
}

}  // namespace touchstone::algorand
