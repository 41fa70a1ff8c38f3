#pragma once

#include <memory>
#include <set>

#include "spec/algorand/chain/messages.hpp"
#include "spec/algorand/chain/rules.hpp"
#include "spec/model/message.hpp"

namespace touchstone::algorand {

// S^r (2.3): who owns what at the start of a round. A user joins by being paid.
struct Status {
  std::vector<Stake> balances;
  Stake total;
  std::set<PaymentOrder> spent;  // Those whose window is still open.
};
using SharedStatus = std::shared_ptr<const Status>;

SharedStatus genesis_status(const Rules& rules);

// Whether the payment is between known users and signed by its payer.
bool is_authentic(const Payment& payment, const Rules& rules, Verifier& verifier);
bool has_expired(const PaymentOrder& order, Round round, const Rules& rules);

// S^{r+1}, or null if this is not a round-r payset.
SharedStatus apply_payset(const Status& status, const std::vector<Payment>& payset, Round round, const Rules& rules,
                          Verifier& verifier);

// Takes authentic payments in turn while they stay collectively valid, up to the size of a block.
std::vector<Payment> maximal_payset(const Status& status, const std::vector<Shared<Payment>>& pool, Round round,
                                    const Rules& rules);

}  // namespace touchstone::algorand
