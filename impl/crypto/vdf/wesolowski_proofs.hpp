#pragma once

#include "impl/crypto/vdf/group_powers.hpp"
#include "impl/crypto/vdf/proof_plan.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::fast {

// `prime_for` draws the challenge from the encoded output.
template <class Group, class Challenge>
VdfProof prove_by_wesolowski(Group& group, ElementIn<Group> x, std::uint64_t iterations, const Progress& progress,
                             const Challenge& prime_for) {
  Evaluation evaluation(progress, iterations);
  const ProofPlan plan = plan_proof(iterations, group.footprint());
  std::vector<ElementIn<Group>> kept;
  kept.reserve(plan.kept(iterations));
  for (std::uint64_t done = 0; done < iterations; done += plan.stride()) {
    kept.push_back(x);
    evaluation.square(group, x, std::min(plan.stride(), iterations - done));
  }
  const Bytes y = group.encode(x);
  const Number prime = prime_for(y);

  Product<Group> pi;
  std::vector<Product<Group>> buckets(std::size_t{1} << plan.digit_bits);
  for (std::uint64_t pass = plan.passes; pass-- > 0;) {
    const std::vector<std::uint16_t> digits = digits_of_pass(plan, pass, iterations, prime);
    for (std::size_t i = 0; i < kept.size(); ++i) {
      const std::size_t soon = std::min(i + 3, kept.size() - 1);
      Group::prefetch(kept[soon]);
      buckets[digits[soon]].prefetch();
      if (digits[i] != 0) buckets[digits[i]].multiply(group, kept[i]);
    }
    pi.square(group, plan.digit_bits);
    // A bucket joins the running product at its own digit, and so enters pi that many times.
    Product<Group> running;
    for (std::size_t digit = buckets.size() - 1; digit > 0; --digit) {
      running.multiply(group, buckets[digit]);
      pi.multiply(group, running);
      buckets[digit].clear();
    }
  }
  return {y, group.encode(pi.value(group))};
}

// pi^prime x^(2^iterations mod prime)
template <class Group>
ElementIn<Group> output_claimed_by(Group& group, const ElementIn<Group>& x, std::uint64_t iterations,
                                   const Number& prime, const ElementIn<Group>& pi) {
  return product_of_powers<Group>(group, {{pi, prime}, {x, two_to_the(iterations, prime)}});
}

}  // namespace touchstone::fast
