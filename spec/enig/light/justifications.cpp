#include "spec/enig/light/justifications.hpp"

#include "spec/enig/light/packing.hpp"

namespace touchstone::enig {
namespace {

// The most parties that can be counted, one message each, with no value above t.
std::int64_t scattered_seats(const Tally& tally, std::int64_t t) {
  Packing packing(t);
  std::int64_t placed = 0;
  std::map<NodeId, std::vector<std::size_t>> options;
  for (std::size_t bin = 0; bin < tally.piles.size(); ++bin) {
    std::int64_t steadfast = tally.piles[bin].seats;
    for (const auto& [party, seats] : tally.equivocators) {
      if (!tally.piles[bin].senders.contains(party)) continue;
      steadfast -= seats;
      options[party].push_back(bin);
    }
    placed += packing.place(steadfast, {bin});
  }
  for (const auto& [party, bins] : options) placed += packing.place(tally.equivocators.at(party), bins);
  return placed;
}

// The paper leaves it open, but without this a corrupt party could fill any number of attempts.
bool has_begun(const Knowledge& known, Step attempt) {
  return attempt <= Step{1} || j_fin(known, attempt.previous(), std::nullopt);
}

template <class Wanted>
const Tally::Pile* find_closing(const Knowledge& known, Step attempt, const Wanted& is_wanted) {
  const auto& tallies = known.record.tallies();
  auto entry = tallies.lower_bound({known.record.round(), attempt, Step{1}, Stage::double_proposal});
  for (; entry != tallies.end() && entry->first.attempt == attempt; ++entry) {
    if (entry->first.stage != Stage::double_proposal) continue;
    for (const Tally::Pile& pile : entry->second.piles) {
      if (pile.value && is_wanted(*pile.value) && known.rules.is_quorum(pile.seats)) return &pile;
    }
  }
  return nullptr;
}

}  // namespace

bool j_prevote(const Knowledge& known, Value block) { return known.tree.extends(block, known.record.last_final()); }

bool j_vote(const Knowledge& known, Value block) {
  const auto& [rules, record, tree] = known;
  const std::int64_t threshold = rules.ghost_threshold();
  const std::int64_t parties = least_prevoters(rules.variant, threshold, rules.n, rules.t);
  if (record.at(Stage::prevote).seats < parties || !j_prevote(known, block)) return false;
  const auto procedure = rules.as_published() ? remark_1_as_printed : is_ghost_of_subset;
  return procedure(tree, record.prevotes(), block, threshold, parties);
}

bool j_qualified_vote(const Knowledge& known, Value block) {
  const Tally& votes = known.record.at(Stage::vote);
  const auto is_in_prefix = [&](const Tally::Pile& pile) { return known.tree.extends(block, pile.value.value()); };
  std::int64_t seats = 0;
  for (const Tally::Pile& pile : votes.piles) seats += is_in_prefix(pile) ? pile.seats : 0;
  for (const auto& [party, its_seats] : votes.equivocators) {
    std::int64_t times = 0;
    for (const Tally::Pile& pile : votes.piles) times += pile.senders.contains(party) && is_in_prefix(pile) ? 1 : 0;
    seats -= its_seats * std::max<std::int64_t>(times - 1, 0);
  }
  return known.rules.includes_honest(seats) && j_vote(known, block);
}

bool j_proposal(const Knowledge& known, Step attempt, Step phase, Value bit) {
  if (phase == Step{1}) return j_in(known, attempt, bit);
  const Tally& proposals = known.record.at(Stage::bit_proposal, attempt, phase.previous());
  const Tally& doubles = known.record.at(Stage::double_proposal, attempt, phase.previous());
  return justifies_next_proposal(doubles.count(bit), proposals.count(bit), doubles.count(std::nullopt), known.rules.n,
                                 known.rules.t);
}

bool j_double_proposal(const Knowledge& known, Step attempt, Step phase, const Choice& bit) {
  const Tally& proposals = known.record.at(Stage::bit_proposal, attempt, phase);
  if (bit) return known.rules.is_quorum(proposals.count(bit));
  return justifies_blank_double(proposals.count(Value{0}), proposals.count(Value{1}));
}

bool j_out(const Knowledge& known, Step attempt, Value bit) {
  return find_closing(known, attempt, [&](Value found) { return found == bit; }) != nullptr;
}

bool j_prop(const Knowledge& known, Value proposal) {
  if (!known.rules.is_layer()) return proposal.value < known.rules.values;
  return known.rules.part == Part::sps ? j_qualified_vote(known, proposal) : j_vote(known, proposal);
}

bool j_filt(const Knowledge& known, Step attempt, Value proposal) {
  const Rules& rules = known.rules;
  const Tally& proposals = known.record.at(Stage::proposal, attempt);
  if (rules.includes_honest(proposals.count(proposal))) return true;
  return rules.is_quorum(proposals.seats) && rules.is_quorum(scattered_seats(proposals, rules.t));
}

bool j_freeze_vote(const Knowledge& known, Step attempt, const Choice& value) {
  const Tally& filtered = known.record.at(Stage::filtered, attempt);
  if (value) return justifies_freeze_vote(filtered.count(value), known.rules.n, known.rules.t);
  return justifies_blank_vote<std::int64_t>(std::ssize(filtered.piles), filtered.seats);
}

bool j_dec(const Knowledge& known, Step attempt, const Choice& value) {
  return known.rules.includes_honest(known.record.at(Stage::freeze_vote, attempt).count(value));
}

bool j_in(const Knowledge& known, Step attempt, Value bit) {
  if (known.rules.part == Part::yabba) return bit.value < known.rules.values;
  return std::ranges::any_of(known.record.at(Stage::freeze_vote, attempt).piles, [&](const Tally::Pile& pile) {
    return pile.value.has_value() == (bit != Value{0}) && j_dec(known, attempt, pile.value);
  });
}

bool j_fin(const Knowledge& known, Step attempt, const Choice& value) {
  return value ? j_dec(known, attempt, value) && j_out(known, attempt, Value{1}) : j_out(known, attempt, Value{0});
}

const Tally::Pile* closing_doubles(const Knowledge& known, Step attempt) {
  return find_closing(known, attempt, [](Value /*bit*/) { return true; });
}

std::optional<Choice> final_decision(const Knowledge& known, Step attempt) {
  if (closing_doubles(known, attempt) == nullptr) return std::nullopt;
  if (j_fin(known, attempt, std::nullopt)) return std::make_optional<Choice>();
  for (const Tally::Pile& pile : known.record.at(Stage::freeze_vote, attempt).piles) {
    if (j_fin(known, attempt, pile.value)) return pile.value;
  }
  return std::nullopt;
}

bool is_justified(const Knowledge& known, const Claim& claim) {
  const auto& [slot, value] = claim;
  if (!has_begun(known, slot.attempt)) return false;
  switch (slot.stage) {
    case Stage::prevote:
      return j_prevote(known, value.value());
    case Stage::vote:
      return j_vote(known, value.value());
    case Stage::qualified_vote:
      return j_qualified_vote(known, value.value());
    case Stage::proposal:
      return j_prop(known, value.value());
    case Stage::filtered:
      return j_filt(known, slot.attempt, value.value());
    case Stage::freeze_vote:
      return j_freeze_vote(known, slot.attempt, value);
    case Stage::bit_proposal:
      return j_proposal(known, slot.attempt, slot.phase, value.value());
    default:
      return j_double_proposal(known, slot.attempt, slot.phase, value);
  }
}

}  // namespace touchstone::enig
