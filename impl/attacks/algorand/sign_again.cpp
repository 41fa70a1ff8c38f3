#include "impl/attacks/algorand/cartel.hpp"
#include "impl/attacks/algorand/chain_attacks.hpp"

namespace touchstone::attacks::algorand {
namespace {

// 4.1, "Ephemeral Keys". A committee is small, so once it has certified a block the adversary can afford to corrupt
// all of it. It then has each member certify another potential leader's block, for one user who has heard nothing yet.
class SignAgain final : public Cartel {
 private:
  void on_vote(Battle& battle, const Vote& vote) override {
    const Ballot& ballot = vote.ballot;
    if (ballot.step != first_binary_step || battle.honest_proposals.size() < 2) return;
    if (!victim_) victim_ = ballot.voter;
    if (ballot.voter == *victim_ || !powers().can_corrupt(ballot.voter)) return;
    powers().corrupt(ballot.voter);

    const auto& [rival, post] = battle.honest_proposals.back();
    const Digest block = hash_of(powers().post(post).message.known_to_be<Proposal>().block);
    Ballot second = ballot;
    second.choice = {Bit::zero, BlockRef{block, rival.leader}};
    const auto signature = sign_ballot(second, powers().keys(ballot.voter));
    if (signature) powers().send(ballot.voter, Vote{second, vote.ticket, *signature}, {*victim_}, powers().now());
  }

  std::optional<NodeId> victim_;
};

}  // namespace

std::unique_ptr<Strategy> sign_again() { return std::make_unique<SignAgain>(); }

}  // namespace touchstone::attacks::algorand
