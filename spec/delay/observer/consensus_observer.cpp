#include "spec/delay/observer/consensus_observer.hpp"

#include <bit>

namespace touchstone::delay {

// A correct run needs more epochs with probability below e^-30.
ConsensusObserver::ConsensusObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, bool speeds_differ)
    : CommitteeObserver(std::move(rules), oracle), last_epoch_{static_cast<std::uint32_t>(30 / quiet_rate()) + 1} {
  if (speeds_differ) findings_.reach(unequal_speeds);
}

void ConsensusObserver::on_input(Time /*now*/, NodeId node, const Message& input) {
  inputs_[node] = input.known_to_be<Initial>().value;
}

bool ConsensusObserver::reuses_key(NodeId sender, const Claim& claim) const {
  const auto step = committees_.find({claim.epoch, claim.stage});
  return step != committees_.end() && step->second.speakers.contains(sender);
}

void ConsensusObserver::on_output(Time now, NodeId node, const Message& output) {
  CommitteeObserver::on_output(now, node, output);
  if (const auto* counted = output.as<Contradiction>()) {
    findings_.reach(contradiction);
    const Claim& claim = counted->second.claim;
    if (reuses_key(counted->sender, claim)) {
      breach(no_second_vote, Needs::safety,
             text("at time ", now, " node ", node, " had counted two ", name_of(claim.stage), "s of epoch ",
                  claim.epoch, " from node ", counted->sender));
    }
  }
  const auto* commit = output.as<Reached<Milestone::committed>>();
  if (commit == nullptr) return;
  if (!first_commit_) first_commit_ = {node, *commit};
  const auto& [first_node, first] = *first_commit_;
  if (commit->epoch != first.epoch) findings_.reach(staggered_commit);
  if (commit->value != first.value) {
    breach(commit->epoch == first.epoch ? epoch_safety : safety, Needs::safety,
           text("node ", first_node, " committed ", first.value, " in epoch ", first.epoch, " and node ", node,
                " committed ", commit->value, " in epoch ", commit->epoch));
  }
  committed_.insert(node);
  latest_commit_ = commit->epoch;
  commit_epochs_.try_emplace(node, commit->epoch);
  all_committed_ = (honest_ - committed_).empty();
}

void ConsensusObserver::on_corruption(Time now, NodeId node) {
  CommitteeObserver::on_corruption(now, node);
  all_committed_ = (honest_ - committed_).empty();
}

void ConsensusObserver::on_injection(Time /*now*/, NodeId node, const Message& message) {
  const auto [ballot, seats] = examine(message, *rules_, oracle_, Examiner::outsider);
  if (seats == 0 || ballot->from != node) return;
  const Committee& committee = committees_[{ballot->claim.epoch, ballot->claim.stage}];
  const auto first = committee.speakers.find(node);
  if (first != committee.speakers.end() && first->second != ballot->claim.value) findings_.reach(key_reused);
}

// A little past the last epoch, to see second messages come too late, but before the next proposal is due.
Time ConsensusObserver::horizon() const {
  const Timetable& times = rules_->timetable;
  return (all_committed_ ? latest_commit_ : last_epoch_).value * times.epoch +
         Time{times.evaluation(Stage::proposal).value / 2};
}

// All but the last of these epochs ended with a replica that had not committed.
void ConsensusObserver::check_epochs(Round through) {
  for (const auto& [step, committee] : committees_) {
    const Measure sent{&few_multicasts, Measure::Of::multicasts, std::ssize(committee.speakers),
                       2 * rules_->quorum - 1};
    if (step.stage != Stage::proposal && sent.value > 0) findings_.measures.push_back(sent);
    if (step.stage != Stage::proposal && sent.value > sent.bound) {
      breach(
          few_multicasts, Needs::safety,
          text(committee.speakers.size(), " honest replicas sent a ", name_of(step.stage), " in epoch ", step.epoch));
    }
    if (step.stage != Stage::proposal || step.epoch >= through || committee.speakers.size() != 1) continue;
    std::int64_t leaders = 0;
    for (NodeId node; node.value < rules_->n; ++node) leaders += seats_of(node, step);
    if (leaders != 1) continue;
    for (Stage stage = Stage::vote; has_vdf(stage); stage = after(stage)) committees_.try_emplace({step.epoch, stage});
    breach(good_epoch, Needs::liveness,
           text("node ", committee.speakers.begin()->first, " alone led epoch ", step.epoch,
                ", and not all had committed by its end"));
  }
}

Findings ConsensusObserver::judge() {
  Round through = all_committed_ ? Round{0} : last_epoch_.next();
  for (const auto& [node, epoch] : commit_epochs_)
    through = honest_.contains(node) ? std::max(through, epoch) : through;
  check_epochs(through);
  if (!all_committed_) {
    breach(liveness, Needs::liveness,
           text(name_nodes(honest_ - committed_), " had not committed after ", last_epoch_, " epochs"));
  }
  const auto is_input = [&](const auto& input) {
    return honest_.contains(input.first) && input.second == first_commit_->second.value;
  };
  if (first_commit_ && std::ranges::none_of(inputs_, is_input)) findings_.reach(corrupt_value);

  const Round tried{static_cast<std::uint32_t>(std::bit_width(static_cast<std::uint64_t>(rules_->n)))};
  double misses = 1;
  for (Round epoch; epoch < tried; ++epoch) misses *= 1 - quiet_rate();
  findings_.measures.push_back({&liveness, Measure::Of::epochs, through.value, last_epoch_.value});
  Findings findings = conclude();
  // An epoch that its committees spoil is the lottery's doing.
  findings.trials.emplace_back(&commit_rate, 1 - misses, through <= tried || findings.verdict() == Verdict::excused);
  return findings;
}

}  // namespace touchstone::delay
