#pragma once

#include "spec/enig/rules.hpp"
#include "spec/model/assumptions.hpp"

namespace touchstone::enig {

// Of each party. So many that its seats are all but Poisson, as with Appendix B's many roles that seldom collide.
inline constexpr Stake units_of_stake{1'000'000};

// What the lottery gives one party in one step.
struct Office {
  std::int64_t seats = 1;
  std::uint64_t priority = 0;  // The best of its seats' tickets (A.2). The highest leads.
};

// A signed claim that has been checked.
struct Ballot {
  Claim claim;
  NodeId from;
  Office office;
};

Bytes ticket_input(const Slot& slot);
Office office_from(const Digest& draw, Stage stage, const Rules& rules, Verifier& verifier);

// Appendix B: each step has a key of its own.
KeyPlan key_plan(const Rules& rules);
KeySlot key_of(const Slot& slot);

// Nothing if the party has no seat in the step, or no longer has the key.
std::optional<Message> cast(const Claim& claim, NodeId from, const Rules& rules, Keys& keys, Verifier& verifier);
// The message with a fresh signature, if it is a ballot and the key exists.
Message with_new_signature(const Message& message, const Rules& rules, Keys& keys);

// Unchecked. Nothing for other kinds of message.
std::optional<Claim> claim_in(const Message& message);

// Parties share one check of a message, and a third party makes its own.
enum class Examiner : std::uint8_t { party, outsider };
// Null unless the message is a ballot with a valid step, ticket and signature.
const Ballot* examine(const Message& message, const Rules& rules, Verifier& verifier, Examiner examiner);

}  // namespace touchstone::enig
