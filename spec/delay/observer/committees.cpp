#include "spec/delay/observer/committees.hpp"

#include <cmath>

namespace touchstone::delay {

CommitteeObserver::CommitteeObserver(std::shared_ptr<const Rules> rules, Oracle& oracle)
    : rules_(std::move(rules)),
      oracle_(oracle),
      honest_(NodeSet::first(static_cast<std::size_t>(rules_->n))),
      premises_(*rules_, oracle, findings_) {}

Committee& CommitteeObserver::committee_for(Claim claim) {
  if (!has_bit(claim.stage)) claim.value = {};
  const auto [found, is_new] = committees_.try_emplace(claim);
  if (is_new && orders_entrants()) {
    for (const NodeId node : corrupt_) found->second.enter(node);
  }
  return found->second;
}

Committee& CommitteeObserver::take_step(Time now, NodeId node, const Claim& claim) {
  Committee& committee = committee_for(claim);
  committee.could_lose = committee.could_lose || now < drops_until_;
  committee.drawers.insert(node);
  if (orders_entrants()) committee.enter(node);
  return committee;
}

void CommitteeObserver::on_multicast(Time now, NodeId node, const Message& message) {
  const Examined& sent = examine(message, *rules_, oracle_, Examiner::outsider);
  const Claim& claim = sent.ballot->claim;
  Committee& committee = take_step(now, node, claim);
  ++committee.multicasts;
  const auto [earlier, is_first] = committee.speakers.try_emplace(node, claim.value);
  if (now < drops_until_) note_copy(sent, is_first);
  bool is_second = earlier->second != claim.value;
  if (const auto rival = committees_.find({claim.epoch, claim.stage, Value{1} - claim.value}); has_bit(claim.stage)) {
    is_second = rival != committees_.end() && rival->second.drawers.contains(node);
  }
  if (sent.seats == 0 || is_second) {
    breach(entitled,
           text("at time ", now, " node ", node, " sent a ", is_second ? "second " : "void ", name_of(claim.stage)));
  }
}

void CommitteeObserver::note_copy(const Examined& sent, bool is_first) {
  if (sent.ballot != last_sent_.ballot) {
    settle_losses();
    last_sent_ = {sent.ballot, is_first ? sent.seats : 0};
    missed_earlier_copies_ = missed_last_copy_ = NodeSet::first(static_cast<std::size_t>(rules_->n));
  }
  missed_earlier_copies_ = std::move(missed_earlier_copies_) & std::exchange(missed_last_copy_, {});
}

void CommitteeObserver::on_loss(const Message& /*message*/, const NodeSet& nodes) {
  findings_.reach(message_lost);
  missed_last_copy_ = nodes;
}

void CommitteeObserver::settle_losses() {
  const NodeSet missed = missed_earlier_copies_ & std::exchange(missed_last_copy_, {});
  if (last_sent_.seats == 0) return;
  missed.for_each([&](NodeId node) { committee_for(last_sent_.ballot->claim).losses[node] += last_sent_.seats; });
}

// The honest votes so far, with every seat of a corrupt replica.
std::int64_t CommitteeObserver::most_seats(const Claim& claim) {
  const auto seats_of = [&](NodeId node) { return rules_->draws_committees() ? premises_.seats_of(node, claim) : 1; };
  std::int64_t seats = 0;
  for (const NodeId node : corrupt_) seats += seats_of(node);
  for (const auto& [node, value] : committee_for(claim).speakers)
    seats += honest_.contains(node) && value == claim.value ? seats_of(node) : 0;
  return seats;
}

// The first replica to act on a quorum has the least to go on.
void CommitteeObserver::require_quorum(NodeId node, const Claim& claim) {
  if (!backed_.insert(claim).second) return;
  const std::int64_t seats = most_seats(claim);
  if (seats >= (has_bit(claim.stage) ? rules_->ack_quorum : rules_->quorum)) {
    const std::int64_t speakers = std::ssize(committee_for(claim).speakers);
    if (rules_->draws_committees() && 2 * speakers >= seats && 3 * speakers <= rules_->n)
      findings_.reach(hidden_committee);
    return;
  }
  if (rules_->has(Stage::done) && most_seats(closing) >= rules_->weak_quorum) return;
  breach(real_quorum, text("node ", node, " acted on the ", name_of(claim.stage), "s of epoch ", claim.epoch,
                           ", which could have ", seats, " seats at most"));
}

void CommitteeObserver::on_output(Time now, NodeId node, const Message& output) {
  const auto* unspoken = output.as<Unspoken>();
  if (unspoken != nullptr && !is_proposal(unspoken->claim.stage)) take_step(now, node, unspoken->claim);
  if (const auto* seen = output.as<Reached<Milestone::preconfirmed>>())
    require_quorum(node, {seen->epoch, Stage::preconfirm_vote});
  if (const auto* seen = output.as<Reached<Milestone::confirmed>>())
    require_quorum(node, {seen->epoch, Stage::confirm_vote});
  if (const auto* seen = output.as<Reached<Milestone::certified>>())
    require_quorum(node, {seen->epoch, Stage::ack, seen->value});
  const auto* commit = output.as<Reached<Milestone::committed>>();
  const bool is_consensus = rules_->task == Task::consensus;
  if (commit != nullptr && (is_consensus || !rules_->as_published()))
    require_quorum(node, {commit->epoch, is_consensus ? Stage::commit : Stage::bit_commit, commit->value});
}

void CommitteeObserver::on_corruption(Time now, NodeId node) {
  honest_.erase(node);
  corrupt_.push_back(node);
  if (now > Time{0} || !committees_.empty()) findings_.reach(late_corruption);
  if (!orders_entrants()) return;
  for (auto& [claim, committee] : committees_) committee.enter(node);
}

// A Byzantine replica has a chance for each bit. Only multiplications, so that every machine gets the same.
double CommitteeObserver::quiet_rate() const {
  const double chance = rules_->leaders.as_double() / static_cast<double>(rules_->n);
  double rate = static_cast<double>(rules_->n - rules_->f) * chance;
  const std::int64_t others = rules_->n - 1 + (rules_->task == Task::agreement ? rules_->f : 0);
  for (std::int64_t i = 0; i < others; ++i) rate *= 1 - chance;
  return rate;
}

// Rounded down, so that runs whose claims differ by a hair are tested together.
void CommitteeObserver::try_claim(const Invariant& claim, double least_probability, bool success) {
  const double rounded = std::min(std::floor(1000 * least_probability), 999.0) / 1000;
  if (rounded > 0) findings_.trials.emplace_back(&claim, rounded, success);
}

void CommitteeObserver::breach(const Invariant& invariant, std::string explanation, Grounds grounds) {
  const auto settles_it = [&](const Pending& one) { return one.invariant == &invariant && !one.grounds; };
  if (!rules_->draws_committees()) grounds = nullptr;
  if (grounds || std::ranges::none_of(pending_, settles_it))
    pending_.push_back({&invariant, std::move(explanation), std::move(grounds)});
}

void CommitteeObserver::draw(const Claim& claim, double tries) {
  settle_losses();
  premises_.draw(claim, committee_for(claim), honest_, tries);
}

Findings CommitteeObserver::conclude() {
  for (auto& [invariant, explanation, grounds] : pending_)
    findings_.breach_unless(grounds ? grounds() : std::nullopt, *invariant, std::move(explanation));
  return std::move(findings_);
}

}  // namespace touchstone::delay
