#include "spec/enig/witness.hpp"

namespace touchstone::enig {
namespace {

template <class Kind>
std::vector<Shared<Kind>> messages_of(const Tally::Pile& pile) {
  std::vector<Shared<Kind>> messages;
  messages.reserve(pile.messages.size());
  for (const Message& message : pile.messages) messages.push_back(Shared<Kind>::from(message).value());
  return messages;
}

// The seats of the distinct senders, or 0 if any message is not a valid ballot for the claim.
template <class Kind>
std::int64_t seats_behind(const Claim& claim, const std::vector<Shared<Kind>>& messages, const Rules& rules,
                          Verifier& verifier) {
  NodeSet senders;
  std::int64_t seats = 0;
  for (const Message& message : messages) {
    const Ballot* ballot = examine(message, rules, verifier, Examiner::outsider);
    if (ballot == nullptr || ballot->claim != claim) return 0;
    if (senders.insert(ballot->from)) seats += ballot->office.seats;
  }
  return seats;
}

}  // namespace

Final make_witness(const Knowledge& known, Step attempt, Value block) {
  return {known.record.round(), block,
          messages_of<Signed<Stage::freeze_vote>>(*known.record.at(Stage::freeze_vote, attempt).pile(block)),
          messages_of<Signed<Stage::double_proposal>>(*closing_doubles(known, attempt))};
}

std::optional<std::string> witness_flaw(const Final& witness, const Rules& rules, Verifier& verifier) {
  if (witness.doubles.empty()) return "it has no double proposals";
  const auto& first = *witness.doubles.front();
  const Claim agreed{{witness.round, first.attempt, first.phase, Stage::double_proposal}, Value{1}};
  if (!rules.is_quorum(seats_behind(agreed, witness.doubles, rules, verifier))) {
    return "its double proposals are not n - t valid ones for 1, from one phase of its round";
  }
  const Claim frozen{{witness.round, first.attempt, {}, Stage::freeze_vote}, witness.block};
  if (!rules.includes_honest(seats_behind(frozen, witness.votes, rules, verifier))) {
    return "its freeze votes are not t + 1 valid ones for its block, from the same attempt";
  }
  return std::nullopt;
}

}  // namespace touchstone::enig
