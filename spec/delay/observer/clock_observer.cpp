#include "spec/delay/observer/clock_observer.hpp"

#include <cmath>

namespace touchstone::delay {
namespace {

// Five turns of the loop fit into the longest epoch, and each has four multicasts; the rest come once.
constexpr std::int64_t most_multicasts = 25;

// An epoch that was jumped to may be the adversary's pick of all that have a number (E.2).
constexpr double nameable_epochs = 4'294'967'296;

// Lemma 7.4's 1 - epsilon''.
constexpr double heard_share = 0.9;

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
      progress_(honest_.size()),
      drops_are_random_(model.loss.millionths < Share::whole) {
  if (drops_are_random_) drops_until_ = gst_;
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

void ClockObserver::on_delivery(Time now, NodeId node, const Message& message) {
  if (!drops_are_random_ || now > rules_->delay || heard_first_round_.contains(node)) return;
  const auto [ballot, seats] = examine(message, *rules_, oracle_, Examiner::outsider);
  if (seats > 0 && ballot->claim == Claim{Round{1}, Stage::announcement}) heard_first_round_.insert(node);
}

// No loss is among these: after GST, replicas repeat their votes.
std::optional<Excuse> ClockObserver::short_of_votes(Epochs epochs) const {
  return premises_.failed(live_step, {Stage::tentative_vote, Stage::preconfirm_vote}, epochs);
}

// An epoch is pre-confirmed only once an honest replica has announced it to all, and then waited, unless one of these
// failed.
std::optional<Excuse> ClockObserver::left_behind(Epochs epochs) const {
  return first_of({premises_.failed(announced, {Stage::announcement}, epochs),
                   premises_.failed(guarded_step, {Stage::preconfirm_vote}, epochs),
                   premises_.failed(no_minority_quorum, {Stage::tentative_vote}, epochs)});
}

// The first of these epochs is confirmed by all before the next is pre-confirmed, unless one of these failed.
std::optional<Excuse> ClockObserver::late_to_confirm(Epochs epochs) const {
  return first_of({premises_.failed(live_step, {Stage::preconfirm_vote, Stage::confirm_vote}, {epochs.first}),
                   left_behind(epochs)});
}

bool ClockObserver::is_stalled(NodeId node) const {
  return now_ > std::max(progress_[node.value].since, gst_) + 2 * longest_epoch_;
}

// Replicas that have all been at one epoch need nothing but the votes for the next.
CommitteeObserver::Grounds ClockObserver::grounds_for_stall(NodeId node) const {
  const Progress& own = progress_[node.value];
  const bool are_together = std::ranges::all_of(honest_.members(), [&](NodeId other) {
    const Progress& theirs = progress_[other.value];
    return theirs.preconfirmed == own.preconfirmed && theirs.since <= std::max(own.since, gst_) + rules_->wait();
  });
  if (are_together) return [this, next = own.preconfirmed.next()] { return short_of_votes({next}); };
  return [this, epochs = Epochs{own.preconfirmed, highest_.next()}] {
    return first_of({short_of_votes(epochs), left_behind(epochs)});
  };
}

void ClockObserver::check_progress(NodeId node) {
  if (!is_stalled(node)) return;
  const Progress& own = progress_[node.value];
  breach(clock_advances,
         text("node ", node, " stayed at epoch ", own.preconfirmed, " from time ", own.since, " to ", now_),
         grounds_for_stall(node));
}

void ClockObserver::preconfirm(NodeId node, Round epoch) {
  Progress& own = progress_[node.value];
  if (epoch <= own.preconfirmed) {
    breach(no_rewinding, text("node ", node, " pre-confirmed epoch ", epoch, " after ", own.preconfirmed));
  }
  check_progress(node);
  if (own.since >= gst_) findings_.measure(clock_advances, now_ - own.since, 2 * longest_epoch_);
  if (const auto due = epochs_.find(own.preconfirmed.next()); due != epochs_.end() && now_ > due->second.all_due) {
    breach(in_step, text("node ", node, " pre-confirmed epoch ", due->first, " at time ", now_,
                         ", and all were due by time ", due->second.all_due));
  }
  const bool announces =
      !rules_->draws_committees() || premises_.seats_of(node, {epoch.next(), Stage::announcement}) > 0;
  if (now_ >= gst_ && announces && !rules_->as_published())
    epochs_[epoch].all_due = std::min(epochs_[epoch].all_due, now_ + rules_->delay);
  own.preconfirmed = epoch;
  own.since = now_;
  begun_.try_emplace(epoch, nameable_epochs);
  begun_.try_emplace(epoch.next(), 1);
  if (epoch <= highest_) return;
  if (now_ >= settled_ && !last_unsettled_) last_unsettled_ = highest_;
  // As printed, a replica can vote in the very tick in which it takes over a certificate. B.1's text need not wait.
  const Time earliest = highest_ == Round{0} ? rules_->wait() : epochs_[highest_].first_preconfirmed + rules_->wait();
  if (epoch > highest_.next() || (now_ < earliest && !rules_->as_published() && !rules_->follows_text)) {
    breach(
        no_fast_forward,
        text("at time ", now_, " node ", node, " pre-confirmed epoch ", epoch,
             ", when no honest replica had gone beyond ", highest_),
        [=, this] { return premises_.failed(guarded_step, {Stage::tentative_vote, Stage::preconfirm_vote}, {epoch}); });
  }
  const std::int64_t place = last_unsettled_ ? epochs_[highest_].place + 1 : 0;
  epochs_[highest_ = epoch].first_preconfirmed = now_;
  epochs_[epoch].place = place;
}

void ClockObserver::confirm(NodeId node, Round epoch) {
  const Round before = std::exchange(progress_[node.value].confirmed, epoch);
  if (epoch <= before) breach(no_rewinding, text("node ", node, " confirmed epoch ", epoch, " after ", before));
  if (epoch > before.next()) findings_.reach(epoch_skipped);
  if (now_ < gst_) findings_.reach(epoch_before_gst);
  if (epoch < highest_confirmed_ && drops_are_random_) {
    breach(no_smaller_epoch,
           text("at time ", now_, " node ", node, " confirmed epoch ", epoch, " after another had confirmed ",
                highest_confirmed_),
           [this, epochs = Epochs{epoch, highest_confirmed_}] {
             return first_of(
                 {late_to_confirm(epochs),
                  premises_.failed(few_losses, {Stage::preconfirm_vote, Stage::confirm_vote}, {epochs.first})});
           });
  }
  highest_confirmed_ = std::max(highest_confirmed_, epoch);
  NodeSet& confirmed = epochs_[epoch].confirmed;
  if (confirmed.empty()) {
    std::int64_t backers = 0;
    honest_.for_each([&](NodeId other) { backers += progress_[other.value].preconfirmed >= epoch ? 1 : 0; });
    if (backers <= rules_->f) {
      breach(backed_epoch, text("node ", node, " confirmed epoch ", epoch, " when ", backers, " had pre-confirmed it"),
             [=, this] { return premises_.failed(no_minority_quorum, {Stage::confirm_vote}, {epoch}); });
    }
  }
  confirmed.insert(node);
  if (epochs_[epoch].place >= wanted_epochs_) is_over_ = is_over_ || (honest_ - confirmed).empty();
}

Time ClockObserver::horizon() const {
  if (is_over_) return Time{-1};
  const auto highest = epochs_.find(highest_);
  const Time last_rise = highest_ == Round{0} ? Time{0} : highest->second.first_preconfirmed;
  return std::min(std::max(last_rise, gst_) + 3 * longest_epoch_, settled_ + (wanted_epochs_ + 2) * longest_epoch_);
}

// Lemma 7.4. The claim is its proof's Chernoff bound, less the chance that some replica hears no announcement at all,
// which vanishes as committees grow.
void ClockObserver::try_first_round() {
  if (!drops_are_random_) return;
  const Rules& rules = *rules_;
  const Claim first{Round{1}, Stage::tentative_vote};
  const Committee& committee = committee_for(first);
  std::int64_t informed = 0;
  heard_first_round_.for_each([&](NodeId node) {
    if (honest_.contains(node) || committee.speakers.contains(node)) informed += premises_.seats_of(node, first);
  });
  const auto nodes = static_cast<double>(rules.n);
  const auto honest = static_cast<double>(rules.n - rules.f);
  const double seats_a_node = static_cast<double>(rules.committee.value) / nodes;
  const double expected = honest * seats_a_node;
  const double least = heard_share * static_cast<double>(rules.quorum);
  const double gamma = std::max(0.0, 1 - least / expected);
  const double heard_from_one = (1 - std::exp(-seats_a_node)) * (1 - loss_of(rules.drop, rules.outer_repeats));
  const double unheard = nodes * std::pow(1 - heard_from_one, honest);
  try_claim(quorum_heard, 1 - std::exp(-gamma * gamma * expected / 2) - unheard,
            static_cast<double>(informed) >= least);
}

void ClockObserver::check_settled(Round epoch, const Epoch& log) {
  const Epochs with_next{epoch, epoch.next()};
  const NodeSet missing = honest_ - log.confirmed;
  if (!missing.empty() && log.first_preconfirmed + longest_epoch_ < now_) {
    breach(one_epoch,
           text("epoch ", epoch, " was pre-confirmed at time ", log.first_preconfirmed, ", and ", name_nodes(missing),
                " never confirmed it"),
           [=, this] { return late_to_confirm(with_next); });
  }
  for (const auto& [node, count] : log.multicasts) {
    const std::int64_t allowed = most_multicasts * std::max(rules_->repeats, rules_->outer_repeats);
    findings_.measures.push_back({&linear_multicasts, Measure::Of::multicasts, count, allowed});
    if (count <= allowed) continue;
    breach(linear_multicasts, text("node ", node, " made ", count, " multicasts for epoch ", epoch),
           [=, this] { return first_of({short_of_votes(with_next), left_behind({epoch})}); });
  }
}

void ClockObserver::draw_epoch(Round epoch, double tries) {
  for (const Stage stage : {Stage::announcement, Stage::tentative_vote, Stage::preconfirm_vote, Stage::confirm_vote})
    draw({epoch, stage}, tries);
  if (rules_->task != Task::agreement) return;
  for (const Value bit : {Value{0}, Value{1}}) {
    draw({epoch, Stage::ack, bit}, tries);
    if (!rules_->as_published()) draw({epoch, Stage::bit_commit, bit}, tries);
  }
}

Findings ClockObserver::judge() {
  for (const auto& [epoch, tries] : begun_) {
    if (rules_->draws_committees()) draw_epoch(epoch, tries);
  }
  for (const auto& [epoch, log] : epochs_) {
    if (last_unsettled_ && epoch > *last_unsettled_ && log.first_preconfirmed != never) check_settled(epoch, log);
  }
  honest_.for_each([&](NodeId node) { check_progress(node); });
  try_first_round();
  return conclude();
}

}  // namespace touchstone::delay
