#include "spec/delay/observer/consensus_observer.hpp"

#include <bit>

namespace touchstone::delay {

// A correct run needs more epochs with probability below e^-30.
ConsensusObserver::ConsensusObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, bool speeds_differ)
    : CommitteeObserver(std::move(rules), oracle),
      last_epoch_{static_cast<std::uint32_t>(30 / quiet_rate()) + 1},
      inputs_(honest_.size()) {
  if (speeds_differ) findings_.reach(unequal_speeds);
}

void ConsensusObserver::on_input(Time now, NodeId node, const Message& input) {
  if (now == Time{0}) inputs_[node.value] = input.known_to_be<Initial>().value;
}

void ConsensusObserver::on_multicast(Time now, NodeId node, const Message& message) {
  CommitteeObserver::on_multicast(now, node, message);
  const Timetable& times = rules_->timetable;
  if (!final_epoch_ || now <= final_epoch_->value * times.epoch + times.delta) return;
  breach(few_multicasts,
         text("all had committed by epoch ", *final_epoch_, ", and node ", node, " had not halted at time ", now),
         [this] { return premises_.failed(honest_quorum, {Stage::done}, {closing.epoch}); });
}

std::optional<Value> ConsensusObserver::said_by(NodeId sender, const Claim& claim) const {
  const auto step = committees_.find({claim.epoch, claim.stage});
  if (step == committees_.end()) return std::nullopt;
  const auto said = step->second.speakers.find(sender);
  return said != step->second.speakers.end() ? std::optional(said->second) : std::nullopt;
}

void ConsensusObserver::on_output(Time now, NodeId node, const Message& output) {
  CommitteeObserver::on_output(now, node, output);
  if (const auto* committed = output.as<Commit>()) commit(node, *committed);
  const auto* counted = output.as<Contradiction>();
  if (counted == nullptr) return;
  findings_.reach(contradiction);
  const Claim& claim = counted->second.claim;
  if (second_vote_ || !said_by(counted->sender, claim)) return;
  second_vote_ = text("at time ", now, " node ", node, " had counted two ", name_of(claim.stage), "s of epoch ",
                      claim.epoch, " from node ", counted->sender);
}

void ConsensusObserver::commit(NodeId node, const Commit& commit) {
  if (!first_commit_) first_commit_ = {node, commit};
  const auto& [first_node, first] = *first_commit_;
  const Epochs epochs{first.epoch, commit.epoch};
  const bool is_staggered = epochs.first != epochs.last;
  if (is_staggered) findings_.reach(staggered_commit);
  if (commit.value != first.value) {
    breach(is_staggered ? safety : epoch_safety,
           text("node ", first_node, " committed ", first.value, " in epoch ", first.epoch, " and node ", node,
                " committed ", commit.value, " in epoch ", commit.epoch),
           [=, this] {
             return first_of({is_staggered ? broken_locks(epochs) : room_for_two(epochs.last), false_closing()});
           });
  }
  committed_.insert(node);
  commit_epochs_.try_emplace(node, commit.epoch);
  if (!final_epoch_ && (honest_ - committed_).empty()) final_epoch_ = commit.epoch;
}

void ConsensusObserver::on_corruption(Time now, NodeId node) {
  CommitteeObserver::on_corruption(now, node);
  if (!final_epoch_ && (honest_ - committed_).empty())
    final_epoch_ = Round{static_cast<std::uint32_t>(now.value / rules_->timetable.epoch.value) + 1};
}

void ConsensusObserver::on_injection(Time /*now*/, NodeId node, const Message& message) {
  const auto [ballot, seats] = examine(message, *rules_, oracle_, Examiner::outsider);
  if (seats == 0 || ballot->from != node) return;
  const Claim& claim = ballot->claim;
  if (claim.stage == Stage::proposal) corrupt_proposals_.insert(claim.value);
  if (said_by(node, claim).value_or(claim.value) != claim.value) findings_.reach(key_reused);
}

// Past the last epoch, to see second messages come too late, and a leader that has not halted propose.
Time ConsensusObserver::horizon() const {
  const Timetable& times = rules_->timetable;
  if (!final_epoch_) return last_epoch_.value * times.epoch;
  return final_epoch_->value * times.epoch + times.delta + times.evaluation(Stage::proposal);
}

// Byzantine seats alone can then make a replica commit its lock, or help it halt while others still need it.
std::optional<Excuse> ConsensusObserver::false_closing() const {
  return premises_.failed(few_byzantine, {Stage::done}, {closing.epoch});
}

std::optional<Excuse> ConsensusObserver::byzantine_in(Epochs epochs) const {
  return premises_.failed(few_byzantine, {Stage::vote, Stage::precommit, Stage::commit}, epochs);
}

// Corollary 6.9. Two quorums in a step need two in the step before, unless the Byzantine seats make one alone.
std::optional<Excuse> ConsensusObserver::room_for_two(Round epoch) {
  for (Stage stage = Stage::commit;; stage = before(stage)) {
    auto excuse = premises_.failed(one_quorum, {stage}, {epoch});
    if (!excuse || stage == Stage::vote) return excuse;
    const Claim step{epoch, stage};
    if (premises_.split(step, committee_for(step), honest_).byzantine >= rules_->quorum) return excuse;
  }
}

