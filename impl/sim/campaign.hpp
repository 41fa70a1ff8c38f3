#pragma once

#include <atomic>
#include <chrono>
#include <functional>

#include "impl/sim/totals.hpp"

namespace touchstone {

inline constexpr std::uint64_t max_campaign_runs = std::uint64_t{1} << 53U;
inline constexpr std::uint64_t max_shards = 1'000'000;
inline constexpr std::uint64_t max_campaign_milliseconds = std::uint64_t{365} * 24 * 3600 * 1000;

struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  // How many of a campaign's runs fall to this shard.
  [[nodiscard]] std::uint64_t share_of(std::uint64_t runs) const {
    return runs > index ? (runs - index - 1) / count + 1 : 0;
  }
};

struct Campaign {
  std::uint64_t seed = 1;
  std::uint64_t first = 0;  // The runs before this one are left out.
  std::uint64_t runs = 1;   // Of the whole campaign; a shard takes every count-th of them.
  std::optional<std::chrono::milliseconds> time_limit{};
  unsigned jobs = 1;
  Shard shard{};
  bool fail_fast = false;                   // The violating run with the lowest index is the last.
  const std::atomic<bool>* stop = nullptr;  // Once it is true, only the runs already handed out are finished.
  // Called from one thread, at this interval, with the totals so far.
  std::function<void(const Totals&)> on_progress{};
  std::chrono::milliseconds progress_interval{200};
};

// However it ends, the totals are those of its first runs with none left out, so their number says where to go on.
// The first fault of the harness ends it, and is in the totals. Whatever else a run throws is passed on.
Totals run_campaign(const Scenario& scenario, const Campaign& campaign);

// A count of runs that takes a few core-seconds. It depends on the scenario alone, never on the machine.
std::uint64_t default_runs(const Scenario& scenario);

}  // namespace touchstone
