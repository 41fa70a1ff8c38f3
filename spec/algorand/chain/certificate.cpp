#include "spec/algorand/chain/certificate.hpp"

#include "spec/model/node_set.hpp"

namespace touchstone::algorand {

Ending ending_of(Step step, const Choice& choice, const Rules& rules) {
  if (step < first_binary_step) return Ending::none;
  if (rules.embodiment == Embodiment::first && step == rules.last_step) {
    return choice == Choice{Bit::one, std::nullopt} ? Ending::empty_block : Ending::none;
  }
  const Coin next = coin_of(step.next());
  if (next == Coin::fixed_to_zero && choice.bit == Bit::zero && choice.value) return Ending::block;
  return next == Coin::fixed_to_one && choice.bit == Bit::one ? Ending::empty_block : Ending::none;
}

Seats CertificateChecker::seats_of(const Shared<Vote>& vote, Verifier& verifier) {
  auto known = weighed_.find(&*vote);
  if (known == weighed_.end())
    known = weighed_.emplace(&*vote, Weighed{vote, basis_.weigh(*vote, verifier).seats}).first;
  return known->second.seats;
}

std::optional<Header> CertificateChecker::check(const Certificate& certificate, Verifier& verifier) {
  if (certificate.votes.empty()) return std::nullopt;
  const Rules& rules = *basis_.rules;
  const Ballot& first = certificate.votes.front()->ballot;
  const Ending ending = ending_of(first.step, first.choice, rules);
  NodeSet voters;
  Seats total;
  for (const auto& vote : certificate.votes) {
    const Ballot& ballot = vote->ballot;
    if (ballot.step != first.step || ending_of(ballot.step, ballot.choice, rules) != ending) return std::nullopt;
    if (ending == Ending::block && ballot.choice != first.choice) return std::nullopt;
    const Seats seats = seats_of(vote, verifier);
    if (seats == Seats{0} || !voters.insert(ballot.voter)) return std::nullopt;
    total += seats;
  }
  if (ending == Ending::none || total < rules.threshold) return std::nullopt;
  if (ending == Ending::empty_block) return basis_.parent.empty_child();

  const BlockRef& block = first.choice.value.value();
  const auto proposer = certificate.credential ? basis_.candidate(*certificate.credential, verifier) : std::nullopt;
  if (!proposer || proposer->leader != block.leader) return std::nullopt;
  return basis_.parent.child(block.hash, *proposer);
}

}  // namespace touchstone::algorand
