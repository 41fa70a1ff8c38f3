// Propositions 3 to 6, Lemma 2 and Theorem 1.

#include <set>

#include "spec/instant/invariants.hpp"
#include "spec/instant/judge.hpp"
#include "spec/instant/next_block.hpp"
#include "spec/model/grading.hpp"
#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

// Returns whether the honest nodes are bound to agree after this iteration.
bool check_iteration(Judge& judge, Step step) {
  const StepLog& log = judge.log().steps.at(step);
  if (log.iterated.empty()) return false;
  const auto unanimous = log.unanimous();
  std::array<bool, 2> held{};
  std::array<bool, 2> by_majority{};
  bool by_coin = false;
  for (const auto& [node, iterated] : log.iterated) {
    held.at(iterated->bit) = true;
    by_majority.at(iterated->bit) |= iterated->by_majority;
    by_coin |= !iterated->by_majority;
    if (unanimous && unanimous->number != iterated->bit) {
      judge.breach(persistence,
                   text("all voted ", unanimous->number, " in step ", step, ", and node ", node, " left that bit"));
    }
  }
  if (by_majority[0] && by_majority[1]) judge.breach(one_majority, text("both bits had a majority in step ", step));
  if (by_coin) judge.findings.reach(coin_used);
  if (by_coin && (by_majority[0] || by_majority[1])) judge.findings.reach(contested_iteration);
  if (const auto& coins = judge.log().steps.at(log.iterated.front().second->coin_step).spoken; coins.size() > 1)
    judge.try_once(fair_coins, 0.5, coins.begin()->second->content.value != coins.rbegin()->second->content.value);
  if (unanimous) return true;
  if (!judge.failed_premise) judge.try_once(iteration_rate, 0.25, held[0] != held[1]);
  const auto coin = judge.honest_leaders_value(log.iterated.front().second->coin_step);
  return coin && !by_majority.at(1 - coin->number);
}

void check_grades(Judge& judge, Step first_step) {
  Grading<Value> grading({close_grades, same_values, graded_validity}, judge.log().steps.at(first_step).unanimous());
  const auto breach = [&](const Invariant& invariant, const std::string& what) { judge.breach(invariant, what); };
  for (const auto& [node, graded] : judge.log().graded) {
    judge.findings.reach(*std::array{&grade_zero, &grade_one, &grade_two}.at(graded->grade));
    grading.add(node, graded->value, graded->grade, breach);
  }
}

void check_endorsements(Judge& judge, Step step) {
  std::optional<Value> only;
  for (const auto& [node, claim] : judge.log().steps.at(step).spoken) {
    const auto& value = claim->content.value;
    if (!only) only = value;
    if (value && value != only) judge.breach(endorsed, text("node ", node, " endorsed a second value"));
  }
  for (const auto& [node, graded] : judge.log().graded) {
    if (graded->grade > 0 && graded->value != only)
      judge.breach(endorsed, text("node ", node, " graded a value that no honest node had endorsed"));
  }
}

// The two places where Algorithm 6 joins graded consensus to binary agreement.
void check_joints(Judge& judge) {
  const RoundLog& log = judge.log();
  std::map<NodeId, std::uint8_t> last_bits;
  for (const auto& [step, heard] : log.steps) {
    if (last_bits.empty() && !heard.iterated.empty()) {
      const auto votes_to_keep = [](const auto& vote) { return vote.second->content.value == Value{1}; };
      const auto lacking = std::ranges::find_if(log.graded, [](const auto& one) { return one.second->grade == 0; });
      if (lacking != log.graded.end() && std::ranges::any_of(heard.spoken, votes_to_keep))
        judge.breach(known_block,
                     text("there was an honest vote to keep a block that node ", lacking->first, " lacked"));
    }
    for (const auto& [node, iterated] : heard.iterated) last_bits[node] = iterated->bit;
  }
  for (const auto& [node, halted] : log.halted) {
    if (halted->value && last_bits[node] == 0)
      judge.breach(known_block, text("node ", node, " output a block that was voted down"));
  }
}

