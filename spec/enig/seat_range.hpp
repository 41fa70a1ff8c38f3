#pragma once

#include <array>

#include "spec/enig/thresholds.hpp"
#include "spec/model/distribution.hpp"

namespace touchstone::enig {

// The seats of committees whose expected size lies in a range. Each risk takes the end that favours it.
struct SeatRange {
  SeatRange(double corrupt, std::int64_t low, std::int64_t high, Cutoff cutoff = {})
      : all(Distribution::poisson(static_cast<double>(low), cutoff)),
        honest(Distribution::poisson(static_cast<double>(high) * (1 - corrupt), cutoff)),
        malicious(Distribution::poisson(static_cast<double>(low) * corrupt, cutoff)) {}

  // Of over n seats, under h honest ones, and over t malicious ones (Appendix B), for an n in this range.
  [[nodiscard]] std::array<double, 3> risks(std::int64_t least_bound, std::int64_t most_bound) const {
    return {all.at_least(most_bound + 1), honest.below(quorum(least_bound, tolerated_seats(least_bound))),
            malicious.at_least(tolerated_seats(most_bound) + 1)};
  }

  Distribution all;
  Distribution honest;
  Distribution malicious;
};

}  // namespace touchstone::enig
