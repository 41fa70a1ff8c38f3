#pragma once

#include <chrono>
#include <functional>

#include "impl/sim/totals.hpp"

namespace touchstone {

struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;
};

struct Campaign {
  std::uint64_t seed = 1;
  std::uint64_t first = 0;  // The runs before this one are left out.
  std::uint64_t runs = 1;   // Of the whole campaign; a shard takes every count-th of them.
  std::optional<std::chrono::milliseconds> time_limit{};
  unsigned jobs = 1;
  Shard shard{};
  // Called from one thread, a few times a second, with the number of runs done.
  std::function<void(std::uint64_t)> on_progress{};
};

// Throws whatever the first failing run throws.
Totals run_campaign(const Scenario& scenario, const Campaign& campaign);

// A count of runs that takes a few core-seconds. It depends on the scenario alone, never on the machine.
std::uint64_t default_runs(const Scenario& scenario);

}  // namespace touchstone
