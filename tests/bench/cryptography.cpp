// The figures that take too long for `touchstone bench`, or need a library that the product does without.

#include <benchmark/benchmark.h>
#include <boost/math/distributions/binomial.hpp>

#include "impl/crypto/fast_sortition.hpp"
#include "impl/crypto/fast_vdf.hpp"
#include "impl/crypto/speed.hpp"
#include "impl/crypto/vdf/form_group.hpp"
#include "impl/crypto/vdf/primes.hpp"
#include "spec/crypto/hash.hpp"

namespace touchstone {
namespace {

constexpr std::uint64_t long_delay = 1U << 20U;

void report_overhead(benchmark::State& state, const std::function<void()>& evaluate, const std::function<void()>& prove,
                     unsigned rounds) {
  while (state.KeepRunning()) {
    const std::vector<double> times = fast::race({{1, evaluate}, {1, prove}}, rounds);
    state.counters["percent_added_by_proof"] = 100 * (times[1] / times[0] - 1);
  }
}

void rsa_proof(benchmark::State& state) {
  report_overhead(
      state, [] { fast::rsa_square(rsa_2048(), Bytes{3}, long_delay); },
      [] { fast::vdf_prove({.iterations = long_delay}); }, 15);
}

void class_group_proof(benchmark::State& state) {
  ChiaStatement statement{Bytes(32), max_discriminant_bits, {}, long_delay};
  fast::FormGroup group(fast::discriminant_for(statement.challenge, statement.bits, fast::chosen_path()));
  statement.x = group.encode(group.generator());
  const auto evaluate = [&] {
    fast::QuadraticForm form = group.generator();
    group.square(form, long_delay);
  };
  report_overhead(state, evaluate, [&] { fast::chia_prove(statement); }, 5);
}

// Algorand's soft vote: 2,990 seats among 10^15 units of stake. The argument divides that stake.
void sortition_walk(benchmark::State& state) {
  constexpr Stake total{1'000'000'000'000'000};
  constexpr Seats size{2990};
  const Stake stake{total.value / static_cast<std::uint64_t>(state.range(0))};
  std::vector<Digest> digests;
  for (std::uint64_t i = 0; i < 200; ++i) digests.push_back(hash({big_endian(i)}));
  const auto ours = [&] {
    for (const Digest& digest : digests) benchmark::DoNotOptimize(fast::sortition(stake, total, size, digest));
  };
  const auto in_doubles = [&] {
    const boost::math::binomial law(static_cast<double>(stake.value), double{size.value} / double{total.value});
    for (const Digest& digest : digests) {
      const double draw = static_cast<double>(from_big_endian(ByteView(digest).first(8))) * 0x1p-64;
      double seats = 0;
      while (cdf(law, seats) < draw) ++seats;
      benchmark::DoNotOptimize(seats);
    }
  };
  while (state.KeepRunning()) {
    const std::vector<double> times = fast::race({{1, ours}, {1, in_doubles}}, 7);
    state.counters["times_as_fast_as_boost"] = times[1] / times[0];
  }
}

BENCHMARK(rsa_proof)->Iterations(1);
BENCHMARK(class_group_proof)->Iterations(1);
BENCHMARK(sortition_walk)->Arg(30)->Arg(1000)->Arg(1'000'000)->Iterations(1);

}  // namespace
}  // namespace touchstone
