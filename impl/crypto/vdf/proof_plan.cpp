#include "impl/crypto/vdf/proof_plan.hpp"

#include <algorithm>

namespace touchstone::fast {

ProofPlan plan_proof(std::uint64_t iterations, std::size_t footprint) {
  const std::uint64_t room = max_proof_memory / footprint;
  ProofPlan best{};
  std::uint64_t least_cost = ~std::uint64_t{0};
  for (unsigned bits = 1; bits <= 16 && (std::uint64_t{2} << bits) <= room; ++bits) {
    const std::uint64_t buckets = std::uint64_t{1} << bits;
    const std::uint64_t fewest = iterations / (bits * (room - buckets)) + 1;
    for (ProofPlan plan{bits, fewest}; plan.passes <= fewest + 16; ++plan.passes) {
      // In multiplications. Touching fresh memory for a kept value costs about one.
      const std::uint64_t cost = iterations / bits + plan.passes * (buckets + bits) + buckets + plan.kept(iterations);
      if (cost >= least_cost) continue;
      least_cost = cost;
      best = plan;
    }
  }
  return best;
}

// Long division from the top, a stretch at a time, as the whole of q could take more memory than the kept values.
std::vector<std::uint16_t> digits_of_pass(const ProofPlan& plan, std::uint64_t pass, std::uint64_t iterations,
                                          const Number& prime) {
  constexpr std::uint64_t stretch_bits = 1U << 16U;
  std::vector<std::uint16_t> digits(plan.kept(iterations));
  Number remainder = 1;
  Number quotient;
  std::uint64_t bits_left = iterations;
  for (std::uint64_t end = digits.size(); end > 0;) {
    const std::uint64_t first = end - std::min(end, stretch_bits / plan.stride() + 1);
    remainder <<= bits_left - first * plan.stride();
    bits_left = first * plan.stride();
    mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), remainder.get_mpz_t(), prime.get_mpz_t());
    for (std::uint64_t i = first; i < end; ++i) {
      const std::uint64_t start = (i - first) * plan.stride() + pass * plan.digit_bits;
      digits[i] = static_cast<std::uint16_t>(bits_at(quotient, start, plan.digit_bits));
    }
    end = first;
  }
  return digits;
}

}  // namespace touchstone::fast
