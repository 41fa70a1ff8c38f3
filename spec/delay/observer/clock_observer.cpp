#include "spec/delay/observer/clock_observer.hpp"

namespace touchstone::delay {
namespace {

// Five turns of the loop fit into the longest epoch, and each has four multicasts; the rest come once.
constexpr std::int64_t most_multicasts = 25;

// Confirming, the rest of the protocol, the wait, and three votes, each of which may find a replica waiting again.
Time longest_epoch(const Rules& rules, Time phi) {
  return (rules.wait() + phi) + (rules.agreement_time() + phi) + (rules.wait() + phi) +
         3 * (rules.delay + rules.wait() + phi);
}

}  // namespace

// One longest epoch spreads the highest certificate, and a second ends the epoch that GST fell into.
ClockObserver::ClockObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, const Assumptions& model,
                             std::int64_t epochs)
    : CommitteeObserver(std::move(rules), oracle),
      wanted_epochs_(epochs),
      gst_(model.gst),
      longest_epoch_(longest_epoch(*rules_, model.processor_delay)),
      settled_(gst_ == Time{0} ? gst_ : gst_ + 2 * longest_epoch_),
      progress_(honest_.size()) {
  drops_are_random_ = model.loss.millionths < Share::whole;
}

void ClockObserver::on_multicast(Time now, NodeId node, const Message& message) {
  CommitteeObserver::on_multicast(now_ = now, node, message);
  const Claim& claim = ballot_in(message)->claim;
  if (!has_bit(claim.stage) && last_unsettled_) ++epochs_[claim.epoch].multicasts[node];
}

void ClockObserver::on_output(Time now, NodeId node, const Message& output) {
  CommitteeObserver::on_output(now_ = now, node, output);
  if (const auto* reached = output.as<Reached<Milestone::preconfirmed>>()) preconfirm(node, reached->epoch);
  if (const auto* reached = output.as<Reached<Milestone::confirmed>>()) confirm(node, reached->epoch);
}

void ClockObserver::check_progress(NodeId node) {
  const Progress& own = progress_[node.value];
  if (now_ <= std::max(own.since, gst_) + 2 * longest_epoch_) return;
  breach(clock_advances, Needs::liveness,
         text("node ", node, " stayed at epoch ", own.preconfirmed, " from time ", own.since, " to ", now_));
}

void ClockObserver::preconfirm(NodeId node, Round epoch) {
  Progress& own = progress_[node.value];
  if (epoch <= own.preconfirmed) {
    breach(no_rewinding, Needs::safety,
           text("node ", node, " pre-confirmed epoch ", epoch, " after ", own.preconfirmed));
  }
  check_progress(node);
  if (own.since >= gst_) findings_.measure(clock_advances, now_ - own.since, 2 * longest_epoch_);
  if (const auto due = epochs_.find(own.preconfirmed.next()); due != epochs_.end() && now_ > due->second.all_due) {
    breach(in_step, Needs::liveness,
           text("node ", node, " pre-confirmed epoch ", due->first, " at time ", now_, ", and all were due by time ",
                due->second.all_due));
  }
  const bool announces = !rules_->draws_committees() || seats_of(node, {epoch.next(), Stage::announcement}) > 0;
  if (now_ >= gst_ && announces && !rules_->as_published())
    epochs_[epoch].all_due = std::min(epochs_[epoch].all_due, now_ + rules_->delay);
  own.preconfirmed = epoch;
  own.since = now_;
  if (epoch <= highest_) return;
  if (now_ >= settled_ && !last_unsettled_) last_unsettled_ = highest_;
  // As printed, a replica can vote in the very tick in which it takes over a certificate.
  const Time earliest = highest_ == Round{0} ? rules_->wait() : epochs_[highest_].first_preconfirmed + rules_->wait();
  if (epoch > highest_.next() || (now_ < earliest && !rules_->as_published())) {
    breach(no_fast_forward, Needs::safety,
           text("at time ", now_, " node ", node, " pre-confirmed epoch ", epoch,
                ", when no honest replica had gone beyond ", highest_));
  }
  epochs_[highest_ = epoch].first_preconfirmed = now_;
}

