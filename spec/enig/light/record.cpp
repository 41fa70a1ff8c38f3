#include "spec/enig/light/record.hpp"

namespace touchstone::enig {

const Tally::Pile* Tally::pile(const Choice& value) const {
  const auto found = std::ranges::find(piles, value, &Pile::value);
  return found == piles.end() ? nullptr : &*found;
}

std::int64_t Tally::count(const Choice& value) const {
  const Pile* found = pile(value);
  return found == nullptr ? 0 : found->seats;
}

Choice Tally::value_with(std::int64_t least) const {
  const auto found = std::ranges::find_if(piles, [&](const Pile& one) { return one.value && one.seats >= least; });
  return found == piles.end() ? std::nullopt : found->value;
}

bool Record::add(const Ballot& ballot, const Message& message) {
  const auto& [slot, value] = ballot.claim;
  const std::int64_t seats = ballot.office.seats;
  Tally& tally = tallies_[slot];
  const auto found = std::ranges::find(tally.piles, value, &Tally::Pile::value);
  Tally::Pile& pile = found != tally.piles.end() ? *found : tally.piles.emplace_back(Tally::Pile{value});
  if (!pile.senders.insert(ballot.from)) return false;
  pile.seats += seats;
  if (tally.senders.insert(ballot.from)) {
    tally.seats += seats;
  } else {
    tally.equivocators.emplace(ballot.from, seats);
  }
  if (!tally.best || ballot.office.priority > tally.best->office.priority) tally.best = ballot;
  if (slot.stage == Stage::prevote) prevotes_.push_back({ballot.from, value.value(), seats});
  if (value && (slot.stage == Stage::freeze_vote || slot.stage == Stage::double_proposal))
    pile.messages.push_back(message);
  return true;
}

const Tally& Record::at(Stage stage, Step attempt, Step phase) const {
  static const Tally empty;
  const auto found = tallies_.find({round_, attempt, phase, stage});
  return found == tallies_.end() ? empty : found->second;
}

}  // namespace touchstone::enig
