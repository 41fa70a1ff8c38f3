// Propositions 3 to 5, and Lemma 2.

#include "spec/instant/invariants.hpp"
#include "spec/instant/judge.hpp"
#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

// Proposition 5 holds the coin against a bit that is settled before the coin is drawn, so the chance of a match is
// beyond the adversary's reach. A coin that comes before its vote is held against 0, which the proof takes for that
// bit: what the adversary makes of a coin that it has seen is no bad luck.
bool is_lucky(const BroadcastRecord& vote, const LeaderRecord& coin) {
  const std::optional<Value> settled = coin.step < vote.step ? Value{0} : vote.possible_majority;
  return coin.is_honest && (!settled || !coin.value || coin.value == settled);
}

void check_majorities(Judge& judge, const BroadcastRecord& vote) {
  const StepLog& log = judge.log().steps.at(vote.step);
  const auto unanimous = log.unanimous();
  std::array<bool, 2> by_majority{};
  bool by_coin = false;
  for (const auto& [node, iterated] : log.iterated) {
    by_majority.at(iterated->bit) |= iterated->by_majority;
    by_coin |= !iterated->by_majority;
    if (unanimous && unanimous->number != iterated->bit) {
      judge.breach(persistence,
                   text("all voted ", unanimous->number, " in step ", vote.step, ", and node ", node, " left that bit"),
                   vote.doubt());
    }
  }
  if (by_majority[0] && by_majority[1])
    judge.breach(one_majority, text("both bits had a majority in step ", vote.step), vote.echoers.doubt);
  if (by_coin) judge.findings.reach(coin_used);
  if (by_coin && (by_majority[0] || by_majority[1])) judge.findings.reach(contested_iteration);
}

void check_coin(Judge& judge, const BroadcastRecord& vote, const LeaderRecord& coin) {
  if (const auto& coins = judge.log().steps.at(coin.step).spoken; coins.size() > 1)
    judge.try_claim(fair_coins, 0.5, coins.begin()->second->content.value != coins.rbegin()->second->content.value);
  const StepLog& log = judge.log().steps.at(vote.step);
  if (vote.is_sound() && !log.unanimous())
    judge.try_claim(iteration_rate, 1 - printed_iteration_failure, log.ends_in_agreement());
  if (vote.step < coin.step && is_lucky(vote, coin) && !log.ends_in_agreement()) {
    judge.breach(lucky_iteration, text("the coin of step ", coin.step, " was lucky, and left two bits"),
                 vote.echoers.doubt);
  }
}

// Returns whether it holds.
bool check_consistency(Judge& judge) {
  const History& history = judge.history;
  std::set<std::uint64_t> inputs;
  for (NodeId node; node.value < history.initial.size(); ++node) {
    const auto spoke = [&](const auto& step) { return step.second.spoken.contains(node); };
    if (!history.corrupt.contains(node) || std::ranges::any_of(judge.log().steps, spoke))
      inputs.insert(history.initial[node.value].number % 2);
  }
  for (const auto& [node, output] : judge.log().halted) {
    if (inputs.contains(output->value.value().number)) continue;
    judge.breach(consistency, text("node ", node, " output a bit that no honest node started with"),
                 judge.inherited({&persistence}));
    return false;
  }
  return true;
}

}  // namespace

Doubt check_iterations(Judge& judge, std::span<const BroadcastRecord> votes, std::span<const LeaderRecord> coins) {
  Doubt doubt = Excuse{&lucky_coin, text("no coin of round ", judge.round, " was lucky, with k = ", votes.size())};
  bool was_lucky = false;
  for (std::size_t i = 0; i < votes.size(); ++i) {
    const BroadcastRecord& vote = votes[i];
    check_majorities(judge, vote);
    check_coin(judge, vote, coins[i]);
    if (is_lucky(vote, coins[i])) {  // Proposition 5, which makes up for all that went before.
      was_lucky = true;
      doubt = vote.echoers.doubt;
    } else if (!doubt || judge.log().steps.at(vote.step).unanimous()) {  // Proposition 4
      doubt = vote.doubt();
    }
  }
  judge.findings.evaluate(lucky_coin, judge.chances.no_lucky_coin, was_lucky);
  return doubt;
}

void check_binary_agreement(Judge& judge, const Doubt& doubt, bool is_sound) {
  const auto* dissenter = judge.log().dissenter();
  if (dissenter != nullptr) {
    // A node that halts with another bit than its last is not unlucky.
    const auto has_iterated = [](const auto& step) { return !step.second.iterated.empty(); };
    const auto& steps = judge.log().steps;
    const auto last = std::find_if(steps.rbegin(), steps.rend(), has_iterated);
    const bool bits_differ = last != steps.rend() && !last->second.ends_in_agreement();
    judge.breach(
        agreement,
        text("nodes ", judge.log().halted.front().first, " and ", *dissenter, " halted with different outputs"),
        bits_differ ? doubt : std::nullopt);
  }
  const bool is_consistent = check_consistency(judge);
  if (is_sound) {
    judge.try_claim(agreement_rate, 1 - printed_agreement_failure(judge.rules().iterations),
                    dissenter == nullptr && is_consistent);
  }
}

}  // namespace touchstone::instant
