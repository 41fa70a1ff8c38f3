#include "spec/algorand/chain/duty.hpp"

#include "spec/algorand/chain/outputs.hpp"

namespace touchstone::algorand {

void Duty::wait(Step step, Time at_most) const {
  if (step > rules.last_step) return;
  set_timer(step, at_most);
  context.output(Waiting{step, at_most});
}

void Duty::vote(Step step, const Choice& choice) const {
  has_acted = true;
  const RoundBasis& basis = *record.basis();
  auto vote = basis.make_vote(context.self(), step, choice, context.keys(), context.verifier());
  if (!vote) return;
  context.erase_key({basis.round(), step});
  context.multicast(std::move(*vote));
}

std::optional<Shared<Proposal>> Duty::valid_proposal(std::optional<NodeId> leader) const {
  if (!leader || status == nullptr) return std::nullopt;
  return record.valid_proposal(*leader, *status, context.verifier());
}

}  // namespace touchstone::algorand
