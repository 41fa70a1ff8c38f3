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

// A step with an alert leader is spoilt by a second one in any of 2 Delta + 1 steps.
Truth convergence_rate_holds(Lemma& lemma) {
  const CompliantRates rates(lemma);
  lemma.demonstration = {"--scenario sleepy-collisions",
                         {{"corrupt", rates.corrupt}, {"rate", rates.rate}, {"delta", rates.delta}},
                         rates.corrupt == 0 && rates.delta == 1 && rates.rate == ratio(1, 10)};
  const Term claimed = lemma.variant == Variant::as_published
                           ? rates.least_growth()
                           : sleepy::convergence_rate(rates.alpha(), rates.rate, rates.delta);
  return claimed <= rates.alpha() * (1 - (2 * rates.delta + 1) * rates.alpha());
}

// The two halves of the window are independent, and the union bound on each is sharper than on the whole.
Truth compliance_allows_for_collisions(Lemma& lemma) {
  const CompliantRates rates(lemma);
  const Term quiet_half = 1 - (2 * rates.delta + 1) * rates.alpha() / 2;
  return quiet_half > 0 && rates.alpha() * quiet_half * quiet_half > rates.beta();
}

// Each adversarial step can push out one block of a chain that grows at g_0.
Truth quality_holds(Lemma& lemma) {
  const CompliantRates rates(lemma);
  const Term slack = lemma.positive("slack");
  lemma.demonstration = {
      "--scenario sleepy-quality-slack",
      {{"corrupt", rates.corrupt}, {"rate", rates.rate}, {"delta", rates.delta}, {"slack", slack}},
      rates.corrupt == ratio(3, 10) && rates.delta == 2 && rates.rate == ratio(2, 100) && slack == ratio(1, 2)};
  const Term factor = lemma.variant == Variant::as_published ? 1 - slack : 1 + slack;
  const Term mu = sleepy::chain_quality(factor, rates.corrupt, rates.rate, rates.delta);
  return mu * rates.least_growth() <= rates.least_growth() - rates.beta();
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
            {"4.3-growth-beats-the-adversary", "Under compliance, g_0 is above the rate of adversarial steps.",
             [](Lemma& lemma) {
               const CompliantRates rates(lemma);
               return rates.least_growth() > rates.beta();
             }},
            {"4.3-compliance-allows-for-collisions",
             "Under compliance, convergence opportunities outnumber adversarial steps, fault 19 notwithstanding.",
             compliance_allows_for_collisions},
            {"lemma-2-convergence-rate", "The rate claimed for convergence opportunities is within the union bound.",
             convergence_rate_holds},
            {"theorem-3-quality", "mu is no more than the share that adversarial steps leave.", quality_holds}}}};
}

}  // namespace touchstone::solver
