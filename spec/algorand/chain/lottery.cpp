#include "spec/algorand/chain/lottery.hpp"

#include "spec/crypto/hash.hpp"

namespace touchstone::algorand {

Digest Selection::priority() const {
  Digest least{};
  least.fill(0xff);
  for (std::uint64_t seat = 0; seat < seats.value; ++seat) least = std::min(least, hash({draw, big_endian(seat)}));
  return least;
}

Seats copies_selected(Stake stake, Stake total, Seats size, const Digest& draw) {
  const Wide share = Wide{stake.value} * size.value;
  const Seats certain{static_cast<std::uint64_t>(share / total.value)};
  // Long division gives the binary digits of the leftover probability, to compare with those of the draw.
  Wide remainder = share % total.value;
  for (const std::uint8_t drawn : draw) {
    const Wide digit = remainder * 256 / total.value;
    if (drawn != digit) return drawn < digit ? certain.next() : certain;
    remainder = remainder * 256 % total.value;
  }
  return remainder > 0 ? certain.next() : certain;
}

Bytes Lottery::input(Step step) const {
  return concatenate({bytes_of("credential"), big_endian(round.value), big_endian(step.value), seed});
}

Selection Lottery::select(NodeId user, Step step, const Digest& draw, const Rules& rules, Verifier& verifier) const {
  const Stake stake = weights->balances[user.value];
  const Seats size = step == proposal_step ? rules.leaders : rules.committee;
  if (rules.weighting == Weighting::copies) return {copies_selected(stake, weights->total, size, draw), draw};
  return {verifier.sortition(stake, weights->total, size, draw), draw};
}

Selection Lottery::check(NodeId user, Step step, const Ticket& ticket, const Rules& rules, Verifier& verifier) const {
  if (user.value >= weights->balances.size()) return {};
  const auto draw = verifier.verify(user, input(step), ticket);
  return draw ? select(user, step, *draw, rules, verifier) : Selection{};
}

}  // namespace touchstone::algorand
