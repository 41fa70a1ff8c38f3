#include "spec/instant/observer.hpp"

#include "spec/instant/invariants.hpp"
#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

template <class Output>
void file(const Message& message, NodeId node, RoundLog& round, ByNode<Output> StepLog::* list) {
  if (const auto output = Shared<Output>::from(message))
    (round.steps[(*output)->step].*list).emplace_back(node, *output);
}

}  // namespace

InstantObserver::InstantObserver(std::shared_ptr<const Rules> rules, Oracle& oracle)
    : rules_(std::move(rules)),
      history_{*rules_, oracle, std::vector<RoundLog>(rules_->rounds.value), std::vector<Value>(rules_->stakes.size())},
      round_of_(rules_->stakes.size()) {
  for (RoundLog& round : history_.rounds) {
    for (Step step{1}; step <= rules_->steps(); ++step) round.steps[step];
  }
}

// An initial value counts until the node's first turn.
void InstantObserver::on_input(Time /*now*/, NodeId node, const Message& input) {
  const auto* value = input.as<Value>();
  if (value != nullptr && !begun_.contains(node)) history_.initial[node.value] = *value;
}

void InstantObserver::on_multicast(Time now, NodeId node, const Message& message) {
  if (const auto* transaction = message.as<Transaction>()) history_.transactions.emplace_back(now, *transaction);
  if (const auto* forward = message.as<Forward>())
    history_.rounds[forward->round.value].steps[forward->step.previous()].forwarded.insert(node);
  if (const auto statement = Shared<Statement>::from(message)) {
    const Content& content = (*statement)->claim->content;
    StepLog& log = history_.rounds[content.round.value].steps[content.step];
    log.spoken.emplace(node, (*statement)->claim);
    if (!(*statement)->annex.empty()) log.annexes.push_back(*statement);
    begun_.insert(node);
    keys_.note_use(now, {node, {content.round, content.step}});
  }
}

void InstantObserver::on_output(Time now, NodeId node, const Message& output) {
  Round& round = round_of_[node.value];
  RoundLog& log = history_.rounds.at(round.value);
  begun_.insert(node);
  file(output, node, log, &StepLog::elected);
  file(output, node, log, &StepLog::selected);
  file(output, node, log, &StepLog::accepted);
  file(output, node, log, &StepLog::iterated);
  if (const auto graded = Shared<Graded>::from(output)) log.graded.emplace_back(node, *graded);
  if (const auto halted = Shared<Halted>::from(output)) {
    log.halted.emplace_back(node, *halted);
    if (log.halted.size() == 1)
      findings_.measure(same_step, now - std::int64_t{round.value} * rules_->round_time(), rules_->round_time());
    if (now < std::int64_t{(++round).value} * rules_->round_time()) {
      findings_.breach_once(same_step, text("node ", node, " ended round ", round.previous(), " early, at time ", now));
    }
  }
}

void InstantObserver::require_caught_up(NodeId node, Time through) {
  const Round round = round_of_[node.value];
  if (round == rules_->rounds || through < std::int64_t{round.next().value} * rules_->round_time()) return;
  findings_.breach_once(same_step,
                        text("node ", node, " was awake at time ", through, " and had not ended round ", round));
}

void InstantObserver::on_roster(Time now, const NodeSet& asleep) {
  (NodeSet::first(round_of_.size()) - asleep_ - history_.corrupt).for_each([&](NodeId node) {
    require_caught_up(node, now.previous());
  });
  if (!(asleep_ - asleep - history_.corrupt).empty()) findings_.reach(waking);
  asleep_ = history_.rosters[now] = asleep;
  Stake sleeping;
  Stake awake;
  for (NodeId node; node.value < round_of_.size(); ++node)
    (asleep.contains(node) ? sleeping : awake) += rules_->stakes[node.value];
  if (sleeping > awake) findings_.reach(most_asleep);
}

void InstantObserver::on_corruption(Time now, NodeId node) {
  history_.corrupt.insert(node);
  history_.corruptions.emplace_back(now, node);
  corrupt_stake_ += rules_->stakes[node.value];
  if (now > Time{0}) findings_.reach(late_corruption);
  if (corrupt_stake_ > rules_->corruptible) findings_.reach(grown_budget);
}

Findings InstantObserver::judge() {
  (NodeSet::first(round_of_.size()) - asleep_ - history_.corrupt).for_each([&](NodeId node) {
    require_caught_up(node, horizon());
  });
  check_history(history_, findings_);
  if (const auto key = keys_.kept()) {
    findings_.violate(keys_erased, text("round ", key->second.round, ": node ", key->first, " kept its key of step ",
                                        key->second.step));
  }
  return std::move(findings_);
}

}  // namespace touchstone::instant
