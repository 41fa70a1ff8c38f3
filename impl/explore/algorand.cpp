#include "impl/explore/models.hpp"
#include "spec/algorand/agreement/ba.hpp"
#include "spec/algorand/agreement/instance.hpp"
#include "spec/algorand/agreement/invariants.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::search {
namespace {

using algorand::AgreementKind;

constexpr Id grading_steps = 2;
constexpr Id default_bit_steps = 9;
constexpr Id default_values = 3;

void add_bit_votes(Step step, std::vector<Forge>& forges) {
  for (const algorand::Bit bit : {algorand::Bit::zero, algorand::Bit::one}) {
    for (const bool final : {false, true}) {
      forges.emplace_back([=](NodeId, Keys&, Verifier&) { return algorand::BitVote{step, bit, final, std::nullopt}; });
      forges.emplace_back([=](NodeId, Keys& keys, Verifier&) {
        return algorand::BitVote{step, bit, final, keys.prove(algorand::Bba::coin_input(step))};
      });
    }
  }
}

// The votes of the tick's own step, and of the steps on either side.
std::vector<Forge> votes_around(Time now, AgreementKind kind, Id values) {
  const std::int64_t before_bits = kind == AgreementKind::bba ? 0 : grading_steps;
  std::vector<Forge> forges;
  for (const std::int64_t tick : {now.value, now.value - 1, now.value + 1}) {
    if (tick > before_bits && kind != AgreementKind::gc)
      add_bit_votes(Step{static_cast<Id>(tick - before_bits)}, forges);
    if (tick < 1 || tick > before_bits) continue;
    const Step step = tick == 1 ? algorand::Gc::first_step : algorand::Gc::second_step;
    for (algorand::Value value; value.value < values; ++value)
      forges.emplace_back([=](NodeId, Keys&, Verifier&) { return algorand::ValueVote{step, value}; });
  }
  return forges;
}

// Whether three steps have passed since the honest players held one bit.
bool should_have_halted(const Story& story) {
  std::map<Step, std::set<algorand::Bit>> held;
  for (const Happening& happening : story) {
    const auto* sent = std::get_if<Happening::Multicast>(&happening.what);
    if (const auto* vote = sent != nullptr ? sent->message.as<algorand::BitVote>() : nullptr)
      held[vote->step].insert(vote->bit);
  }
  return std::ranges::any_of(
      held, [&](const auto& step) { return step.second.size() == 1 && held.contains(step.first + Step{3}); });
}

std::shared_ptr<const Specimen> specimen_of(const algorand::AgreementInstance& instance) {
  const auto wrapped = [](auto machine) -> std::shared_ptr<const Specimen> {
    return std::make_shared<SpecimenOf<decltype(machine)>>(std::move(machine));
  };
  if (instance.kind() == AgreementKind::bba) return wrapped(algorand::Bba(instance.quorums()));
  if (instance.kind() == AgreementKind::gc) return wrapped(algorand::Gc(instance.quorums()));
  return wrapped(algorand::Ba(instance.quorums()));
}

}  // namespace

LockstepModel agreement_model(Expedition& expedition) {
  namespace promises = algorand::agreement;
  const auto& instance = dynamic_cast<const algorand::AgreementInstance&>(*expedition.instance);
  const AgreementKind kind = instance.kind();
  const bool grades = kind != AgreementKind::bba;
  const Bounds& bounds = expedition.bounds;
  if (!grades && bounds.values) throw InputError("--values: the inputs of bba are bits");
  const Id values = grades ? bounds.values.value_or(default_values) : 2;
  const Id least_steps = grades ? grading_steps : 1;
  const Id steps =
      bounds.depth.value_or((grades ? grading_steps : 0) + (kind == AgreementKind::gc ? 0 : default_bit_steps));
  if (steps < least_steps) throw InputError("--depth: graded consensus takes ", least_steps, " steps");

  LockstepModel model{
      specimen_of(instance), {}, [=](Time now) { return votes_around(now, kind, values); }, steps, {}, {}};
  model.is_overdue = should_have_halted;
  for (Id value = 0; value < values; ++value) {
    model.inputs.push_back(grades ? Message(algorand::InitialValue{{value}})
                                  : algorand::InitialBit{static_cast<algorand::Bit>(value)});
  }
  for (const Invariant* invariant : expedition.scenario.subject->protocol.invariants) {
    // These are about real tickets, and the search chooses its own.
    if (invariant == &promises::loop_agreement || invariant == &promises::lucky_coin ||
        invariant == &promises::fresh_coin)
      continue;
    (invariant == &promises::termination ? model.of_ended_runs : model.of_every_run).push_back(invariant);
  }
  Survey& survey = expedition.survey;
  survey.sizes.emplace_back("values", values);
  survey.scope.emplace_back("corrupt messages",
                            "every vote for the current step or one beside it, any number of times");
  if (kind != AgreementKind::gc)
    survey.scope.emplace_back("coins", "every order and last bit of the tickets, down to the least honest one");
  return model;
}

}  // namespace touchstone::search
