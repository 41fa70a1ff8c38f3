#pragma once

#include "spec/algorand/observer/history.hpp"

// The observer's own account of 2.3 and 4.2. It shares no code with the users' ledger and block tree, so that a
// mistake there shows as a difference.

namespace touchstone::algorand::chain {

inline constexpr std::string_view overdraft = "overdraws its payer";

// Why the payment could not join a payset after `parent` that already holds `chosen`; nothing if it could.
std::optional<std::string> objection(const History& history, const BlockLog& parent,
                                     const std::vector<PaymentOrder>& chosen, const Payment& payment);

// Fills in what a block paid and the status after it. Returns what is wrong with its payset, if anything.
std::optional<std::string> book_payset(const History& history, BlockLog& block, const std::vector<Payment>& payset);

// Q^r.
Digest expected_seed(const History& history, const BlockLog& block);
// The lottery of the round after `block`; nothing if a block that it rests on was never sent.
std::optional<Lottery> expected_lottery(const History& history, const BlockLog& block);

}  // namespace touchstone::algorand::chain
