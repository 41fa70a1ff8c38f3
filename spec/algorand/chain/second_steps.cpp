#include "spec/algorand/chain/second_steps.hpp"

namespace touchstone::algorand {
namespace {

Equivocators policy_of(const Rules& rules) {
  return counts_contradicted_votes(rules.variant) ? Equivocators::counted : Equivocators::dropped;
}

}  // namespace

void SecondSteps::begin(const Duty& duty) {
  duty.set_timer(proposal_step, step_wait(duty.rules.lambda));
  duty.wait(first_grading_step, duty.rules.deadline(first_grading_step));
  duty.wait(second_grading_step, duty.rules.deadline(second_grading_step));
  on_news(duty);
}

void SecondSteps::on_news(const Duty& duty) {
  vote_for_leader(duty);
  while (const auto choice = early_choice(duty)) finish_step(*choice, duty);
}

void SecondSteps::on_timeout(Step step, const Duty& duty) {
  if (step == proposal_step) {
    leader_ = duty.record.leader();  // Step 2.1
  } else if (step == first_grading_step && !voted_in_step_two_) {
    voted_in_step_two_ = true;
    duty.vote(first_grading_step, {});  // Step 2.3
  } else if (step == step_) {
    finish_step(late_choice(duty), duty);
  }
  on_news(duty);
}

void SecondSteps::change_branch() {
  leader_.reset();
  value_.reset();
}

// Step 2.2.
void SecondSteps::vote_for_leader(const Duty& duty) {
  if (voted_in_step_two_) return;
  const auto proposal = duty.valid_proposal(leader_);
  if (!proposal) return;
  // Fault 15: selective propagation has stopped this block if a lesser credential came after the leader was chosen.
  if (!duty.rules.as_published()) duty.context.relay(*proposal);
  voted_in_step_two_ = true;
  duty.vote(first_grading_step, {std::nullopt, reference_to(*proposal)});
}

std::optional<Choice> SecondSteps::early_choice(const Duty& duty) const {
  const Rules& rules = duty.rules;
  const Equivocators policy = policy_of(rules);
  const Tally& tally = duty.record.tally(step_.previous());
  if (step_ > rules.last_step || tally.total(policy) < rules.threshold) return std::nullopt;

  if (step_ <= first_binary_step) {
    const bool grading = step_ == first_binary_step;
    const Tally::Leading leading = tally.leading_block(std::nullopt, policy);
    if (leading.seats >= rules.threshold) {
      return Choice{grading ? std::optional(Bit::zero) : std::nullopt, leading.value};  // Steps 3.1 and 4.1(a)
    }
    if (tally.seats_for(Choice{}, policy) < rules.threshold) return std::nullopt;
    return Choice{grading ? std::optional(Bit::one) : std::nullopt, std::nullopt};  // Steps 3.1 and 4.1(b)
  }

  if (coin_of(step_) == Coin::fixed_to_one && !rules.as_published()) {
    // Fault 14: zeros that name no common block can never end the round, so they must not keep it at 0.
    const Tally::Leading leading = tally.leading_block(Bit::zero, policy);
    return leading.seats >= rules.threshold ? std::optional(Choice{Bit::zero, leading.value}) : std::nullopt;
  }
  if (tally.seats_for(Bit::zero, policy) >= rules.threshold) return Choice{Bit::zero, value_};
  if (tally.seats_for(Bit::one, policy) >= rules.threshold) return Choice{Bit::one, value_};
  return std::nullopt;
}

Choice SecondSteps::late_choice(const Duty& duty) const {
  const Equivocators policy = policy_of(duty.rules);
  if (step_ == second_grading_step) return {};  // Step 3.2
  if (step_ == first_binary_step) {             // Steps 4.1(c) and (d)
    const Tally::Leading leading = duty.record.tally(second_grading_step).leading_block(std::nullopt, policy);
    return {Bit::one, reaches_half(leading.seats.value, duty.rules.threshold.value) ? leading.value : std::nullopt};
  }
  if (coin_of(step_) == Coin::fixed_to_zero) return {Bit::zero, value_};
  if (coin_of(step_) == Coin::fixed_to_one) return {Bit::one, late_value(duty)};
  return {duty.record.coin(step_.previous(), policy, duty.context.verifier()).value_or(Bit::one), late_value(duty)};
}

// As published, a user keeps the value of step 4. So does the repair, unless a partition or a fork has come between.
std::optional<BlockRef> SecondSteps::late_value(const Duty& duty) const {
  const Rules& rules = duty.rules;
  if (rules.as_published()) return value_;
  const Tally& tally = duty.record.tally(step_.previous());
  if (coin_of(step_) == Coin::flipped) {
    // Fault 16: a zero for a block can go into a certificate, so it needs a quorate step behind it.
    return tally.total(Equivocators::counted) >= rules.threshold ? value_ : std::nullopt;
  }
  // Fault 14: if any user can have seen t_H zeros for a block, all have seen half as many, and adopt it.
  const Tally::Leading leading = tally.leading_block(Bit::zero, Equivocators::counted);
  return reaches_half(leading.seats.value, rules.threshold.value) ? leading.value : value_;
}

void SecondSteps::finish_step(const Choice& choice, const Duty& duty) {
  value_ = choice.value;
  duty.vote(step_, choice);
  duty.wait(++step_, step_wait(duty.rules.lambda));
}

}  // namespace touchstone::algorand
