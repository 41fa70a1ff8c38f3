#include "impl/crypto/fast_sortition.hpp"

#include <cmath>
#include <optional>

#include "impl/crypto/precise_sortition.hpp"

namespace touchstone::fast {
namespace {

// With p <= 1/2 and a mean of at most 100,000, the first term's exponent is below 139,000 and is off by at most 8
// units of 2^-53 in each 1, and each of at most 110,000 later terms adds 9 more. That is below 2.4e-10 in all.
constexpr double margin = 1e-9;

// Terms are scaled up by e^scale as often as it takes to keep them from underflowing.
constexpr double scale = 600;

std::optional<Seats> walk(Stake stake, double p, double draw) {
  const auto trials = static_cast<double>(stake.value);
  const double exponent = trials * std::log1p(-p);
  const double odds = p / (1 - p);
  auto scalings = static_cast<int>(-exponent / scale);
  double term = std::exp(exponent + scalings * scale);
  double sum = term;
  double j = 0;
  const auto advance = [&] {
    term *= odds * (trials - j) / (j + 1);
    sum += term;
    ++j;
  };
  // While a scaling is left, the true sum is below e^-500, far under any draw that gets here.
  for (; scalings > 0; --scalings) {
    while (sum < 1) advance();
    term *= std::exp(-scale);
    sum *= std::exp(-scale);
  }
  while (sum < draw - margin) advance();
  return sum > draw + margin ? std::optional(Seats{static_cast<std::uint64_t>(j)}) : std::nullopt;
}

}  // namespace

Seats sortition(Stake stake, Stake total, Seats size, const Digest& digest) {
  require_sortition_domain(stake, total, size);
  const double p = static_cast<double>(size.value) / static_cast<double>(total.value);
  const double draw = static_cast<double>(from_big_endian(ByteView(digest).first(8))) * 0x1p-64;
  const bool in_range = p <= 0.5 && draw > 2 * margin && draw < 1 - 2 * margin;
  const auto seats = in_range ? walk(stake, p, draw) : std::nullopt;
  return seats ? *seats : precise_sortition(stake, total, size, digest);
}

}  // namespace touchstone::fast
