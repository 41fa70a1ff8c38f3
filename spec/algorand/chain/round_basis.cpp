#include "spec/algorand/chain/round_basis.hpp"

#include "spec/model/encoding.hpp"

namespace touchstone::algorand {

Selection RoundBasis::weigh(const Vote& vote, Verifier& verifier) const {
  const Ballot& ballot = vote.ballot;
  if (ballot.round != round() || ballot.parent != parent.hash) return {};
  if (ballot.step < first_grading_step || ballot.step > rules->last_step) return {};
  if (ballot.choice.bit.has_value() != (ballot.step >= first_binary_step)) return {};
  const Selection selection = lottery.check(ballot.voter, ballot.step, vote.ticket, *rules, verifier);
  if (selection.seats == Seats{0}) return {};
  if (!verifier.verify(ballot.voter, {ballot.round, ballot.step}, encode(ballot), vote.signature)) return {};
  return selection;
}

std::optional<Candidate> RoundBasis::candidate(const Credential& credential, Verifier& verifier) const {
  if (credential.round != round() || credential.parent != parent.hash) return std::nullopt;
  const Selection selection = lottery.check(credential.leader, proposal_step, credential.ticket, *rules, verifier);
  if (selection.seats == Seats{0}) return std::nullopt;
  const auto draw = verifier.verify(credential.leader, parent.seed_input(), credential.seed_proof);
  if (!draw) return std::nullopt;
  return Candidate{credential.leader, selection.priority(), parent.seed_after(*draw)};
}

std::optional<Candidate> RoundBasis::candidate(const Proposal& proposal, Verifier& verifier) const {
  const auto found = candidate(proposal.block.credential, verifier);
  if (!found) return std::nullopt;
  const bool signed_by_leader =
      verifier.verify(found->leader, {round(), proposal_step}, hash_of(proposal.block), proposal.signature);
  return signed_by_leader ? found : std::nullopt;
}

std::optional<Vote> RoundBasis::make_vote(NodeId user, Step step, const Choice& choice, Keys& keys,
                                          Verifier& verifier) const {
  if (lottery.play(user, step, keys, *rules, verifier).seats == Seats{0}) return std::nullopt;
  const Ballot ballot{round(), parent.hash, step, user, choice};
  auto signature = sign_ballot(ballot, keys);
  if (!signature) return std::nullopt;
  return Vote{ballot, keys.prove(lottery.input(step)), std::move(*signature)};
}

std::optional<Credential> RoundBasis::make_credential(NodeId user, Keys& keys, Verifier& verifier) const {
  if (lottery.play(user, proposal_step, keys, *rules, verifier).seats == Seats{0}) return std::nullopt;
  return Credential{round(), parent.hash, user, keys.prove(lottery.input(proposal_step)),
                    keys.prove(parent.seed_input())};
}

std::optional<Proposal> sign_block(Block block, Keys& keys) {
  auto signature = keys.sign_ephemeral({block.credential.round, proposal_step}, hash_of(block));
  if (!signature) return std::nullopt;
  return Proposal{std::move(block), std::move(*signature)};
}

std::optional<EphemeralSignature> sign_ballot(const Ballot& ballot, Keys& keys) {
  return keys.sign_ephemeral({ballot.round, ballot.step}, encode(ballot));
}

const Digest& block_hash(const Shared<Proposal>& proposal) {
  return proposal.checked({}, [&] { return hash_of(proposal->block); });
}

const SharedStatus& status_after(const Shared<Proposal>& proposal, const Status& before, const Rules& rules,
                                 Verifier& verifier) {
  const Block& block = proposal->block;
  return proposal.checked(block.credential.parent,
                          [&] { return apply_payset(before, block.payset, block.credential.round, rules, verifier); });
}

}  // namespace touchstone::algorand
