#pragma once

#include "spec/algorand/chain/header.hpp"
#include "spec/algorand/chain/lottery.hpp"

namespace touchstone::algorand {

// All that it takes to make and to check the messages of one round on one branch. The parent's hash fixes the rest.
struct RoundBasis {
  std::shared_ptr<const Rules> rules;
  Header parent;
  Lottery lottery;

  [[nodiscard]] Round round() const { return parent.height; }

  // No seats unless the vote is well formed, for this round, selected and signed.
  [[nodiscard]] Selection weigh(const Vote& vote, Verifier& verifier) const;
  [[nodiscard]] std::optional<Candidate> candidate(const Credential& credential, Verifier& verifier) const;
  // Also checks the block's signature, but not its payset.
  [[nodiscard]] std::optional<Candidate> candidate(const Proposal& proposal, Verifier& verifier) const;

  // These give nothing unless the user is selected and still has its key.
  [[nodiscard]] std::optional<Vote> make_vote(NodeId user, Step step, const Choice& choice, Keys& keys,
                                              Verifier& verifier) const;
  [[nodiscard]] std::optional<Credential> make_credential(NodeId user, Keys& keys, Verifier& verifier) const;
};

std::optional<Proposal> sign_block(Block block, Keys& keys);
std::optional<EphemeralSignature> sign_ballot(const Ballot& ballot, Keys& keys);

// hash_of(proposal->block), computed once.
const Digest& block_hash(const Shared<Proposal>& proposal);
// The status after the block, given the one after its parent. Null if the payset is not valid.
const SharedStatus& status_after(const Shared<Proposal>& proposal, const Status& before, const Rules& rules,
                                 Verifier& verifier);

}  // namespace touchstone::algorand
