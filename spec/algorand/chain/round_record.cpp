#include "spec/algorand/chain/round_record.hpp"

#include <tuple>

namespace touchstone::algorand {

const Selection& RoundRecord::weigh(const Shared<Vote>& vote, Verifier& verifier) const {
  return vote.checked(basis_->parent.hash, [&] { return basis_->weigh(*vote, verifier); });
}

void RoundRecord::add(const Shared<Vote>& vote, Verifier& verifier) {
  const Seats seats = weigh(vote, verifier).seats;
  if (seats == Seats{0}) return;
  const Ballot& ballot = vote->ballot;
  StepRecord& step = steps_[ballot.step];
  const Seats ones_before = step.tally.seats_for(Bit::one, Equivocators::counted);
  if (!step.tally.add(ballot.voter, ballot.choice, seats)) return;

  const Rules& rules = *basis_->rules;
  if (step.tally.total(Equivocators::counted) >= rules.threshold)
    last_quorate_step_ = std::max(last_quorate_step_, ballot.step);
  const Ending ending = ending_of(ballot.step, ballot.choice, rules);
  const bool feeds_coin = ballot.step > first_binary_step && coin_of(ballot.step.next()) == Coin::flipped;
  if (ending != Ending::none || feeds_coin) step.kept.push_back(vote);
  if (ending == Ending::none) return;

  // The Ending Conditions count a vote even if its voter has contradicted it. For the empty block any value will
  // do, except in step m + 3.
  const bool any_value =
      ending == Ending::empty_block && ending_of(ballot.step, {Bit::one, BlockRef{}}, rules) == ending;
  const Seats now = any_value ? step.tally.seats_for(Bit::one, Equivocators::counted)
                              : step.tally.seats_for(ballot.choice, Equivocators::counted);
  const Seats before = any_value ? ones_before : now - seats;
  if (before < rules.threshold && now >= rules.threshold) {
    quorums_.push_back({ballot.step, ending == Ending::block ? ballot.choice.value : std::nullopt});
  }
}

bool RoundRecord::add(const Shared<Credential>& credential, Verifier& verifier) {
  const auto& candidate =
      credential.checked(basis_->parent.hash, [&] { return basis_->candidate(*credential, verifier); });
  return candidate && enrol(*candidate, *credential);
}

bool RoundRecord::add(const Shared<Proposal>& proposal, const Status* status, Verifier& verifier) {
  const auto& candidate = proposal.checked(basis_->parent.hash, [&] { return basis_->candidate(*proposal, verifier); });
  if (!candidate || this->proposal(block_hash(proposal))) return false;
  const Rules& rules = *basis_->rules;
  if (status != nullptr && !status_after(proposal, *status, rules, verifier)) return false;  // Footnote 17
  const bool first_from_leader = std::ranges::none_of(
      proposals_, [&](const auto& earlier) { return earlier->block.credential.leader == candidate->leader; });
  // Fault 30: 6.3 discards a leader's second block, although it may be the one that gets certified.
  if (!first_from_leader && rules.embodiment == Embodiment::second && rules.as_published()) return false;
  proposals_.push_back(proposal);
  return enrol(*candidate, proposal->block.credential) && first_from_leader;
}

bool RoundRecord::enrol(const Candidate& candidate, const Credential& credential) {
  const auto rank = [](const Candidate& one) { return std::tie(one.priority, one.leader); };
  const auto place = std::ranges::find_if(
      contenders_, [&](const Contender& known) { return rank(known.candidate) >= rank(candidate); });
  const bool least = place == contenders_.begin();
  if (place == contenders_.end() || place->candidate.leader != candidate.leader) {
    contenders_.insert(place, {candidate, credential});
  }
  return least;
}

const Tally& RoundRecord::tally(Step step) const {
  static const Tally no_votes;
  const auto found = steps_.find(step);
  return found == steps_.end() ? no_votes : found->second.tally;
}

std::optional<Bit> RoundRecord::coin(Step step, Equivocators policy, Verifier& verifier) const {
  const auto found = steps_.find(step);
  if (found == steps_.end()) return std::nullopt;
  const Digest* least = nullptr;
  for (const auto& vote : found->second.kept) {
    if (policy == Equivocators::dropped && found->second.tally.equivocators().contains(vote->ballot.voter)) continue;
    const Digest& priority = vote.checked(basis_->parent.hash, [&] { return weigh(vote, verifier).priority(); });
    if (least == nullptr || priority < *least) least = &priority;
  }
  return least == nullptr ? std::nullopt : std::optional(least_significant_bit(*least));
}

std::optional<NodeId> RoundRecord::leader() const {
  return contenders_.empty() ? std::nullopt : std::optional(contenders_.front().candidate.leader);
}

std::optional<Shared<Proposal>> RoundRecord::valid_proposal(NodeId leader, const Status& status,
                                                            Verifier& verifier) const {
  for (const auto& proposal : proposals_) {
    if (proposal->block.credential.leader != leader) continue;
    if (status_after(proposal, status, *basis_->rules, verifier)) return proposal;
  }
  return std::nullopt;
}

std::optional<Shared<Proposal>> RoundRecord::proposal(const Digest& block) const {
  const auto found = std::ranges::find(proposals_, block, block_hash);
  return found == proposals_.end() ? std::nullopt : std::optional(*found);
}

std::vector<Shared<Vote>> RoundRecord::votes_of(const Quorum& quorum) const {
  std::vector<Shared<Vote>> votes;
  NodeSet voters;
  for (const auto& vote : steps_.at(quorum.step).kept) {
    const Ballot& ballot = vote->ballot;
    if (ending_of(ballot.step, ballot.choice, *basis_->rules) == Ending::none) continue;
    if ((!quorum.block || ballot.choice.value == quorum.block) && voters.insert(ballot.voter)) votes.push_back(vote);
  }
  return votes;
}

std::optional<RoundRecord::Proven> RoundRecord::take_certificate() {
  for (auto quorum = quorums_.begin(); quorum != quorums_.end(); ++quorum) {
    std::optional<Proven> proven;
    if (const auto& block = quorum->block) {
      const auto contender =
          std::ranges::find(contenders_, block->leader, [](const Contender& known) { return known.candidate.leader; });
      if (contender == contenders_.end()) continue;
      if (basis_->rules->embodiment == Embodiment::first && !proposal(block->hash)) continue;
      proven = {basis_->parent.child(block->hash, contender->candidate), {votes_of(*quorum), contender->credential}};
    } else {
      proven = {basis_->parent.empty_child(), {votes_of(*quorum), std::nullopt}};
    }
    quorums_.erase(quorum);
    return proven;
  }
  return std::nullopt;
}

}  // namespace touchstone::algorand