// A commit locks all on its value, if no other has a quorum of precommits. Only Byzantine seats can then undo the
// locks.
std::optional<Excuse> ConsensusObserver::broken_locks(Epochs epochs) const {
  return first_of({premises_.failed(one_quorum, {Stage::precommit}, {epochs.first}),
                   premises_.failed(few_byzantine, {Stage::commit}, {epochs.first}),
                   byzantine_in({epochs.first.next(), epochs.last})});
}

// Lemma 6.2 needs the epoch's own committees, and that earlier ones left no lock on a value that the leader ignores.
std::optional<Excuse> ConsensusObserver::spoiled(Round epoch) const {
  return first_of({premises_.failed(honest_quorum, {Stage::vote, Stage::precommit, Stage::commit}, {epoch}),
                   byzantine_in({Round{1}, epoch}),
                   premises_.failed(one_quorum, {Stage::vote}, {Round{1}, epoch.previous()}), false_closing()});
}

void ConsensusObserver::check_validity() {
  if (!first_commit_) return;
  const auto& [node, commit] = *first_commit_;
  bool is_honest_input = false;
  for (const NodeId holder : honest_.members())
    is_honest_input = is_honest_input || inputs_[holder.value] == commit.value;
  if (is_honest_input) return;
  findings_.reach(corrupt_value);
  const std::string start = text("node ", node, " committed ", commit.value, ", which ");
  if (std::ranges::count(inputs_, commit.value) == 0 && !corrupt_proposals_.contains(commit.value)) {
    breach(valid_value, start + "was no input, and no corrupt leader's proposal",
           [this, epoch = commit.epoch] { return byzantine_in({Round{1}, epoch}); });
  } else if (rules_->needs_honest_input) {
    breach(valid_value, start + "was the input of no forever-honest replica");
  }
}

void ConsensusObserver::check_multicasts() {
  const std::int64_t allowed = 2 * rules_->quorum - 1;
  for (const auto& [step, committee] : committees_) {
    if (step.stage == Stage::proposal || committee.multicasts == 0) continue;
    findings_.measures.push_back({&few_multicasts, Measure::Of::multicasts, committee.multicasts, allowed});
    if (committee.multicasts <= allowed) continue;
    Grounds crowded;
    if (premises_.split(step, committee, honest_).honest >= committee.multicasts)
      crowded = [this, claim = step] { return premises_.failed(one_quorum, {claim.stage}, {claim.epoch}); };
    breach(few_multicasts,
           text("honest replicas sent ", committee.multicasts, " ", name_of(step.stage), "s in epoch ", step.epoch),
           std::move(crowded));
  }
}

std::optional<NodeId> ConsensusObserver::sole_honest_leader(Round epoch) const {
  const Claim step{epoch, Stage::proposal};
  std::vector<NodeId> leaders;
  for (NodeId node; node.value < rules_->n; ++node) {
    if (premises_.seats_of(node, step) > 0) leaders.push_back(node);
  }
  if (leaders.size() != 1 || (!honest_.contains(leaders[0]) && !said_by(leaders[0], step))) return std::nullopt;
  return leaders[0];
}

// Each epoch before `through` ended with a replica that had not committed.
void ConsensusObserver::check_epochs(Round through) {
  std::optional<Excuse> excuse;
  bool all_are_excused = true;
  for (Round epoch{1}; epoch < through; ++epoch) {
    const auto leader = sole_honest_leader(epoch);
    if (!leader) continue;
    excuse = spoiled(epoch);
    all_are_excused = all_are_excused && excuse;
    breach(good_epoch, text("node ", *leader, " alone led epoch ", epoch, ", and not all had committed by its end"),
           [=] { return excuse; });
  }
  findings_.measures.push_back({&liveness, Measure::Of::epochs, through.value, last_epoch_.value});
  if (final_epoch_) return;
  breach(liveness, text(name_nodes(honest_ - committed_), " had not committed after ", last_epoch_, " epochs"),
         [=] { return all_are_excused ? excuse : std::nullopt; });
}

// Lemma 6.11. The claim leaves room for all that `spoiled` excuses, so an excused run is a failure like any other.
void ConsensusObserver::try_epochs(Round through) {
  const Chances& chances = premises_.chances();
  const double full = 1 - chances.too_few_honest;
  const double good = quiet_rate() * full * full * full;
  const Round tried{static_cast<std::uint32_t>(std::bit_width(static_cast<std::uint64_t>(rules_->n)))};
  double misses = 1;
  double unsafe = chances.too_many_byzantine;
  for (Round epoch; epoch < tried; ++epoch) {
    unsafe += misses * (3 * chances.too_many_byzantine + chances.two_quorums);
    misses *= 1 - good;
  }
  try_claim(commit_rate, 1 - misses - unsafe, through <= tried);
}

Findings ConsensusObserver::judge() {
  const Round begun = std::min(final_epoch_.value_or(last_epoch_), last_epoch_.next());
  for (Round epoch{1}; epoch <= begun; ++epoch) {
    for (const Stage stage : {Stage::vote, Stage::precommit, Stage::commit}) draw({epoch, stage});
  }
  if (rules_->has(Stage::done)) draw(closing);
  Round through = final_epoch_ ? Round{0} : last_epoch_.next();
  for (const auto& [node, epoch] : commit_epochs_)
    through = honest_.contains(node) ? std::max(through, std::min(epoch, begun)) : through;
  // Only now, so that two commits head the report rather than the second vote that led to them.
  if (second_vote_) breach(no_second_vote, *second_vote_);
  check_validity();
  check_multicasts();
  check_epochs(through);
  try_epochs(through);
  return conclude();
}

}  // namespace touchstone::delay
