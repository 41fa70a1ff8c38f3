#pragma once

#include "impl/crypto/vdf/number.hpp"

namespace touchstone::fast {

// How Wesolowski's proof x^q is put together from values kept during the evaluation (section 4.1 of his paper). Cut q
// into digits, and keep x^(2^i) at the start of every `passes`-th digit. Each pass takes one digit for each kept value.
struct ProofPlan {
  unsigned digit_bits;
  std::uint64_t passes;

  [[nodiscard]] std::uint64_t stride() const { return digit_bits * passes; }
  [[nodiscard]] std::uint64_t kept(std::uint64_t iterations) const { return (iterations + stride() - 1) / stride(); }
};

inline constexpr std::size_t max_proof_memory = std::size_t{192} << 20U;

// The cheapest plan whose kept values and buckets, at `footprint` bytes each, fit in max_proof_memory.
ProofPlan plan_proof(std::uint64_t iterations, std::size_t footprint);

// One pass's digits of q = floor(2^iterations / prime), one for each kept value.
std::vector<std::uint16_t> digits_of_pass(const ProofPlan& plan, std::uint64_t pass, std::uint64_t iterations,
                                          const Number& prime);

}  // namespace touchstone::fast
