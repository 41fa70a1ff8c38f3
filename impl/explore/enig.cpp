#include "impl/explore/models.hpp"
#include "impl/explore/stand_in.hpp"
#include "spec/enig/ballot.hpp"
#include "spec/enig/instance.hpp"
#include "spec/enig/invariants.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::search {
namespace {

using enig::Claim;
using enig::Stage;

constexpr Id default_phases = 2;
constexpr std::uint64_t most_freeze_values = 8;

// A party's coin is the parity of its best ticket, or as published that ticket's bit. Lottery b gives the tickets the
// parity b, and ranks the bit b first, so between them the two give each party either coin.
Digest ticket_for(const Claim& claim, std::uint64_t lottery, const enig::Rules& rules) {
  const std::uint64_t rank = claim.value == enig::Value{lottery} ? 1 : 0;
  OpenCrypto unused;
  for (std::uint64_t attempt = 0;; ++attempt) {
    Digest outcome{};
    std::ranges::copy(big_endian(attempt), outcome.begin());
    const std::uint64_t priority = enig::office_from(outcome, claim.slot.stage, rules, unused).priority;
    if (priority % 2 == lottery && priority >> 63U == rank) return outcome;
  }
}

// All well-formed claims, in the order of their steps. Those of the last step of YABBA lie beyond the bound.
std::vector<Claim> claims_of(const enig::Rules& rules, Id phases) {
  std::vector<Claim> claims;
  const auto add_step = [&](Stage stage, Id phase, std::uint64_t values) {
    const enig::Slot slot{Round{1}, Step{1}, Step{phase}, stage};
    for (enig::Value value; value.value < values; ++value) claims.push_back({slot, value});
    if (stage == Stage::freeze_vote || stage == Stage::double_proposal) claims.push_back({slot, std::nullopt});
  };
  if (rules.part == enig::Part::freeze) {
    for (const Stage stage : {Stage::proposal, Stage::filtered, Stage::freeze_vote}) add_step(stage, 0, rules.values);
    return claims;
  }
  for (Id phase = 1; phase <= phases; ++phase) {
    for (const Stage stage : {Stage::bit_proposal, Stage::double_proposal}) add_step(stage, phase, 2);
  }
  add_step(Stage::bit_proposal, phases + 1, 2);
  return claims;
}

}  // namespace

// The delays matter only to the simulator, when it replays a counterexample.
void prepare_enig(Settings& settings) {
  for (const auto& [name, value] :
       {std::pair("committee", "0"), {"buffer", "0"}, {"network", "hbd"}, {"delta", "100"}}) {
    if (!settings.has(name)) settings.set(name, value);
  }
  if (settings["committee"] > 0)
    throw InputError("'committee' must be 0: the search has every party speak in every step");
}

AsynchronousModel enig_model(Expedition& expedition) {
  const enig::Rules rules = dynamic_cast<const enig::EnigInstance&>(*expedition.instance).rules();
  const bool freezes = rules.part == enig::Part::freeze;
  if (expedition.bounds.values) throw InputError("--values: this protocol has a setting for that; use --set values=N");
  if (freezes && expedition.bounds.depth) throw InputError("--depth: FilteredFreeze is searched to its end");
  if (rules.values > most_freeze_values)
    throw InputError("'values' must be at most ", most_freeze_values, " for a search");
  const Id phases = expedition.bounds.depth.value_or(default_phases);
  const std::vector<Claim> claims = claims_of(rules, phases);

  AsynchronousModel model{expedition.instance->make_node({}), {}, {}, {}, {&enig::justified, &enig::speaks_once}};
  for (enig::Value value; value.value < rules.values; ++value) model.inputs.emplace_back(enig::Initial{value});
  Id step = 0;
  for (const Claim& claim : claims) {
    if (!model.utterances.empty() && claim.slot != (&claim - 1)->slot) ++step;
    Utterance& utterance =
        model.utterances.emplace_back(Utterance{step, [=](NodeId from, Keys& keys, Verifier& verifier) {
                                                  return enig::cast(claim, from, rules, keys, verifier).value();
                                                }});
    if (rules.has_ticket(claim.slot.stage))
      utterance.tickets = {ticket_for(claim, 0, rules), ticket_for(claim, 1, rules)};
    utterance.is_ordered = claim.slot.stage == Stage::proposal;  // Step 2b takes the first of two popular values.
    utterance.is_beyond_bound = claim.slot.phase.value > phases;
  }
  // Only the simulator goes on to later claims, and it has no use for their numbers.
  model.utterance_of = [=](const Message& message) {
    const auto found = std::ranges::find(claims, enig::claim_in(message).value());
    return found == claims.end() ? no_id : static_cast<Id>(found - claims.begin());
  };
  const auto own =
      freezes
          ? std::array{&enig::freeze_consistency, &enig::freeze_validity, &enig::freeze_support, &enig::only_decision}
          : std::array{&enig::one_double, &enig::yabba_consistency, &enig::yabba_validity, &enig::two_phases};
  model.invariants.insert(model.invariants.end(), own.begin(), own.end());

  Survey& survey = expedition.survey;
  survey.sizes.emplace_back("values", rules.values);
  survey.sizes.emplace_back("buffer", rules.buffer);
  survey.scope.emplace_back("corrupt messages",
                            "every ballot of these steps and values, conflicting ones too, once each");
  if (freezes) return model;
  survey.sizes.emplace_back("phases", phases);
  survey.scope.emplace_back("coins", "either coin, for each party and phase apart");
  return model;
}

}  // namespace touchstone::search
