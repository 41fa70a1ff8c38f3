#include "spec/delay/observer/committees.hpp"

#include "spec/delay/thresholds.hpp"

namespace touchstone::delay {
namespace {

Claim committee_of(Claim claim) {
  if (!has_bit(claim.stage)) claim.value = {};
  return claim;
}

}  // namespace

CommitteeObserver::CommitteeObserver(std::shared_ptr<const Rules> rules, Oracle& oracle)
    : rules_(std::move(rules)), oracle_(oracle), honest_(NodeSet::first(static_cast<std::size_t>(rules_->n))) {}

void CommitteeObserver::on_multicast(Time now, NodeId node, const Message& message) {
  const auto [ballot, seats] = examine(message, *rules_, oracle_, Examiner::outsider);
  if (drops_are_random_ && ballot != last_sent_.ballot) {
    settle_losses();
    last_sent_ = {ballot, seats};
    missed_earlier_copies_ = missed_last_copy_ = NodeSet::first(static_cast<std::size_t>(rules_->n));
  }
  missed_earlier_copies_ = std::move(missed_earlier_copies_) & std::exchange(missed_last_copy_, {});
  const Claim& claim = ballot->claim;
  Committee& committee = committees_[committee_of(claim)];
  committee.takers.insert(node);
  bool is_second = committee.speakers.try_emplace(node, claim.value).first->second != claim.value;
  if (const auto rival = committees_.find({claim.epoch, claim.stage, Value{1} - claim.value}); has_bit(claim.stage)) {
    is_second = rival != committees_.end() && rival->second.takers.contains(node);
  }
  if (seats == 0 || is_second) {
    breach(entitled, Needs::safety,
           text("at time ", now, " node ", node, " sent a ", is_second ? "second " : "void ", name_of(claim.stage)));
  }
}

void CommitteeObserver::on_loss(const Message& /*message*/, const NodeSet& nodes) {
  findings_.reach(message_lost);
  if (drops_are_random_) missed_last_copy_ = nodes;
}

void CommitteeObserver::settle_losses() {
  (missed_earlier_copies_ & std::exchange(missed_last_copy_, {})).for_each([&](NodeId node) {
    committees_[committee_of(last_sent_.ballot->claim)].losses[node] += last_sent_.seats;
  });
}

// The first replica to act on a quorum has the least to go on.
void CommitteeObserver::require_quorum(NodeId node, const Claim& claim) {
  if (std::exchange(last_backed_, claim) == claim) return;
  const auto committee = committees_.find(committee_of(claim));
  std::int64_t seats = 0;
  for (NodeId voter; voter.value < rules_->n; ++voter) {
    const auto spoke_for_it = [&] {
      const auto vote = committee->second.speakers.find(voter);
      return vote != committee->second.speakers.end() && vote->second == claim.value;
    };
    if (honest_.contains(voter) && (committee == committees_.end() || !spoke_for_it())) continue;
    seats += rules_->draws_committees() ? seats_of(voter, claim) : 1;
  }
  if (seats >= (has_bit(claim.stage) ? rules_->ack_quorum : rules_->quorum)) return;
  breach(real_quorum, Needs::safety,
         text("node ", node, " acted on the ", name_of(claim.stage), "s of epoch ", claim.epoch, ", which could have ",
              seats, " seats at most"));
}

void CommitteeObserver::on_output(Time /*now*/, NodeId node, const Message& output) {
  const auto* unspoken = output.as<Unspoken>();
  if (unspoken != nullptr && !is_proposal(unspoken->claim.stage)) committees_[unspoken->claim].takers.insert(node);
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
  if (now > Time{0}) findings_.reach(late_corruption);
}

std::int64_t CommitteeObserver::seats_of(NodeId node, const Claim& claim) const {
  return seats_from(oracle_.draw(node, lottery_of(claim)), claim.stage, *rules_, oracle_);
}

// A Byzantine replica has a chance for each bit. Only multiplications, so that every machine gets the same.
double CommitteeObserver::quiet_rate() const {
  const double chance = rules_->leaders.as_double() / static_cast<double>(rules_->n);
  double rate = static_cast<double>(rules_->n - rules_->f) * chance;
  const std::int64_t others = rules_->n - 1 + (rules_->task == Task::agreement ? rules_->f : 0);
  for (std::int64_t i = 0; i < others; ++i) rate *= 1 - chance;
  return rate;
}

// A seat that spoke before it was corrupted is honest: the VDF, or the bit's own committee, keeps it from a second
// vote.
std::optional<std::string> CommitteeObserver::flaw_in(const Claim& claim, const Committee& committee,
                                                      Needs needs) const {
  const Rules& rules = *rules_;
  std::int64_t good = 0;
  std::int64_t bad = 0;
  std::int64_t backing_seats = 0;
  std::int64_t backers = 0;
  for (NodeId node; node.value < rules.n; ++node) {
    const std::int64_t seats = seats_of(node, claim);
    (honest_.contains(node) || committee.speakers.contains(node) ? good : bad) += seats;
    if (honest_.contains(node) && !committee.takers.contains(node)) continue;
    backing_seats += seats;
    ++backers;
  }
  std::int64_t lost = 0;
  for (const auto& [node, seats] : committee.losses) lost = std::max(lost, rules.as_published() ? 0 : seats);
  const bool is_representative = backing_seats < rules.quorum || is_byzantine_majority(backers, rules.n, rules.f);
  const bool is_safe = has_vdf(claim.stage) ? is_safe_committee(good, bad, rules.quorum)
                                            : bad < committee_weak_quorum(rules.quorum) && is_representative;
  if (is_safe && (needs == Needs::safety || good - lost >= rules.quorum)) return std::nullopt;
  return text("the committee for ", name_of(claim.stage), " in epoch ", claim.epoch, " had ", good, " honest and ", bad,
              " Byzantine seats, against a quorum of ", rules.quorum, lost > 0 ? text("; one replica lost ", lost) : "",
              has_vdf(claim.stage) || is_representative ? "" : text("; ", backers, " nodes held a quorum"));
}

void CommitteeObserver::breach(const Invariant& invariant, Needs needs, std::string explanation) {
  findings_.breach_once(invariant, std::move(explanation));
  needs_.resize(findings_.breaches.size(), needs);
}

Findings CommitteeObserver::conclude() {
  std::map<Needs, std::optional<std::string>> excuses;
  for (std::size_t i = 0; i < needs_.size() && rules_->draws_committees(); ++i) {
    Breach& found = findings_.breaches[i];
    if (found.invariant == &entitled || found.invariant == &no_second_vote || found.invariant == &no_rewinding ||
        found.invariant == &real_quorum)
      continue;
    const auto [excuse, is_new] = excuses.try_emplace(needs_[i]);
    for (auto step = committees_.begin(); is_new && !excuse->second && step != committees_.end(); ++step) {
      if (!is_proposal(step->first.stage)) excuse->second = flaw_in(step->first, step->second, needs_[i]);
    }
    found.failed_premise = excuse->second;
  }
  return std::move(findings_);
}

}  // namespace touchstone::delay
