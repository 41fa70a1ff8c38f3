#pragma once

#include "spec/algorand/chain/ledger.hpp"

namespace touchstone::algorand {

// The seats that one draw wins.
struct Selection {
  Seats seats;
  Digest draw{};

  // The least hashed credential among the seats, so that the chance to be least grows with the stake.
  [[nodiscard]] Digest priority() const;
};

// Section 8: floor(n a / A) copies always serve, and one more with the probability that is left over.
Seats copies_selected(Stake stake, Stake total, Seats size, const Digest& draw);

// Verifier selection for one round (4.1, 7, 8).
struct Lottery {
  Round round;
  Digest seed{};         // Q^{r-1}, or an earlier seed under lazy honesty.
  SharedStatus weights;  // S^{r-k}

  [[nodiscard]] Bytes input(Step step) const;
  [[nodiscard]] Selection select(NodeId user, Step step, const Digest& draw, const Rules& rules,
                                 Verifier& verifier) const;
  // What the holder of these keys has won.
  [[nodiscard]] Selection play(NodeId user, Step step, Keys& keys, const Rules& rules, Verifier& verifier) const {
    return select(user, step, keys.draw(input(step)), rules, verifier);
  }
  // What a ticket proves: no seats if it is wrong.
  [[nodiscard]] Selection check(NodeId user, Step step, const Ticket& ticket, const Rules& rules,
                                Verifier& verifier) const;
};

}  // namespace touchstone::algorand
