#include "impl/sim/claims.hpp"

#include <cmath>

#include <boost/math/distributions/binomial.hpp>

namespace touchstone {
namespace {

bool has_same_terms(const ClaimTotals& one, const ClaimTotals& other) {
  return one.claim == other.claim && one.least_probability == other.least_probability;
}
bool has_same_terms(const PremiseTotals& one, const PremiseTotals& other) { return one.claim == other.claim; }

template <class Row>
bool fails_its_test(const Row& row, const std::vector<Row>& all) {
  const double p_value = row.p_value();
  if (p_value > false_alarm_rate) return false;
  // An adversary that made all of the trials is no further test.
  const auto is_a_test = [&](const Row& one) {
    const auto pools_only_it = [&](const Row& pool) {
      return pool.adversary == nullptr && has_same_terms(pool, one) && pool.trials == one.trials;
    };
    return one.claim == row.claim && (one.adversary == nullptr || std::ranges::none_of(all, pools_only_it));
  };
  return p_value * static_cast<double>(std::ranges::count_if(all, is_a_test)) <= false_alarm_rate;
}

}  // namespace

double ClaimTotals::p_value() const {
  return cdf(boost::math::binomial(static_cast<double>(trials), least_probability), static_cast<double>(successes));
}

// A gambler who multiplies its fortune by odds / (1 + chance (odds - 1)) at each failure, and by 1 / (the same) at each
// other draw, cannot expect to gain. So it ever reaches x times its start with probability at most 1 / x (Ville's
// inequality). The mean chance understates that fortune. The start is split over several odds, from 1.0005 to 2^37.
double PremiseTotals::p_value() const {
  constexpr int least_exponent = -11;
  constexpr int gamblers = 25;
  const bool has_overflowed = expected_billionths == ~std::uint64_t{0};
  if (failures == 0 || has_overflowed) return 1;
  const auto draws = static_cast<double>(trials);
  const double chance = std::min(1.0, expected() / draws);
  double fortune = 0;
  for (int gambler = 0; gambler < gamblers; ++gambler) {
    const double gain = std::ldexp(1.0, least_exponent + 2 * gambler);
    fortune += std::exp(static_cast<double>(failures) * std::log1p(gain) - draws * std::log1p(chance * gain));
  }
  return fortune > gamblers ? gamblers / fortune : 1;
}

bool is_refuted(const ClaimTotals& one, const std::vector<ClaimTotals>& all) { return fails_its_test(one, all); }
bool is_refuted(const PremiseTotals& one, const std::vector<PremiseTotals>& all) { return fails_its_test(one, all); }

}  // namespace touchstone
