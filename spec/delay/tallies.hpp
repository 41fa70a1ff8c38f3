#pragma once

#include "spec/delay/ballot.hpp"

namespace touchstone::delay {

// The seats behind each claim, in the order in which the claims were first heard. A sender counts once for a claim.
class Tallies {
 public:
  struct Tally {
    Claim claim;
    NodeSet senders{};
    std::int64_t seats = 0;
  };

  // The claim's tally, or null for a repeat.
  const Tally* add(const Examined& vote) {
    const Ballot& ballot = *vote.ballot;
    const auto found = std::ranges::find(tallies_, ballot.claim, &Tally::claim);
    Tally& tally = found != tallies_.end() ? *found : tallies_.emplace_back(Tally{ballot.claim});
    if (!tally.senders.insert(ballot.from)) return nullptr;
    tally.seats += vote.seats;
    return &tally;
  }

  // Null unless the claim has at least so many seats.
  [[nodiscard]] const Tally* reaching(const Claim& claim, std::int64_t seats) const {
    const auto found = std::ranges::find(tallies_, claim, &Tally::claim);
    return found != tallies_.end() && found->seats >= seats ? &*found : nullptr;
  }
  [[nodiscard]] const std::vector<Tally>& all() const { return tallies_; }

  void drop_before(Round epoch) {
    std::erase_if(tallies_, [&](const Tally& tally) { return tally.claim.epoch < epoch; });
  }

 private:
  std::vector<Tally> tallies_;
};

// The ballot that an event brings, if it is valid and comes from its own sender. Otherwise null.
inline const Examined* valid_ballot(const Event& event, const Rules& rules, Context& context) {
  const auto* received = std::get_if<Received>(&event);
  if (received == nullptr) return nullptr;
  const Examined& examined = examine(received->message, rules, context.verifier(), Examiner::replica);
  return examined.seats > 0 && examined.ballot->from == received->from ? &examined : nullptr;
}

}  // namespace touchstone::delay
