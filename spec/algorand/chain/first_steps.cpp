#include "spec/algorand/chain/first_steps.hpp"

namespace touchstone::algorand {
namespace {

// Step 3, footnote a: votes that contradict each other are never counted.
constexpr Equivocators policy = Equivocators::dropped;

bool has_two_thirds(Seats seats, const Tally& tally) { return over_two_thirds(seats.value, tally.total(policy).value); }

// Step 2.
Choice block_of_leader(const Duty& duty) {
  const auto proposal = duty.valid_proposal(duty.record.leader());
  if (!proposal) return {};
  return {std::nullopt, reference_to(*proposal)};
}

// Step 3.
Choice echo(const Tally& tally) {
  const Tally::Leading leading = tally.leading_block(std::nullopt, policy);
  return {std::nullopt, has_two_thirds(leading.seats, tally) ? leading.value : std::nullopt};
}

// Step 4: only grade 2 gives the bit 0.
Choice grade(const Tally& tally) {
  const Tally::Leading leading = tally.leading_block(std::nullopt, policy);
  if (has_two_thirds(leading.seats, tally)) return {Bit::zero, leading.value};
  if (over_one_third(leading.seats.value, tally.total(policy).value)) return {Bit::one, leading.value};
  return {Bit::one, std::nullopt};
}

// Steps 5 to m + 2.
Bit next_bit(Step step, const Duty& duty) {
  const Tally& tally = duty.record.tally(step.previous());
  if (has_two_thirds(tally.seats_for(Bit::zero, policy), tally)) return Bit::zero;
  if (has_two_thirds(tally.seats_for(Bit::one, policy), tally)) return Bit::one;
  if (coin_of(step) == Coin::fixed_to_zero) return Bit::zero;
  if (coin_of(step) == Coin::fixed_to_one) return Bit::one;
  return duty.record.coin(step.previous(), policy, duty.context.verifier()).value_or(Bit::one);
}

Choice choose(Step step, const Duty& duty) {
  const Tally& tally = duty.record.tally(step.previous());
  if (step == first_grading_step) return block_of_leader(duty);
  if (step == second_grading_step) return echo(tally);
  if (step == first_binary_step) return grade(tally);
  if (step == duty.rules.last_step) return {Bit::one, std::nullopt};
  return {next_bit(step, duty), tally.commonest_value()};
}

}  // namespace

void FirstSteps::begin(const Duty& duty) { duty.wait(first_grading_step, duty.rules.deadline(first_grading_step)); }

void FirstSteps::on_timeout(Step step, const Duty& duty) {
  duty.vote(step, choose(step, duty));
  duty.wait(step.next(), duty.rules.deadline(step.next()) - duty.rules.deadline(step));
}

}  // namespace touchstone::algorand
