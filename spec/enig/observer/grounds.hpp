#pragma once

#include "spec/enig/invariants.hpp"
#include "spec/enig/messages.hpp"

namespace touchstone::enig {

// A premise that a guarantee needs of some steps.
struct Ground {
  const Invariant* premise;
  Stage first;
  Stage last = first;
  Step phases_later{};  // For a guarantee about one phase.
};

// What a guarantee needs of the rounds before its own.
enum class Past : std::uint8_t { nothing, one_chain, all_in_step };

struct Grounds {
  Past past = Past::nothing;
  std::vector<Ground> steps{};
};

// What the proof of a guarantee takes from Appendix B. Nothing for one that a party keeps by itself.
Grounds grounds_of(const Invariant& guarantee);

}  // namespace touchstone::enig