void ClockObserver::confirm(NodeId node, Round epoch) {
  const Round before = std::exchange(progress_[node.value].confirmed, epoch);
  if (epoch <= before)
    breach(no_rewinding, Needs::safety, text("node ", node, " confirmed epoch ", epoch, " after ", before));
  if (epoch > before.next()) findings_.reach(epoch_skipped);
  if (now_ < gst_) findings_.reach(epoch_before_gst);
  if (epoch < highest_confirmed_ && drops_are_random_) {
    breach(no_smaller_epoch, Needs::liveness,
           text("at time ", now_, " node ", node, " confirmed epoch ", epoch, " after another had confirmed ",
                highest_confirmed_));
  }
  highest_confirmed_ = std::max(highest_confirmed_, epoch);
  NodeSet& confirmed = epochs_[epoch].confirmed;
  if (confirmed.empty()) {
    std::int64_t backers = 0;
    honest_.for_each([&](NodeId other) { backers += progress_[other.value].preconfirmed >= epoch ? 1 : 0; });
    if (backers <= rules_->f) {
      breach(backed_epoch, Needs::safety,
             text("node ", node, " confirmed epoch ", epoch, " when ", backers, " had pre-confirmed it"));
    }
  }
  confirmed.insert(node);
  if (last_unsettled_ && epoch.value >= last_unsettled_->value + wanted_epochs_)
    is_over_ = is_over_ || (honest_ - confirmed).empty();
}

Time ClockObserver::horizon() const {
  if (is_over_) return Time{-1};
  const auto highest = epochs_.find(highest_);
  const Time last_rise = highest_ == Round{0} ? Time{0} : highest->second.first_preconfirmed;
  return std::min(std::max(last_rise, gst_) + 3 * longest_epoch_, settled_ + (wanted_epochs_ + 2) * longest_epoch_);
}

// The first announcements are sent at time 0, before the adversary can know their committee.
void ClockObserver::try_drops() {
  if (!drops_are_random_ || gst_ == Time{0} || honest_.empty()) return;
  const Claim first{Round{1}, Stage::announcement};
  const Committee& committee = committees_[first];
  std::int64_t seats = 0;
  for (const auto& speaker : committee.speakers) seats += seats_of(speaker.first, first);
  const auto lost = committee.losses.find(honest_.members().front());
  if (seats < rules_->quorum) return;
  findings_.trials.emplace_back(&quorum_heard, 0.9,
                                lost == committee.losses.end() || seats - lost->second >= rules_->quorum);
}

Findings ClockObserver::judge() {
  settle_losses();
  for (const auto& [epoch, log] : epochs_) {
    if (!last_unsettled_ || epoch <= *last_unsettled_ || log.first_preconfirmed == never) continue;
    const NodeSet missing = honest_ - log.confirmed;
    if (!missing.empty() && log.first_preconfirmed + longest_epoch_ < now_) {
      breach(one_epoch, Needs::liveness,
             text("epoch ", epoch, " was pre-confirmed at time ", log.first_preconfirmed, ", and ", name_nodes(missing),
                  " never confirmed it"));
    }
    for (const auto& [node, count] : log.multicasts) {
      const std::int64_t allowed = most_multicasts * std::max(rules_->repeats, rules_->outer_repeats);
      findings_.measures.push_back({&linear_multicasts, Measure::Of::multicasts, count, allowed});
      if (count <= allowed) continue;
      breach(linear_multicasts, Needs::liveness, text("node ", node, " made ", count, " multicasts for epoch ", epoch));
    }
  }
  honest_.for_each([&](NodeId node) { check_progress(node); });
  try_drops();
  return conclude();
}

}  // namespace touchstone::delay
