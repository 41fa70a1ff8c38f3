// Each figure is a ratio of two measurements taken in turn, so that it survives a change of machine.

#include <chrono>

#include <benchmark/benchmark.h>

#include "impl/registry.hpp"
#include "impl/sim/campaign.hpp"
#include "spec/crypto/ed25519.hpp"

using namespace touchstone;

namespace {

template <class Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// Whole campaigns: set-up, every adversary and the observer are in the time; only honest nodes' events are counted.
double events_a_second(const char* id, std::uint64_t runs, unsigned jobs) {
  const Scenario scenario(find_subject(id));
  std::uint64_t events = 0;
  const double seconds = seconds_for([&] { events = run_campaign(scenario, {.runs = runs, .jobs = jobs}).events; });
  return static_cast<double>(events) / seconds;
}

double verifications_a_second() {
  constexpr int verifications = 10'000;
  const Digest seed{1};
  const Digest key = ed25519::public_key(seed);
  const Bytes signature = ed25519::sign(seed, seed);
  return verifications / seconds_for([&] {
           for (int i = 0; i < verifications; ++i) benchmark::DoNotOptimize(ed25519::verify(key, seed, signature));
         });
}

void campaign(benchmark::State& state, const char* id, std::uint64_t runs) {
  while (state.KeepRunning()) {
    const double one_core = events_a_second(id, runs, 1);
    const double baseline = verifications_a_second();
    state.counters["events_a_second"] = one_core;
    state.counters["events_per_ed25519_verification"] = one_core / baseline;
    state.counters["two_cores"] = events_a_second(id, runs, 2) / one_core;
  }
}

}  // namespace

BENCHMARK_CAPTURE(campaign, ba, "ba", 50'000)->Iterations(1)->Repetitions(7)->ReportAggregatesOnly();
BENCHMARK_CAPTURE(campaign, algorand2, "algorand2", 400)->Iterations(1)->Repetitions(7)->ReportAggregatesOnly();
