#include "spec/delay/observer/agreement_observer.hpp"

namespace touchstone::delay {
namespace {

// One quiet epoch leaves all sticky replicas on one bit, and a second whose coin is that bit ends the protocol. With 3
// and 35 such coins to be expected, two come with probability over 0.8 and over 1 - 1e-13.
constexpr double tried_quiet_epochs = 6;
constexpr double most_quiet_epochs = 70;

}  // namespace

AgreementObserver::AgreementObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, const Assumptions& model)
    : ClockObserver(std::move(rules), oracle, model, 0), inputs_(honest_.size()) {
  wanted_epochs_ = static_cast<std::int64_t>(most_quiet_epochs / quiet_rate()) + 2;
}

void AgreementObserver::on_input(Time now, NodeId node, const Message& input) {
  if (now == Time{0} && committees_.empty()) inputs_[node.value] = {input.known_to_be<Initial>().value.value % 2};
}

void AgreementObserver::on_output(Time now, NodeId node, const Message& output) {
  ClockObserver::on_output(now, node, output);
  if (const auto* seen = output.as<Reached<Milestone::certified>>()) {
    const auto& [first_node, first] = certificates_.try_emplace(seen->epoch, node, *seen).first->second;
    if (seen->value != certificates_.begin()->second.second.value) findings_.reach(both_bits_certified);
    if (seen->value != first.value) {
      breach(one_certificate,
             text("in epoch ", seen->epoch, " node ", first_node, " saw a quorum for ", first.value, " and node ", node,
                  " for ", seen->value),
             [this, epoch = seen->epoch] { return premises_.failed(no_minority_quorum, {Stage::ack}, {epoch}); });
      split_epochs_.insert(seen->epoch);
    }
  }
  const auto* commit = output.as<Reached<Milestone::committed>>();
  if (commit == nullptr) return;
  commits_.emplace_back(node, *commit);
  committed_.insert(node);
  is_over_ = is_over_ || (honest_ - committed_).empty();
  const auto& [first_node, first] = commits_.front();
  if (commit->epoch != first.epoch) findings_.reach(staggered_commit);
  if (commit->value != first.value) {
    breach(consistency,
           text("node ", first_node, " output ", first.value, " and node ", node, " output ", commit->value),
           [this, one = first, other = *commit, last = highest().next()] {
             return one.epoch <= other.epoch ? broken_locks(one, other, last) : broken_locks(other, one, last);
           });
  }
}

void AgreementObserver::on_corruption(Time now, NodeId node) {
  ClockObserver::on_corruption(now, node);
  is_over_ = is_over_ || (honest_ - committed_).empty();
}

void AgreementObserver::check_validity() {
  std::array<bool, 2> held{};
  honest_.for_each([&](NodeId node) { held.at(inputs_[node.value].value) = true; });
  findings_.reach(held[0] && held[1] ? mixed_inputs : same_inputs);
  for (const auto& [node, commit] : commits_) {
    if (held.at(commit.value.value)) continue;
    breach(validity, text("no honest replica started with ", commit.value, ", and node ", node, " output it"),
           [this, bit = commit.value] {
             return premises_.failed(few_dissenters, {Stage::ack, Stage::bit_commit}, {Round{1}, highest().next()},
                                     bit);
           });
  }
}

// Lemma 7.9. A commit locks a majority, and the rest are too few to certify the other bit from then on. As published
// there is no lock, and a commit rests on the ACKs of all epochs.
std::optional<Excuse> AgreementObserver::broken_locks(const Commit& earlier, const Commit& later, Round last) const {
  if (rules_->as_published()) return premises_.failed(no_minority_quorum, {Stage::ack}, {Round{1}, last});
  return first_of(
      {premises_.failed(no_minority_quorum, {Stage::ack, Stage::bit_commit}, {earlier.epoch}, earlier.value),
       premises_.failed(no_minority_quorum, {Stage::ack}, {earlier.epoch, last}, later.value),
       premises_.failed(no_minority_quorum, {Stage::bit_commit}, {later.epoch}, later.value)});
}

// While the clock runs, one short committee costs one epoch, which the bound has room for: it takes a quarter of them.
// Locks on both bits from one epoch never release each other.
std::optional<Excuse> AgreementObserver::kept_from_agreeing() const {
  for (const Round epoch : split_epochs_) {
    if (auto excuse = premises_.failed(no_minority_quorum, {Stage::ack}, {epoch})) return excuse;
  }
  std::optional<Excuse> excuse;
  std::int64_t spoiled = 0;
  const Round first = last_unsettled().value_or(highest()).next();
  for (Round epoch = first; epoch <= highest() && epoch.value - first.value <= wanted_epochs_; ++epoch) {
    auto flaw = premises_.failed(
        live_step, {Stage::tentative_vote, Stage::preconfirm_vote, Stage::confirm_vote, Stage::ack, Stage::bit_commit},
        {epoch});
    if (!flaw) continue;
    excuse = std::move(flaw);
    ++spoiled;
  }
  return 4 * spoiled > std::min<std::int64_t>(highest().value - first.value, wanted_epochs_) ? excuse : std::nullopt;
}

void AgreementObserver::check_termination(const NodeSet& undecided) {
  if (undecided.empty()) return;
  const NodeId node = undecided.members().front();
  breach(termination, text(name_nodes(undecided), " had no output by time ", now_),
         is_stalled(node) ? grounds_for_stall(node) : Grounds([this] { return kept_from_agreeing(); }));
}

// The trial begins when the clocks have settled, so there is none if they never do, or if the locks are split by then.
// The claim leaves room for an unsound committee in any of its epochs, so an excused run is a failure like any other.
void AgreementObserver::try_epochs(const NodeSet& undecided) {
  const std::optional<Round> start = last_unsettled();
  if (!start || (!split_epochs_.empty() && *split_epochs_.begin() <= *start)) return;
  const auto tried = static_cast<std::uint32_t>(tried_quiet_epochs / quiet_rate()) + 1;
  const Chances& chances = premises_.chances();
  const double unsound = tried * (5 * chances.too_few_honest + chances.too_many_byzantine + chances.two_quorums);
  const bool is_decided = undecided.empty() && !commits_.empty();
  const std::int64_t epochs = is_decided ? std::int64_t{commits_.back().second.epoch.value} - start->value : 0;
  if (is_decided) findings_.measures.push_back({&termination, Measure::Of::epochs, epochs, wanted_epochs_});
  try_claim(agreement_rate, 0.8 - unsound, is_decided && epochs <= tried);
}

Findings AgreementObserver::judge() {
  const NodeSet undecided = honest_ - committed_;
  check_validity();
  check_termination(undecided);
  try_epochs(undecided);
  return ClockObserver::judge();
}

}  // namespace touchstone::delay
