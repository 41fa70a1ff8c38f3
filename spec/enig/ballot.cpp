#include "spec/enig/ballot.hpp"

#include "spec/crypto/hash.hpp"

namespace touchstone::enig {
namespace {

constexpr Step most_keys{1U << 24U};

// A ballot of any stage.
struct Envelope {
  Claim claim;
  NodeId from;
  std::optional<Ticket> ticket;
  Signature signature;
};

template <Stage Which = Stage::prevote>
std::optional<Envelope> open(const Message& message) {
  if (const auto* sent = message.as<Signed<Which>>()) {
    const std::optional<typename Signed<Which>::Plain> value = sent->value;
    const Slot slot{sent->round, sent->attempt, sent->phase, Which};
    return Envelope{
        {slot, value ? Choice(Value{value->value}) : std::nullopt}, sent->from, sent->ticket, sent->signature};
  }
  if constexpr (Which != last(Which)) return open<static_cast<Stage>(static_cast<int>(Which) + 1)>(message);
  return std::nullopt;
}

template <Stage Which = Stage::prevote>
Message seal(Envelope envelope) {
  const auto& [slot, value] = envelope.claim;
  if constexpr (Which != last(Which)) {
    if (slot.stage != Which) return seal<static_cast<Stage>(static_cast<int>(Which) + 1)>(std::move(envelope));
  }
  using Plain = typename Signed<Which>::Plain;
  Signed<Which> sent{envelope.from,
                     slot.round,
                     slot.attempt,
                     slot.phase,
                     {},
                     std::move(envelope.ticket),
                     std::move(envelope.signature)};
  if (value) sent.value = Plain{static_cast<decltype(Plain::value)>(value->value)};
  return sent;
}

Bytes signed_content(const Claim& claim) {
  return concatenate({ticket_input(claim.slot), claim.value ? ByteView(big_endian(claim.value->value)) : ByteView()});
}

std::optional<Signature> sign(const Claim& claim, const Rules& rules, Keys& keys) {
  if (!rules.draws_committees()) return keys.sign(signed_content(claim));
  auto signature = keys.sign_ephemeral(key_of(claim.slot), signed_content(claim));
  return signature ? std::optional(Signature{std::move(signature->bytes)}) : std::nullopt;
}

std::optional<Ballot> check(const Message& message, const Rules& rules, Verifier& verifier) {
  const auto envelope = open(message);
  if (!envelope) return std::nullopt;
  const auto& [claim, from, ticket, signature] = *envelope;
  if (!rules.has(claim.slot) || ticket.has_value() != rules.has_ticket(claim.slot.stage)) return std::nullopt;
  const bool is_signed = rules.draws_committees() ? verifier.verify(from, key_of(claim.slot), signed_content(claim),
                                                                    EphemeralSignature{signature.bytes})
                                                  : verifier.verify(from, signed_content(claim), signature);
  if (!is_signed || from.value >= rules.parties) return std::nullopt;
  if (!ticket) return Ballot{claim, from, {}};
  const auto draw = verifier.verify(from, ticket_input(claim.slot), *ticket);
  if (!draw) return std::nullopt;
  const Office office = office_from(*draw, claim.slot.stage, rules, verifier);
  return office.seats > 0 ? std::optional(Ballot{claim, from, office}) : std::nullopt;
}

}  // namespace

Bytes ticket_input(const Slot& slot) {
  return concatenate({big_endian(std::uint64_t{slot.round.value} << 32U | slot.attempt.value),
                      big_endian(std::uint64_t{slot.phase.value} << 32U | static_cast<std::uint64_t>(slot.stage))});
}

Office office_from(const Digest& draw, Stage stage, const Rules& rules, Verifier& verifier) {
  Office office;
  if (rules.draws_committees()) {
    const Stake total = static_cast<std::uint64_t>(rules.parties) * units_of_stake;
    office.seats = static_cast<std::int64_t>(verifier.sortition(units_of_stake, total, rules.committee, draw).value);
  }
  for (std::int64_t seat = 0; rules.has_leader(stage) && seat < office.seats; ++seat) {
    office.priority = std::max(office.priority, prf(draw, static_cast<std::uint64_t>(seat), 0));
  }
  return office;
}

KeyPlan key_plan(const Rules& rules) {
  return rules.draws_committees() ? KeyPlan{rules.rounds, Step{16}, most_keys} : KeyPlan{};
}

// Attempts and phases are both unbounded, so their pairs are numbered along the diagonals.
KeySlot key_of(const Slot& slot) {
  const Wide place = 2 * Wide{slot.phase.value} + static_cast<Wide>(slot.stage);
  const Wide diagonal = place + slot.attempt.value;
  const Wide number = std::min<Wide>(diagonal * (diagonal + 1) / 2 + slot.attempt.value, most_keys.value);
  return {slot.round.previous(), Step{static_cast<std::uint32_t>(number + 1)}};
}

std::optional<Message> cast(const Claim& claim, NodeId from, const Rules& rules, Keys& keys, Verifier& verifier) {
  std::optional<Ticket> ticket;
  if (rules.has_ticket(claim.slot.stage)) {
    const Bytes input = ticket_input(claim.slot);
    if (rules.draws_committees() && office_from(keys.draw(input), claim.slot.stage, rules, verifier).seats == 0)
      return std::nullopt;
    ticket = keys.prove(input);
  }
  auto signature = sign(claim, rules, keys);
  if (!signature) return std::nullopt;
  return seal({claim, from, std::move(ticket), std::move(*signature)});
}

Message with_new_signature(const Message& message, const Rules& rules, Keys& keys) {
  auto envelope = open(message);
  auto signature = envelope ? sign(envelope->claim, rules, keys) : std::nullopt;
  if (!signature) return message;
  envelope->signature = std::move(*signature);
  return seal(std::move(*envelope));
}

std::optional<Claim> claim_in(const Message& message) {
  const auto envelope = open(message);
  return envelope ? std::optional(envelope->claim) : std::nullopt;
}

const Ballot* examine(const Message& message, const Rules& rules, Verifier& verifier, Examiner examiner) {
  const auto& ballot =
      message.checked({static_cast<std::uint8_t>(examiner)}, [&] { return check(message, rules, verifier); });
  return ballot ? &*ballot : nullptr;
}

}  // namespace touchstone::enig
