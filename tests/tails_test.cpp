#include <cmath>

#include <gmpxx.h>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/race.hpp"
#include "impl/solver/params/sortition.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::solver;
using namespace touchstone::testing;

namespace {

constexpr mp_bitcnt_t precision = 512;
using Masses = std::vector<mpf_class>;

mpf_class precise(const mpz_class& integer) { return {integer, precision}; }

mpf_class power(const mpf_class& base, std::uint64_t exponent) {
  mpf_class result(0, precision);
  mpf_pow_ui(result.get_mpf_t(), base.get_mpf_t(), exponent);
  return result;
}

mpf_class choose(std::uint64_t n, std::uint64_t k) {
  mpz_class ways;
  mpz_bin_uiui(ways.get_mpz_t(), n, k);
  return precise(ways);
}

// Each from its closed formula, for the counts below `end`.
Masses poisson_masses(std::uint64_t mean, std::uint64_t end) {
  mpf_class e = precise(0);
  for (unsigned k = 0; k < 100; ++k) e += 1 / precise(mpz_class::factorial(k));
  Masses masses;
  for (std::uint64_t k = 0; k < end; ++k)
    masses.emplace_back(power(precise(mean), k) / precise(mpz_class::factorial(k)) / power(e, mean));
  return masses;
}

Masses binomial_masses(std::uint64_t trials, std::uint64_t part, std::uint64_t whole, std::uint64_t end) {
  const mpf_class p = precise(part) / precise(whole);
  Masses masses;
  for (std::uint64_t k = 0; k < end; ++k)
    masses.emplace_back(choose(trials, k) * power(p, k) * power(1 - p, trials - k));
  return masses;
}

Masses hypergeometric_masses(std::uint64_t draws, std::uint64_t marked, std::uint64_t all) {
  Masses masses;
  for (std::uint64_t k = 0; k <= draws; ++k)
    masses.emplace_back(choose(marked, k) * choose(all - marked, draws - k) / choose(all, draws));
  return masses;
}

void compare_tails(const Distribution& ours, const Masses& masses) {
  mpf_class below = precise(0);
  double worst = 0;
  double least = 1;
  for (std::int64_t count = 0; count < std::ssize(masses); below += masses[static_cast<std::size_t>(count++)]) {
    for (const auto& [found, exact] :
         {std::pair(ours.below(count), below.get_d()), {ours.at_least(count), mpf_class(1 - below).get_d()}}) {
      if (exact < 1e-100) continue;
      worst = std::max(worst, std::abs(found / exact - 1));
      least = std::min(least, exact);
    }
  }
  BOOST_TEST_MESSAGE("relative error " << worst << " down to " << least);
  BOOST_TEST(worst < 1e-10);
  BOOST_TEST(least < 1e-40);
}

// Step by step, with the steps until the honest chain can grow again as part of the state.
double race_by_steps(const Race& race, int depth) {
  std::map<std::tuple<int, int, std::int64_t>, double> open{{{0, 0, race.delta - 1}, 1}};
  double wins = 0;
  while (!open.empty()) {
    for (const auto& [state, chance] : std::exchange(open, {})) {
      for (const int gain : {0, 1}) {
        const auto [length, lead, wait] = state;
        const double weight = chance * (gain == 1 ? race.corrupt : 1 - race.corrupt);
        if (length > depth && lead + gain > 0) {
          wins += weight;
        } else if (weight > 1e-15 && lead > -25) {
          const double grows = wait > 0 ? 0 : race.honest;
          open[{length, lead + gain, std::max<std::int64_t>(wait - 1, 0)}] += weight * (1 - grows);
          open[{std::min(length + 1, depth + 1), lead + gain - 1, race.delta - 1}] += weight * grows;
        }
      }
    }
  }
  return wins;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tails)

BOOST_AUTO_TEST_CASE(every_tail_agrees_with_gmp) {
  compare_tails(Distribution::poisson(35), poisson_masses(35, 250));
  compare_tails(Distribution::poisson(3200), poisson_masses(3200, 4600));
  compare_tails(Distribution::binomial(805, 2, 5), binomial_masses(805, 2, 5, 806));
  const std::uint64_t most = ~std::uint64_t{0};
  compare_tails(Distribution::binomial(most / 5, 1500, most), binomial_masses(most / 5, 1500, most, 800));
  compare_tails(Distribution::hypergeometric(700, 400, 1000), hypergeometric_masses(700, 400, 1000));
  compare_tails(Distribution::hypergeometric(400, most / 3, most), hypergeometric_masses(400, most / 3, most));
}

BOOST_AUTO_TEST_CASE(a_certain_count_has_no_tails) {
  for (const auto& [law, count] : {std::pair(Distribution::poisson(0), 0),
                                   {Distribution::binomial(7, 9, 9), 7},
                                   {Distribution::binomial(0, 1, 9), 0},
                                   {Distribution::hypergeometric(9, 4, 9), 4}}) {
    BOOST_TEST(law.below(count) + law.at_least(count + 1) == 0);
    BOOST_TEST(law.exactly(count) == 1);
  }
}

BOOST_AUTO_TEST_CASE(a_condition_on_two_counts_agrees_with_gmp) {
  const Masses good = poisson_masses(160, 600);
  const Masses bad = poisson_masses(40, 400);
  for (const std::size_t threshold : {140U, 300U}) {
    mpf_class exact = precise(1);
    for (std::size_t b = 0; b < threshold; ++b) {
      mpf_class fits = precise(0);
      for (std::size_t g = 0; g + 2 * b < 2 * threshold; ++g) fits += good[g];
      exact -= fits * bad[b];
    }
    const Json found =
        command("params algorand2 --json --committee 200 --threshold " + std::to_string(threshold)).json();
    BOOST_TEST(std::abs(found["conditions"]["good + 2 bad < 2 t_H"].get<double>() / exact.get_d() - 1) < 1e-10);
    BOOST_TEST(found["paper_bounds"]["good + 2 bad < 2 t_H"] > exact.get_d());
    BOOST_TEST((threshold == 140 || exact < 1e-40));
  }
}

BOOST_AUTO_TEST_CASE(the_race_agrees_with_a_walk_through_its_steps) {
  for (const Race& race : {Race{0.6, 0.15, 1}, Race{0.5, 0.06, 3}}) {
    for (const int depth : {1, 12}) {
      const double chance = race.attack_wins(depth);
      BOOST_TEST(std::abs(chance / race_by_steps(race, depth) - 1) < 1e-6);
      BOOST_TEST(race.least_depth(chance * 1.001, 100).value() == depth);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