void check_agreement(Judge& judge, const Invariant& invariant, bool bound_to_agree) {
  const auto& halted = judge.log().halted;
  for (const auto& [node, output] : halted) {
    if (output->value == halted.front().second->value) continue;
    if (!bound_to_agree)
      judge.fail_premise(
          text("no coin of round ", judge.round, " was lucky in ", judge.rules().iterations, " iterations"));
    judge.breach(invariant, text("nodes ", halted.front().first, " and ", node, " halted with different outputs"));
  }
}

void check_consistency(Judge& judge) {
  const History& history = judge.history;
  std::set<std::uint64_t> inputs;
  for (NodeId node; node.value < history.initial.size(); ++node) {
    const auto spoke = [&](const auto& step) { return step.second.spoken.contains(node); };
    if (!history.corrupt.contains(node) || std::ranges::any_of(judge.log().steps, spoke))
      inputs.insert(history.initial[node.value].number % 2);
  }
  for (const auto& [node, output] : judge.log().halted) {
    if (!inputs.contains(output->value.value().number))
      judge.breach(consistency, text("node ", node, " output a bit that no honest node started with"));
  }
}

struct Log {
  Digest hash{};
  std::set<Transaction> transactions;
};

void check_block(Judge& judge, Log& log) {
  const Rules& rules = judge.rules();
  const auto& value = judge.log().halted.front().second->value;
  const Time begun = std::int64_t{judge.round.value} * rules.round_time();
  judge.findings.confirmations.add(begun, begun + rules.round_time());
  if (!judge.failed_premise) judge.try_once(block_rate, 0.5, value.has_value());
  if (!value) judge.findings.reach(empty_block);
  if (value && (!value->block || value->block->parent != log.hash))
    judge.breach(valid_block, "the block does not extend the log");
  for (const Transaction& transaction :
       value && value->block ? value->block->transactions : std::vector<Transaction>{}) {
    if (!log.transactions.insert(transaction).second)
      judge.breach(valid_block, text("transaction ", transaction.id, " is repeated"));
    judge.findings.reach(transaction_confirmed);
  }
  log.hash = extended_log(log.hash, value);

  const auto proposal = judge.honest_leaders_value(Step{1});
  if (!proposal) return;
  if (proposal != value)
    judge.breach(leaders_block,
                 text("the leader, node ", proposal->number, ", was honest, and its block was not confirmed"));
  for (const auto& [sent, transaction] : judge.history.transactions) {
    if (sent + rules.delta > begun || log.transactions.contains(transaction)) continue;
    judge.breach(leaders_block, text("the honest leader left out transaction ", transaction.id));
  }
}

// Returns whether the honest nodes are bound to agree on a bit.
bool check_steps(Judge& judge) {
  bool bound_to_agree = false;
  View speakers_core;
  for (const auto& [step, log] : judge.log().steps) {
    const Purpose purpose = judge.rules().purpose(step);
    if (purpose.act == Act::election) check_election(judge, step);
    if (purpose.act == Act::speech) speakers_core = check_committee(judge, step);
    if (purpose.act != Act::echo) continue;
    check_committee(judge, step);
    const Step spoken = step - Step{2};
    check_broadcast(judge, spoken, speakers_core);
    if (purpose.topic == Topic::endorsement_set) check_grades(judge, spoken - Step{8});
    if (purpose.topic == Topic::endorsement_set) check_endorsements(judge, spoken - Step{4});
    if (purpose.topic == Topic::bit) bound_to_agree |= check_iteration(judge, spoken);
  }
  return bound_to_agree;
}

}  // namespace

std::optional<Value> StepLog::unanimous() const {
  if (spoken.empty()) return std::nullopt;
  const auto& first = spoken.begin()->second->content.value;
  return std::ranges::all_of(spoken, [&](const auto& one) { return one.second->content.value == first; })
             ? first
             : std::nullopt;
}

void check_history(const History& history, Findings& findings) {
  Judge judge{history, findings};
  Log log;
  for (; judge.round < history.rules.rounds; ++judge.round) {
    const bool bound_to_agree = check_steps(judge);
    if (history.rules.algorithm == Algorithm::bba) {
      check_agreement(judge, agreement, bound_to_agree);
      check_consistency(judge);
    } else if (history.rules.algorithm == Algorithm::blocks && !judge.log().halted.empty()) {
      check_joints(judge);
      check_agreement(judge, one_block, bound_to_agree);
      check_block(judge, log);
    }
  }
}

}  // namespace touchstone::instant
