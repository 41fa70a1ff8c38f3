#pragma once

#include "impl/crypto/backend.hpp"
#include "impl/sim/casting.hpp"
#include "impl/sim/strategy.hpp"

namespace touchstone {

struct Outcome {
  Findings findings;
  std::uint64_t events = 0;      // Calls of an honest node's step function.
  std::uint64_t multicasts = 0;  // By honest nodes, not counting relays.
  std::uint64_t digest = 0;
  std::size_t nodes = 0;  // Those with stake at the start.
  Stake total_stake;
  Stake corrupt_stake;  // By the end.
};

// One run. If `story` is not null, all that happens is appended to it. Throws Overstep.
Outcome simulate(const Instance& instance, CryptoKind crypto, std::uint64_t key_seed, const Team& adversary,
                 Choices& choices, Story* story, Casting* casting = nullptr, Forgeries forgeries = Forgeries::overstep);

// A guess at the work of one run, in deliveries of a message.
double cost_of_run(const Instance& instance, CryptoKind crypto);

}  // namespace touchstone
