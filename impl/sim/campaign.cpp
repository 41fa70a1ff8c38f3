#include "impl/sim/campaign.hpp"

#include <atomic>
#include <future>
#include <map>
#include <mutex>

#include "impl/sim/faults.hpp"

namespace touchstone {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double default_effort = 3e7;

double mean_cost(const Scenario& scenario) {
  const auto instances = sampled_instances(scenario);
  double sum = 0;
  for (const auto& instance : instances) sum += cost_of_run(*instance, scenario.crypto);
  return sum / static_cast<double>(instances.size());
}

// A turn is a run's place among those that this call makes.
class Workers {
 public:
  Workers(const Scenario& scenario, const Campaign& campaign)
      : scenario_(scenario),
        campaign_(campaign),
        deadline_(campaign.time_limit ? Clock::now() + *campaign.time_limit : Clock::time_point::max()),
        // Short runs are handed out in batches, so that threads seldom meet at the counter.
        batch_(1 + static_cast<std::uint64_t>(std::min(63.0, 2e4 / mean_cost(scenario)))),
        end_(campaign.shard.share_of(campaign.runs - std::min(campaign.first, campaign.runs))) {}

  void work() {
    while (!is_stopped() && (next_ == 0 || Clock::now() < deadline_)) {
      const std::uint64_t first = next_.fetch_add(batch_);
      if (first >= end_) return;
      try {
        hand_in(first, run_batch(first));
      } catch (...) {
        end_with(first, std::current_exception());
      }
    }
  }

  // The lowest turn wins, so the outcome does not depend on which thread came first.
  void end_with(std::uint64_t turn, std::exception_ptr failure) {
    const std::scoped_lock lock(mutex_);
    if (turn >= end_) return;
    end_ = turn + 1;
    failure_ = std::move(failure);
  }

  [[nodiscard]] Totals so_far() {
    const std::scoped_lock lock(mutex_);
    return stretches_.contains(0) ? stretches_.at(0) : Totals(scenario_.subject->protocol);
  }

  // Once all threads have returned.
  [[nodiscard]] Totals outcome() {
    if (failure_) std::rethrow_exception(failure_);
    return so_far();
  }

 private:
  [[nodiscard]] bool is_stopped() const { return campaign_.stop != nullptr && *campaign_.stop; }

  Totals run_batch(std::uint64_t first) {
    Totals totals(scenario_.subject->protocol);
    for (std::uint64_t turn = first; turn < first + batch_ && turn < end_; ++turn) {
      const std::uint64_t index = campaign_.first + campaign_.shard.index + turn * campaign_.shard.count;
      if (const auto fault = fault_in([&] { totals.add(index, run_seeded(scenario_, campaign_.seed, index)); }))
        totals.fault = {index, *fault};
      if (totals.fault || (campaign_.fail_fast && totals.violated > 0)) end_with(turn, nullptr);
    }
    return totals;
  }

  // Neighbours are joined, so there is at most one stretch more than there are threads.
  void hand_in(std::uint64_t first, Totals totals) {
    const std::scoped_lock lock(mutex_);
    if (first >= end_) return;
    if (const auto after = stretches_.find(first + totals.runs); after != stretches_.end() && after->first < end_) {
      totals.add(after->second);
      stretches_.erase(after);
    }
    for (auto& [start, before] : stretches_) {
      if (start + before.runs != first) continue;
      before.add(totals);
      return;
    }
    stretches_.emplace(first, std::move(totals));
  }

  const Scenario& scenario_;
  const Campaign& campaign_;
  Clock::time_point deadline_;
  std::uint64_t batch_;
  std::atomic<std::uint64_t> next_ = 0;
  std::atomic<std::uint64_t> end_;  // Turns from here on do not count. It only falls, and only under the mutex.
  std::mutex mutex_;
  std::map<std::uint64_t, Totals> stretches_;  // Of finished turns, by the first of each.
  std::exception_ptr failure_;
};

}  // namespace

Totals run_campaign(const Scenario& scenario, const Campaign& campaign) {
  Workers workers(scenario, campaign);
  std::vector<std::future<void>> threads;
  threads.reserve(campaign.jobs);
  try {
    for (unsigned job = 0; job < campaign.jobs; ++job) {
      threads.push_back(std::async(std::launch::async, [&] { workers.work(); }));
    }
    for (const auto& thread : threads) {
      while (thread.wait_for(campaign.progress_interval) != std::future_status::ready) {
        if (campaign.on_progress) campaign.on_progress(workers.so_far());
      }
    }
  } catch (...) {
    workers.end_with(0, nullptr);  // Or the futures would wait for the whole campaign.
    throw;
  }
  return workers.outcome();
}

std::uint64_t default_runs(const Scenario& scenario) {
  return static_cast<std::uint64_t>(std::clamp(default_effort / mean_cost(scenario), 2.0, 50'000.0));
}

}  // namespace touchstone
