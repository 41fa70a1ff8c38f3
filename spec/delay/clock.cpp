#include "spec/delay/clock.hpp"

#include "spec/delay/thresholds.hpp"

namespace touchstone::delay {
namespace {

// Fault 9: a step has one committee for good, so no seat in it may go to waste.
bool spares_seats(const Rules& rules) { return rules.draws_committees() && !rules.as_published(); }

}  // namespace

void Clock::restart(const Turn& turn) {
  state_ = State::waiting;
  announcers_ = {};
  announce(turn);
  timer_ = turn.set_timer(turn.rules.wait());
}

void Clock::announce(const Turn& turn) const {
  turn.say({held_.epoch.next(), Stage::announcement}, held_.epoch > Round{0} ? std::optional(held_) : std::nullopt);
}

std::optional<Round> Clock::hear(const Examined& vote, const Message& message, const Turn& turn) {
  const Ballot& ballot = *vote.ballot;
  if (ballot.claim.stage != Stage::announcement) {
    if (ballot.claim.epoch < held_.epoch || ballot.claim.epoch > held_.epoch.next()) return std::nullopt;
    const Tallies::Tally* tally = tallies_.add(vote);
    const std::int64_t of_use = spares_seats(turn.rules) ? turn.rules.weak_quorum : turn.rules.quorum;
    return tally != nullptr && tally->seats >= of_use ? advance(turn) : std::nullopt;
  }
  if (turn.rules.follows_text) count_announcement(ballot.from, turn);
  const auto& seen = ballot.certificate;
  if (!seen || seen->epoch <= std::max(held_.epoch, highest_seen_.epoch)) return std::nullopt;
  if (!is_certified(message, turn.rules, turn.context)) return std::nullopt;
  highest_seen_ = *seen;
  if (turn.rules.as_published()) return std::nullopt;
  // Fault 28: a replica that skipped the epoch would withhold a vote that the others need to confirm it.
  preconfirm(*seen, turn);
  return advance(turn);
}

// B.1, step 4: enough announcements end the wait. The vote follows a tick later, so that every epoch takes some time.
void Clock::count_announcement(NodeId sender, const Turn& turn) {
  if (state_ != State::waiting || !announcers_.insert(sender)) return;
  if (std::ssize(announcers_) == enough_announcements(turn.rules.n)) timer_ = turn.set_timer(Time{1});
}

std::optional<Round> Clock::time_out(TimerId timer, const Turn& turn) {
  if (timer != timer_ || is_resting()) return std::nullopt;
  if (state_ != State::waiting) {  // Step 11.
    // Without a seat for announcements, this vote is all that the replica can do for those who lack its certificate.
    if (spares_seats(turn.rules) && held_.epoch > Round{0}) turn.say({held_.epoch, Stage::preconfirm_vote});
    restart(turn);
    return std::nullopt;
  }
  // Steps 2 and 3. The least epoch above C_i that has been announced is the replica's own.
  if (highest_seen_.epoch > held_.epoch) hold(highest_seen_, turn);
  vote(turn.rules.first_vote(), turn);
  return advance(turn);
}

void Clock::vote(Stage stage, const Turn& turn) {
  state_ = State::voting;
  voted_ = stage;
  turn.say({held_.epoch.next(), stage});
  timer_ = turn.set_timer(turn.rules.wait());
}

void Clock::hold(Certificate certificate, const Turn& turn) {
  held_ = std::move(certificate);
  tallies_.drop_before(held_.epoch);
  turn.context.output(Reached<Milestone::preconfirmed>{held_.epoch});
}

// Steps 8 and 9.
void Clock::preconfirm(Certificate certificate, const Turn& turn) {
  hold(std::move(certificate), turn);
  if (!turn.rules.as_published()) announce(turn);  // Fault 28: all follow within Delta + Phi.
  state_ = State::confirming;
  turn.say({held_.epoch, Stage::confirm_vote});
  timer_ = turn.set_timer(turn.rules.wait());
}

// An honest replica has seen the tentative quorum, part of which may have been lost on the way to this one.
bool Clock::may_join(const Rules& rules) const {
  return spares_seats(rules) && voted_ == Stage::tentative_vote &&
         tallies_.reaching({held_.epoch.next(), Stage::preconfirm_vote}, rules.weak_quorum) != nullptr;
}

std::optional<Round> Clock::advance(const Turn& turn) {
  const std::int64_t quorum = turn.rules.quorum;
  while (state_ == State::voting) {  // Steps 4 to 8.
    const Tallies::Tally* votes = tallies_.reaching({held_.epoch.next(), voted_}, quorum);
    if (votes == nullptr && !may_join(turn.rules)) break;
    if (voted_ == Stage::preconfirm_vote) {
      preconfirm(certificate_of(held_.epoch.next(), votes->senders), turn);
    } else {
      vote(after(voted_), turn);
    }
  }
  // Step 10.
  const bool may_confirm = confirmed_ < held_.epoch && (state_ == State::confirming || !turn.rules.as_published());
  if (!may_confirm || tallies_.reaching({held_.epoch, Stage::confirm_vote}, quorum) == nullptr) return std::nullopt;
  state_ = State::resting;
  confirmed_ = held_.epoch;
  turn.context.output(Reached<Milestone::confirmed>{confirmed_});
  return confirmed_;
}

}  // namespace touchstone::delay
