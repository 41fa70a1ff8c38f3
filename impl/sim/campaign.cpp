#include "impl/sim/campaign.hpp"

#include <atomic>
#include <future>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds progress_interval{200};
constexpr double default_effort = 3e7;
constexpr int sampled_instances = 16;

double mean_cost(const Scenario& scenario) {
  SeededChoices choices(0);
  double sum = 0;
  for (int i = 0; i < sampled_instances; ++i) {
    Settings settings = scenario.settings;
    settings.complete(choices);
    sum += cost_of_run(*scenario.subject->protocol.instantiate(settings), scenario.crypto);
  }
  return sum / sampled_instances;
}

class Workers {
 public:
  Workers(const Scenario& scenario, const Campaign& campaign)
      : scenario_(scenario),
        campaign_(campaign),
        deadline_(campaign.time_limit ? Clock::now() + *campaign.time_limit : Clock::time_point::max()),
        // Short runs are handed out in batches, so that threads seldom meet at the counter.
        batch_(1 + static_cast<std::uint64_t>(std::min(63.0, 2e4 / mean_cost(scenario)))) {}

  Totals work() {
    Totals totals(scenario_.subject->protocol);
    try {
      while (run_batch(totals)) {
      }
    } catch (...) {
      failed_ = true;
      throw;
    }
    return totals;
  }

  [[nodiscard]] std::uint64_t done() const { return done_; }

 private:
  bool run_batch(Totals& totals) {
    if (failed_ || (next_ > 0 && Clock::now() >= deadline_)) return false;
    const std::uint64_t first = next_.fetch_add(batch_);
    for (std::uint64_t turn = first; turn < first + batch_; ++turn) {
      const std::uint64_t index = campaign_.first + campaign_.shard.index + turn * campaign_.shard.count;
      if (index >= campaign_.runs) return false;
      try {
        totals.add(index, run_seeded(scenario_, campaign_.seed, index).outcome);
      } catch (const Overstep& error) {
        throw Overstep(scenario_.subject->protocol.id, ", seed ", campaign_.seed, ", run ", index, ": ", error.what());
      }
    }
    done_ += batch_;
    return true;
  }

  const Scenario& scenario_;
  const Campaign& campaign_;
  Clock::time_point deadline_;
  std::uint64_t batch_;
  std::atomic<std::uint64_t> next_ = 0;
  std::atomic<std::uint64_t> done_ = 0;
  std::atomic<bool> failed_ = false;
};

}  // namespace

Totals run_campaign(const Scenario& scenario, const Campaign& campaign) {
  Workers workers(scenario, campaign);
  std::vector<std::future<Totals>> parts;
  parts.reserve(campaign.jobs);
  for (unsigned job = 0; job < campaign.jobs; ++job) {
    parts.push_back(std::async(std::launch::async, [&] { return workers.work(); }));
  }
  Totals totals(scenario.subject->protocol);
  for (auto& part : parts) {
    while (part.wait_for(progress_interval) != std::future_status::ready) {
      if (campaign.on_progress) campaign.on_progress(workers.done());
    }
    totals.add(part.get());
  }
  return totals;
}

std::uint64_t default_runs(const Scenario& scenario) {
  return static_cast<std::uint64_t>(std::clamp(default_effort / mean_cost(scenario), 2.0, 50'000.0));
}

}  // namespace touchstone
