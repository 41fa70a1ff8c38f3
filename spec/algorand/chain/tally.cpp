#include "spec/algorand/chain/tally.hpp"

namespace touchstone::algorand {

void Tally::Column::add(NodeId voter, Seats more, bool equivocal) {
  if (!voters.insert(voter)) return;
  seats += more;
  if (equivocal) equivocal_seats += more;
}

void Tally::Column::discredit(NodeId voter, Seats its_seats) {
  if (voters.contains(voter)) equivocal_seats += its_seats;
}

bool Tally::add(NodeId voter, const Choice& choice, Seats seats) {
  auto own = std::ranges::find(by_choice_, choice, &std::pair<Choice, Column>::first);
  if (own == by_choice_.end()) own = by_choice_.insert(own, {choice, {}});
  if (own->second.voters.contains(voter)) return false;

  const bool equivocal = all_.voters.contains(voter);
  if (equivocal && equivocators_.insert(voter)) {
    for (auto& [earlier, column] : by_choice_) column.discredit(voter, seats);
    for (Column& column : by_bit_.values) column.discredit(voter, seats);
    all_.discredit(voter, seats);
  }
  own->second.add(voter, seats, equivocal);
  if (choice.bit) by_bit_[*choice.bit].add(voter, seats, equivocal);
  all_.add(voter, seats, equivocal);
  return true;
}

Seats Tally::seats_for(const Choice& choice, Equivocators policy) const {
  const auto found = std::ranges::find(by_choice_, choice, &std::pair<Choice, Column>::first);
  return found == by_choice_.end() ? Seats{0} : found->second.seats_if(policy);
}

Tally::Leading Tally::leading_block(std::optional<Bit> bit, Equivocators policy) const {
  Leading leading;
  for (const auto& [choice, column] : by_choice_) {
    if (choice.bit == bit && choice.value && column.seats_if(policy) > leading.seats) {
      leading = {choice.value, column.seats_if(policy)};
    }
  }
  return leading;
}

std::optional<BlockRef> Tally::commonest_value() const {
  Leading leading;
  for (const auto& [choice, column] : by_choice_) {
    const Seats seats = seats_for({Bit::zero, choice.value}, Equivocators::dropped) +
                        seats_for({Bit::one, choice.value}, Equivocators::dropped);
    if (seats > leading.seats) leading = {choice.value, seats};
  }
  return leading.value;
}

}  // namespace touchstone::algorand
