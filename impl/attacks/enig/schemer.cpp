#include "impl/attacks/enig/schemer.hpp"

#include "spec/enig/given_tree.hpp"

namespace touchstone::attacks::enig {

const EnigInstance& enig_instance(const Instance& instance) { return dynamic_cast<const EnigInstance&>(instance); }

void Schemer::take_turn(Powers& powers) {
  if (instance_ == nullptr) instance_ = &enig_instance(powers.instance());
  if (!powers.started()) {
    on_start();
    return;
  }
  for (const Happening::Output& output : powers.fresh_outputs()) {
    const auto* final = output.message.as<Final>();
    if (final == nullptr || final->round <= finished_) continue;
    finished_ = final->round;
    last_final_ = final->block;
    on_final();
  }
  std::vector<Heard> fresh;
  for (const PostId id : powers.fresh_posts()) {
    const Post& post = powers.post(id);
    const Ballot* ballot =
        post.is_honest() ? examine(post.message, rules(), powers.verifier(), Examiner::outsider) : nullptr;
    if (ballot != nullptr) fresh.push_back({*ballot, id});
  }
  on_turn(fresh);
}

Value Schemer::unused_name(Value least) const {
  while (powers().fetch(address_of(++least)) != nullptr) {
  }
  return least;
}

void Schemer::speak(NodeId corrupt, const Claim& claim, const NodeSet& to, Time arrival) const {
  if (to.empty()) return;
  if (auto message = cast(claim, corrupt, rules(), powers().keys(corrupt), powers().verifier())) {
    powers().send(corrupt, std::move(*message), to, arrival);
  }
}

void Schemer::all_speak(const Claim& claim, const NodeSet& to, Time arrival) const {
  for (const Captive& captive : powers().captives()) speak(captive.id, claim, to, arrival);
}

void Schemer::offer_coins(Slot phase, Value wanted, const NodeSet& to, Time arrival) const {
  phase.stage = Stage::double_proposal;
  for (const Captive& captive : powers().captives()) {
    const Digest draw = powers().keys(captive.id).draw(ticket_input(phase));
    if (office_from(draw, phase.stage, rules(), powers().verifier()).priority % 2 != wanted.value) continue;
    speak(captive.id, {phase, std::nullopt}, to, arrival);
  }
}

void Schemer::hasten(PostId post, const NodeSet& to, Time arrival) const {
  if (powers().remembers(post)) powers().deliver(post, to - powers().post(post).delivered, arrival);
}

}  // namespace touchstone::attacks::enig
