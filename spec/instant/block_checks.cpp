// Theorem 1.

#include "spec/instant/invariants.hpp"
#include "spec/instant/judge.hpp"
#include "spec/instant/next_block.hpp"
#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

// The two places where Algorithm 6 joins graded consensus to binary agreement.
void check_joints(Judge& judge, const LogJudge::RoundRecord& record) {
  const RoundLog& log = judge.log();
  const auto votes_to_keep = [](const auto& vote) { return vote.second->content.value == Value{1}; };
  const auto lacking = std::ranges::find_if(log.graded, [](const auto& one) { return one.second->grade == 0; });
  if (lacking != log.graded.end() && std::ranges::any_of(log.steps.at(record.first_vote).spoken, votes_to_keep)) {
    judge.breach(known_block, text("there was an honest vote to keep a block that node ", lacking->first, " lacked"),
                 judge.inherited({&close_grades}));
  }
  NodeSet keepers;
  for (const auto& [node, iterated] : log.steps.at(record.last_vote).iterated) {
    if (iterated->bit == 1) keepers.insert(node);
  }
  for (const auto& [node, halted] : log.halted) {
    if (halted->value && !keepers.contains(node))
      judge.breach(known_block, text("node ", node, " output a block that was voted down"));
  }
}

}  // namespace

void LogJudge::check_round(Judge& judge, const RoundRecord& record) {
  if (judge.log().halted.empty()) return;
  const auto& block = judge.log().halted.front().second->value;
  const Time begun = std::int64_t{judge.round.value} * judge.rules().round_time();
  judge.findings.confirmations.add(begun, begun + judge.rules().round_time());
  if (!block) judge.findings.reach(empty_block);
  if (record.is_sound && !has_forked_) judge.try_claim(block_rate, 0.5, block.has_value());

  check_joints(judge, record);
  check_one_block(judge, record);
  // A block with a grade has an honest endorser, and so an honest voter, who found it valid.
  const GradingRecord& grading = record.grading;
  check_validity(judge, block, first_of({fork_, grading.values.speakers.doubt, judge.inherited({&endorsed})}));
  if (record.leader.value) check_leaders_block(judge, *record.leader.value, block);

  has_forked_ |= judge.log().dissenter() != nullptr;
  fork_ = first_of({fork_, judge.inherited({&one_block})});
}

void LogJudge::check_one_block(Judge& judge, const RoundRecord& record) const {
  const Rules& rules = judge.rules();
  const RoundLog& log = judge.log();
  const NodeId* dissenter = log.dissenter();
  if (!has_forked_ && rules.fills_committee()) {
    const auto n = static_cast<std::int64_t>(rules.committee.value);
    judge.try_claim(one_block_rate, 1 - printed_block_failure(rules.corrupt, n, rules.iterations),
                    dissenter == nullptr);
  }
  if (dissenter == nullptr) return;
  // If all keep their block, some honest node had grade 2, and so all have the same one.
  const Doubt doubt = log.steps.at(record.last_vote).ends_in_agreement()
                          ? judge.inherited({&close_grades, &same_values, &persistence})
                          : record.agreement;
  judge.breach(one_block,
               text("nodes ", log.halted.front().first, " and ", *dissenter, " halted with different outputs"), doubt);
}

void LogJudge::check_validity(Judge& judge, const std::optional<Value>& block, const Doubt& doubt) {
  if (block && (!block->block || block->block->parent != hash_))
    judge.breach(valid_block, "the block does not extend the log", doubt);
  hash_ = extended_log(hash_, block);
  if (!block || !block->block) return;
  for (const Transaction& transaction : block->block->transactions) {
    if (!transactions_.insert(transaction).second)
      judge.breach(valid_block, text("transaction ", transaction.id, " is repeated"), doubt);
    judge.findings.reach(transaction_confirmed);
  }
}

void LogJudge::check_leaders_block(Judge& judge, const Value& proposal, const std::optional<Value>& block) const {
  if (proposal != block) {
    judge.breach(leaders_block,
                 text("the leader, node ", proposal.number, ", was honest, and its block was not confirmed"),
                 first_of({fork_, judge.inherited({&graded_validity, &persistence})}));
    return;
  }
  const Time begun = std::int64_t{judge.round.value} * judge.rules().round_time();
  for (const auto& [sent, transaction] : judge.history.transactions) {
    if (sent + judge.rules().delta > begun || transactions_.contains(transaction)) continue;
    judge.breach(leaders_block, text("the honest leader left out transaction ", transaction.id), fork_);
  }
}

}  // namespace touchstone::instant
