#pragma once

#include "spec/delay/rules.hpp"
#include "spec/model/node.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::delay {

// Null for other kinds of message.
const Ballot* ballot_in(const Message& message);
Message as_message(Ballot ballot);

// The input of F_mine. A bit has committees of its own, and a value does not, since values could be ground (E.2).
Bytes lottery_of(const Claim& claim);
std::int64_t seats_from(const Digest& draw, Stage stage, const Rules& rules, Verifier& verifier);
std::int64_t own_seats(const Claim& claim, const Rules& rules, Keys& keys, Verifier& verifier);
Puzzle puzzle_of(const Claim& claim, const Rules& rules);

// Adds the ticket, and the signature or the VDF's result. Nothing without a seat, or before that result.
std::optional<Message> cast(Ballot ballot, const Rules& rules, Keys& keys, Verifier& verifier);
Signature sign(const Claim& claim, Keys& keys);

// Replicas share one check of a message, and an outsider makes its own.
enum class Examiner : std::uint8_t { replica, outsider };
struct Examined {
  const Ballot* ballot = nullptr;
  std::int64_t seats = 0;  // 0 unless its step, ticket, signature and VDF are valid.
};
const Examined& examine(const Message& message, const Rules& rules, Verifier& verifier, Examiner examiner);

// Where a certificate finds a signed vote.
Digest address_of(const Claim& claim, NodeId signer);
Certificate certificate_of(Round epoch, const NodeSet& signers);
// Whether the message is a ballot whose certificate holds a quorum.
bool is_certified(const Message& message, const Rules& rules, Context& context);

}  // namespace touchstone::delay
