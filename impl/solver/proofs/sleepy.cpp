#include "impl/solver/proofs/families.hpp"
#include "spec/sleepy/thresholds.hpp"

// "The Sleepy Model of Consensus": what the compliance rule of 4.3 gives. Delta is any real from 1 up.

namespace touchstone::solver {
namespace {

struct CompliantRates {
  explicit CompliantRates(Lemma& lemma)
      : corrupt(lemma.real("corrupt")), rate(lemma.positive("rate")), delta(lemma.real("delta")) {
    lemma.assume(corrupt >= 0 && delta >= 1 && sleepy::is_compliant(corrupt, rate, delta));
  }
  [[nodiscard]] Term alpha() const { return (1 - corrupt) * rate; }
  [[nodiscard]] Term beta() const { return corrupt * rate; }
  [[nodiscard]] Term least_growth() const { return sleepy::published_convergence_rate(alpha(), rate, delta); }

  Term corrupt;
  Term rate;
  Term delta;
};

// What is known of independent coins whose chances add up to `sum`.
Truth none_wins_with(const Term& chance, const Term& sum) { return chance >= 1 - sum; }
Truth one_wins_with(const Term& chance, const Term& sum) { return chance >= sum * (1 - sum); }

// The step of an induction over the coins.
Truth one_more_coin(Lemma& lemma) {
  const Term sum = lemma.real("sum");
  const Term none = lemma.real("none_wins");
  const Term one = lemma.real("one_wins");
  const Term coin = lemma.positive("coin");
  lemma.assume(sum >= 0 && coin <= 1 && none_wins_with(none, sum) && one_wins_with(one, sum));
  return none_wins_with(none * (1 - coin), sum + coin) && one_wins_with(one * (1 - coin) + none * coin, sum + coin);
}

// One of the step's alert coins wins, and none of those of the 2 Delta steps around it.
Truth convergence_rate_holds(Lemma& lemma) {
  const CompliantRates rates(lemma);
  lemma.demonstration = {"--scenario sleepy-collisions",
                         {{"corrupt", rates.corrupt}, {"rate", rates.rate}, {"delta", rates.delta}},
                         rates.corrupt == ratio(1, 20) && rates.delta == 1 && rates.rate == ratio(1, 10)};
  const Term alert = lemma.real("alert_leaders");
  const Term alone = lemma.real("alone");
  const Term silence = lemma.real("silence");
  lemma.assume(alert >= rates.alpha() && alert <= rates.rate);
  lemma.assume(one_wins_with(alone, alert) && none_wins_with(silence, 2 * rates.delta * rates.rate));
  const Term claimed = lemma.variant == Variant::as_published
                           ? rates.least_growth()
                           : sleepy::convergence_rate(rates.alpha(), rates.rate, rates.delta);
  return alone * silence >= claimed;
}

// At worst, each block takes a wait for an alert leader, whose chance in a step is at least alpha / (1 + alpha), and
// Delta - 1 more steps to arrive. g_0 must lie between that pace and the adversary's.
Truth growth_beats_the_adversary(Lemma& lemma) {
  const CompliantRates rates(lemma);
  const Term wait = lemma.positive("wait");
  lemma.assume(wait * rates.alpha() <= 1 + rates.alpha());
  const Term steps_a_block = wait + rates.delta - 1;
  return rates.least_growth() * steps_a_block <= 1 && rates.least_growth() > rates.beta();
}

// The two halves of the window are independent, and the union bound on each is sharper than on the whole.
Truth compliance_allows_for_collisions(Lemma& lemma) {
  const CompliantRates rates(lemma);
  const Term quiet_half = 1 - (2 * rates.delta + 1) * rates.alpha() / 2;
  return quiet_half > 0 && rates.alpha() * quiet_half * quiet_half > rates.beta();
}

// Lemma 4's count. The chain's growth and the adversarial steps of a window are each within an error of their rates,
// and each such step gives one block at most.
Truth quality_holds(Lemma& lemma) {
  const CompliantRates rates(lemma);
  const Term slack = lemma.positive("slack");
  lemma.demonstration = {
      "--scenario sleepy-quality-slack",
      {{"corrupt", rates.corrupt}, {"rate", rates.rate}, {"delta", rates.delta}, {"slack", slack}},
      rates.corrupt == ratio(3, 10) && rates.delta == 2 && rates.rate == ratio(2, 100) && slack == ratio(1, 2)};
  const Term factor = lemma.variant == Variant::as_published ? 1 - slack : 1 + slack;
  const Term mu = sleepy::chain_quality(factor, rates.corrupt, rates.rate, rates.delta);
  const Term error = lemma.positive("error");
  const Term blocks = lemma.positive("blocks_a_step");
  const Term corrupt_blocks = lemma.real("corrupt_blocks_a_step");
  lemma.assume(error * (2 + slack) <= slack);
  lemma.assume(blocks >= (1 - error) * rates.least_growth() && corrupt_blocks <= (1 + error) * rates.beta());
  return blocks - corrupt_blocks >= mu * blocks;
}

}  // namespace

std::vector<Family> sleepy_families() {
  return {{"sleepy",
           {"sleepy", "sleepy-adaptive"},
           {{"4.3-alert-majority", "Compliance needs more alert stake than corrupt stake.",
             [](Lemma& lemma) { return 2 * CompliantRates(lemma).corrupt < 1; }},
            {"4.3-any-majority-will-do", "Any alert majority has a compliant rate, for any Delta.",
             [](Lemma& lemma) {
               const Term corrupt = lemma.real("corrupt");
               const Term delta = lemma.positive("delta");
               lemma.assume(corrupt >= 0 && 2 * corrupt < 1);
               return sleepy::is_compliant(corrupt, (1 - 2 * corrupt) / (4 * delta), delta);
             }},
            {"4.3-slower-is-compliant", "Compliance survives a lower rate, a shorter delay and less corruption.",
             [](Lemma& lemma) {
               const CompliantRates rates(lemma);
               const Term corrupt = lemma.positive("less_corrupt");
               const Term product = lemma.positive("less_rate_times_delta");
               lemma.assume(corrupt <= rates.corrupt && product <= rates.rate * rates.delta);
               return sleepy::is_compliant(corrupt, product, Term(1));
             }},
            {"4.3-growth-beats-the-adversary",
             "Under compliance, the slowest honest chain keeps up g_0, which is above the rate of adversarial steps.",
             growth_beats_the_adversary},
            {"4.3-compliance-allows-for-collisions",
             "Under compliance, convergence opportunities outnumber adversarial steps, fault 19 notwithstanding.",
             compliance_allows_for_collisions},
            {"lemma-2-lone-leader",
             "Of coins whose chances add up to s, none wins with at least 1 - s, and just one with at least s (1 - s).",
             one_more_coin},
            {"lemma-2-convergence-rate",
             "However the alert stake is divided, convergence opportunities come at the claimed rate.",
             convergence_rate_holds},
            {"theorem-3-quality", "A window whose counts are near their rates has a share mu of honest blocks.",
             quality_holds}}}};
}

}  // namespace touchstone::solver
