#include "spec/instant/judge.hpp"

#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

struct Executions {
  std::vector<LeaderRecord> elections;
  std::vector<BroadcastRecord> broadcasts;
};

Executions check_executions(Judge& judge) {
  Executions all;
  for (const auto& [step, log] : judge.log().steps) {
    const Act act = judge.rules().purpose(step).act;
    if (act == Act::election) all.elections.push_back(check_election(judge, step));
    if (act != Act::speech) continue;
    if (judge.rules().algorithm == Algorithm::committee) {
      check_committee(judge, step);
    } else {
      all.broadcasts.push_back(check_broadcast(judge, step));
    }
  }
  return all;
}

void check_algorithm(Judge& judge, LogJudge& logs) {
  const Executions executions = check_executions(judge);
  const std::span elections(executions.elections);
  const std::span broadcasts(executions.broadcasts);
  const bool is_sound = std::ranges::all_of(broadcasts, &BroadcastRecord::is_sound);
  const Algorithm algorithm = judge.rules().algorithm;
  if (algorithm == Algorithm::bba)
    check_binary_agreement(judge, check_iterations(judge, broadcasts, elections), is_sound);
  if (algorithm != Algorithm::gc && algorithm != Algorithm::blocks) return;

  const GradingRecord grading{broadcasts[0], broadcasts[1], broadcasts[2]};
  check_grading(judge, grading);
  if (algorithm != Algorithm::blocks) return;
  const auto votes = broadcasts.subspan(3);
  const Doubt agreement = check_iterations(judge, votes, elections.subspan(1));
  logs.check_round(judge, {elections.front(), grading, votes.front().step, votes.back().step, agreement, is_sound});
}

}  // namespace

void Judge::breach(const Invariant& invariant, const std::string& what, const Doubt& doubt) {
  findings.breach_unless(doubt, invariant, text("round ", round, ": ", what));
  if (doubt) excused.try_emplace(&invariant, *doubt);
}

Doubt Judge::inherited(std::initializer_list<const Invariant*> grounds) const {
  for (const Invariant* ground : grounds) {
    if (const auto found = excused.find(ground); found != excused.end()) return found->second;
  }
  return std::nullopt;
}

void Judge::try_claim(const Invariant& claim, double least_probability, bool success) {
  if (rules().corrupt >= 0.5 || least_probability <= 0) return;
  auto known = std::ranges::find(findings.trials, &claim, &Trial::claim);
  if (known == findings.trials.end()) known = findings.trials.emplace(known, &claim, least_probability, 0U, 0U);
  ++known->trials;
  known->successes += success ? 1 : 0;
}

std::optional<Value> StepLog::unanimous() const {
  if (spoken.empty()) return std::nullopt;
  const auto& first = spoken.begin()->second->content.value;
  return std::ranges::all_of(spoken, [&](const auto& one) { return one.second->content.value == first; })
             ? first
             : std::nullopt;
}

bool StepLog::ends_in_agreement() const {
  return std::ranges::all_of(iterated, [&](const auto& one) { return one.second->bit == iterated[0].second->bit; });
}

const NodeId* RoundLog::dissenter() const {
  const auto differs = [&](const auto& one) { return one.second->value != halted.front().second->value; };
  const auto found = std::ranges::find_if(halted, differs);
  return found == halted.end() ? nullptr : &found->first;
}

void check_history(const History& history, Findings& findings) {
  const Chances chances(history.rules);
  LogJudge logs;
  for (Round round; round < history.rules.rounds; ++round) {
    Judge judge{history, chances, findings, round};
    check_algorithm(judge, logs);
  }
}

}  // namespace touchstone::instant
