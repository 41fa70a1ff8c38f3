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
      breach(one_certificate, Needs::safety,
             text("in epoch ", seen->epoch, " node ", first_node, " saw a quorum for ", first.value, " and node ", node,
                  " for ", seen->value));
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
    breach(consistency, Needs::safety,
           text("node ", first_node, " output ", first.value, " and node ", node, " output ", commit->value));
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
    breach(validity, Needs::safety,
           text("no honest replica started with ", commit.value, ", and node ", node, " output it"));
  }
}

Findings AgreementObserver::judge() {
  check_validity();
  const NodeSet undecided = honest_ - committed_;
  if (!undecided.empty())
    breach(termination, Needs::liveness, text(name_nodes(undecided), " had no output by time ", now_));
  const auto tried = static_cast<std::uint32_t>(tried_quiet_epochs / quiet_rate()) + 1;
  const bool is_soon =
      undecided.empty() && (!last_unsettled() || commits_.back().second.epoch <= *last_unsettled() + Round{tried});
  if (undecided.empty() && last_unsettled() && !commits_.empty()) {
    const std::int64_t epochs = std::int64_t{commits_.back().second.epoch.value} - last_unsettled()->value;
    findings_.measures.push_back({&termination, Measure::Of::epochs, epochs, wanted_epochs_});
  }
  Findings findings = ClockObserver::judge();
  findings.trials.emplace_back(&agreement_rate, 0.8, is_soon || findings.verdict() == Verdict::excused);
  return findings;
}

}  // namespace touchstone::delay
