#include "spec/delay/ballot.hpp"

#include "spec/crypto/hash.hpp"

namespace touchstone::delay {
namespace {

template <Stage Which = Stage::proposal>
const Ballot* find_ballot(const Message& message) {
  if (const auto* sent = message.as<Sent<Which>>()) return sent;
  if constexpr (Which != last(Which)) return find_ballot<after(Which)>(message);
  return nullptr;
}

template <Stage Which = Stage::proposal>
Message wrap(Ballot ballot) {
  if constexpr (Which != last(Which)) {
    if (ballot.claim.stage != Which) return wrap<after(Which)>(std::move(ballot));
  }
  return Sent<Which>(std::move(ballot));
}

std::int64_t valid_seats(const Ballot& ballot, const Rules& rules, Verifier& verifier) {
  const Claim& claim = ballot.claim;
  if (!rules.has(claim.stage) || ballot.from.value >= rules.n || claim.epoch == Round{0}) return 0;
  if ((has_bit(claim.stage) && claim.value > Value{1}) || ballot.ticket.has_value() != rules.has_ticket(claim.stage))
    return 0;
  if (is_signed(claim.stage) && !verifier.verify(ballot.from, lottery_of(claim), ballot.signature)) return 0;
  if (!ballot.ticket) return 1;
  const auto draw = verifier.verify(ballot.from, lottery_of(claim), *ballot.ticket);
  const std::int64_t seats = draw ? seats_from(*draw, claim.stage, rules, verifier) : 0;
  return seats > 0 && has_vdf(claim.stage) && !verifier.verify(*draw, puzzle_of(claim, rules), ballot.vdf) ? 0 : seats;
}

bool holds_quorum(const Ballot& ballot, const Rules& rules, Context& context) {
  const auto& [epoch, signers] = ballot.certificate.value();
  const bool is_lock = has_bit(ballot.claim.stage);
  const Claim claim{epoch, is_lock ? Stage::ack : Stage::preconfirm_vote, ballot.claim.value};
  std::int64_t seats = 0;
  for (NodeId signer; signer.value < rules.n && signer.value / 8 < signers.bytes.size(); ++signer) {
    if ((signers.bytes[signer.value / 8] >> signer.value % 8 & 1) == 0) continue;
    const Message* vote = context.fetch(address_of(claim, signer));
    if (vote == nullptr) return false;
    seats += examine(*vote, rules, context.verifier(), Examiner::replica).seats;
  }
  return seats >= (is_lock ? rules.ack_quorum : rules.quorum);
}

}  // namespace

const Ballot* ballot_in(const Message& message) { return find_ballot(message); }
Message as_message(Ballot ballot) { return wrap(std::move(ballot)); }

Bytes lottery_of(const Claim& claim) {
  const std::uint64_t bit = has_bit(claim.stage) ? claim.value.value % 2 : 0;
  return concatenate({big_endian(std::uint64_t{claim.epoch.value} << 32U | index_of(claim.stage) << 8U | bit)});
}

std::int64_t seats_from(const Digest& draw, Stage stage, const Rules& rules, Verifier& verifier) {
  const auto nodes = static_cast<std::uint64_t>(rules.n);
  if (is_proposal(stage)) {
    return from_big_endian(ByteView(draw).first(8)) < rules.leaders.of({~std::uint64_t{0}}).value / nodes ? 1 : 0;
  }
  return static_cast<std::int64_t>(
      verifier.sortition(rules.replicas, nodes * rules.replicas, rules.committee, draw).value);
}

std::int64_t own_seats(const Claim& claim, const Rules& rules, Keys& keys, Verifier& verifier) {
  return rules.has_ticket(claim.stage) ? seats_from(keys.draw(lottery_of(claim)), claim.stage, rules, verifier) : 1;
}

Puzzle puzzle_of(const Claim& claim, const Rules& rules) {
  return {lottery_of(claim), concatenate({big_endian(claim.value.value)}), rules.timetable.difficulty(claim.stage)};
}

Signature sign(const Claim& claim, Keys& keys) { return keys.sign(lottery_of(claim)); }

std::optional<Message> cast(Ballot ballot, const Rules& rules, Keys& keys, Verifier& verifier) {
  const Claim& claim = ballot.claim;
  if (own_seats(claim, rules, keys, verifier) == 0) return std::nullopt;
  if (has_vdf(claim.stage)) {
    auto solution = keys.solution(puzzle_of(claim, rules));
    if (!solution) return std::nullopt;
    ballot.vdf = std::move(*solution);
  }
  if (rules.has_ticket(claim.stage)) ballot.ticket = keys.prove(lottery_of(claim));
  if (is_signed(claim.stage)) ballot.signature = sign(claim, keys);
  return as_message(std::move(ballot));
}

const Examined& examine(const Message& message, const Rules& rules, Verifier& verifier, Examiner examiner) {
  return message.checked({static_cast<std::uint8_t>(examiner)}, [&] {
    const Ballot* ballot = ballot_in(message);
    return Examined{ballot, ballot != nullptr ? valid_seats(*ballot, rules, verifier) : 0};
  });
}

Digest address_of(const Claim& claim, NodeId signer) { return hash({lottery_of(claim), big_endian(signer.value)}); }

Certificate certificate_of(Round epoch, const NodeSet& signers) {
  Bytes bits;
  signers.for_each([&](NodeId signer) {
    bits.resize(signer.value / 8 + 1);
    bits.back() |= static_cast<std::uint8_t>(1U << signer.value % 8);
  });
  return {epoch, {std::move(bits)}};
}

bool is_certified(const Message& message, const Rules& rules, Context& context) {
  return message.checked({}, [&] {
    const Ballot* ballot = ballot_in(message);
    return ballot != nullptr && ballot->certificate && holds_quorum(*ballot, rules, context);
  });
}

}  // namespace touchstone::delay
