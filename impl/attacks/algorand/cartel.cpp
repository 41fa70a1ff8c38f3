#include "impl/attacks/algorand/cartel.hpp"

#include <cmath>

#include "impl/attacks/generic/groups.hpp"
#include "spec/algorand/chain/instance.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::attacks::algorand {

void Cartel::take_turn(Powers& powers) {
  if (!powers.started()) {
    positions_.resize(powers.assumptions().stakes.size());
    statuses_[Header::genesis().hash] = genesis_status(rules());
    on_start();
  }
  const std::vector<Battle*> begun = read_outputs();
  read_posts();
  for (Battle* battle : begun) on_round(*battle);
  meet_deadlines();
}

std::vector<Battle*> Cartel::read_outputs() {
  std::vector<Battle*> begun;
  for (const auto& [user, output] : powers().fresh_outputs()) {
    Position& position = positions_[user.value];
    if (const auto* began = output.as<Began>()) {
      position = {began->basis ? &battles_[began->parent] : nullptr, {}};
      if (position.battle == nullptr || position.battle->basis) continue;
      position.battle->basis = began->basis;
      begun.push_back(position.battle);
    } else if (const auto* waiting = output.as<Waiting>()) {
      position.step = waiting->step;
      deadlines_[powers().now() + waiting->at_most].push_back({user, position.battle, waiting->step});
    } else if (output.as<Certified>() != nullptr) {
      if (position.battle != nullptr && !std::exchange(position.battle->is_certified, true))
        on_certified(*position.battle);
    } else if (const auto* applied = output.as<Applied>()) {
      statuses_.emplace(applied->block, applied->status);
    }
  }
  return begun;
}

void Cartel::read_posts() {
  for (const PostId id : powers().fresh_posts()) {
    const Post& post = powers().post(id);
    if (!post.is_honest()) continue;
    if (const auto* vote = post.message.as<Vote>()) {
      on_vote(battles_.at(vote->ballot.parent), *vote);
    } else if (const auto* proposal = post.message.as<Proposal>()) {
      Battle& battle = battles_.at(proposal->block.credential.parent);
      const auto valid = battle.basis->candidate(proposal->block.credential, powers().verifier());
      if (!valid) continue;  // From a broken node.
      const Candidate& candidate = *valid;
      auto& known = battle.honest_proposals;
      const auto place =
          std::ranges::find_if(known, [&](const auto& one) { return one.first.priority > candidate.priority; });
      known.emplace(place, candidate, id);
    }
  }
}

// A deadline is the tick of an honest timer, so the adversary has a turn at its start.
void Cartel::meet_deadlines() {
  while (!deadlines_.empty() && deadlines_.begin()->first <= powers().now()) {
    std::vector<Deadline> due = std::move(deadlines_.extract(deadlines_.begin()).mapped());
    std::erase_if(due, [&](const Deadline& one) {
      const Position& position = positions_[one.user.value];
      const bool still_waiting = position.step == one.step || one.step == first_grading_step;
      return position.battle != one.battle || !still_waiting || !powers().honest().contains(one.user);
    });
    while (!due.empty()) {
      const Deadline first = due.front();
      NodeSet users;
      std::erase_if(due, [&](const Deadline& one) {
        const bool alike = one.battle == first.battle && one.step == first.step;
        if (alike) users.insert(one.user);
        return alike;
      });
      on_deadline(*first.battle, first.step, users);
    }
  }
}

const Rules& Cartel::rules() const { return *dynamic_cast<const ChainInstance&>(powers().instance()).rules(); }

double Cartel::tipping_share() const {
  const auto committee = static_cast<double>(rules().committee.value);
  const double corrupt = 1 - share_of(powers().honest(), powers());
  return static_cast<double>(rules().threshold.value) / committee - corrupt + 1.5 / std::sqrt(committee);
}

SharedStatus Cartel::status_after(const Digest& block) const {
  const auto found = statuses_.find(block);
  return found == statuses_.end() ? nullptr : found->second;
}

std::vector<Bid> Cartel::bids(const Battle& battle) {
  std::vector<Bid> all;
  for (const Captive& captive : powers().captives()) {
    const auto credential = battle.basis->make_credential(captive.id, powers().keys(captive.id), powers().verifier());
    if (credential) all.push_back({battle.basis->candidate(*credential, powers().verifier()).value(), *credential});
  }
  std::ranges::sort(all, {}, [](const Bid& bid) { return bid.candidate.priority; });
  return all;
}

std::vector<Bid> Cartel::winning_bids(const Battle& battle) {
  std::vector<Bid> ahead = bids(battle);
  if (battle.honest_proposals.empty()) return ahead;
  const Digest& rival = battle.honest_proposals.front().first.priority;
  std::erase_if(ahead, [&](const Bid& bid) { return bid.candidate.priority > rival; });
  return ahead;
}

Digest Cartel::least_credential(const Lottery& lottery, Step step) {
  Digest least = Selection{}.priority();
  for (const Captive& captive : powers().captives()) {
    least = std::min(
        least, lottery.play(captive.id, step, powers().keys(captive.id), rules(), powers().verifier()).priority());
  }
  return least;
}

void Cartel::reveal(const Bid& bid, const NodeSet& to, Time arrival) {
  powers().send(bid.candidate.leader, bid.credential, to, arrival);
}

void Cartel::prepare_block(Battle& battle, const Bid& bid, std::vector<Payment> payset) {
  const NodeId leader = bid.candidate.leader;
  auto proposal = sign_block({bid.credential, std::move(payset)}, powers().keys(leader));
  if (!proposal) return;
  battle.own_block = BlockRef{hash_of(proposal->block), leader};
  battle.own_proposal = powers().send(leader, std::move(*proposal), {}, powers().now());
}

void Cartel::show_block(const Battle& battle, const NodeSet& to, Time arrival) {
  if (battle.own_proposal) powers().deliver(*battle.own_proposal, to, arrival);
}

void Cartel::show_votes(Battle& battle, Step step, const Choice& choice, const NodeSet& to, Time delay) {
  const Time arrival = powers().now() + delay;
  if (to.empty()) return;
  for (const Battle::Volley& volley : battle.volleys) {
    if (volley.step != step || volley.choice != choice) continue;
    for (const PostId id : volley.posts) powers().deliver(id, to, arrival);
    return;
  }
  Battle::Volley volley{step, choice, {}};
  for (const Captive& captive : powers().captives()) {
    auto vote = battle.basis->make_vote(captive.id, step, choice, powers().keys(captive.id), powers().verifier());
    if (vote) volley.posts.push_back(powers().send(captive.id, std::move(*vote), to, arrival));
  }
  battle.volleys.push_back(std::move(volley));
}

Payment Cartel::signed_payment(const PaymentOrder& order) {
  return {order, powers().keys(order.payer).sign(encode(order))};
}

}  // namespace touchstone::attacks::algorand
