#pragma once

#include "impl/solver/params/search.hpp"
#include "impl/solver/params/sheet.hpp"
#include "spec/model/distribution.hpp"

// Committees in which each unit of stake wins a seat by itself, with one probability.

namespace touchstone::solver {

struct Weights {
  double good;
  double bad;
};

// Chernoff's bound, at its best exponent, on the probability that the weighted seats reach the limit.
double chernoff(double committee, double corrupt_share, Weights weights, double limit);

struct Electorate {
  Share corrupt;
  std::optional<Stake> total;  // Nothing for an unbounded population. The adversary holds all that its share allows.
  Cutoff cutoff{};

  [[nodiscard]] Electorate for_search(double target) const { return {corrupt, total, Cutoff::for_target(target)}; }
  [[nodiscard]] std::int64_t largest_committee() const;
  [[nodiscard]] Distribution good(std::int64_t committee) const;
  [[nodiscard]] Distribution bad(std::int64_t committee) const;
  [[nodiscard]] double chernoff(std::int64_t committee, Weights weights, double limit) const;
};

// The risks of a threshold at one committee size. With more seats, the first can only fall and the second only rise.
struct ThresholdRisks {
  std::function<Curve(std::int64_t committee)> too_few_good;
  std::function<Curve(std::int64_t committee)> too_many_seats;

  [[nodiscard]] std::int64_t threshold_for(std::int64_t committee, double target) const;
  // With the given threshold, or else with the best.
  [[nodiscard]] std::optional<std::int64_t> least_committee(std::int64_t largest, double target,
                                                            std::optional<std::int64_t> threshold) const;
};

// Takes the committee that was found, or else the largest, to show how far it falls short.
void choose_committee(Sheet& sheet, std::optional<std::int64_t> found, std::int64_t largest);

}  // namespace touchstone::solver
