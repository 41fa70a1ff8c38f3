#include "spec/instant/rules.hpp"

#include <array>

#include "spec/instant/thresholds.hpp"

namespace touchstone::instant {
namespace {

constexpr std::array broadcast_acts{Act::speech, Act::forward, Act::echo, Act::forward};
constexpr std::uint32_t grading_steps = 12;

}  // namespace

Step Rules::steps() const {
  const std::array<std::uint32_t, 5> by_algorithm{3, 4, 5 * iterations, grading_steps, steps_per_block(iterations)};
  return {by_algorithm.at(static_cast<std::size_t>(algorithm))};
}

Purpose Rules::purpose(Step step) const {
  std::uint32_t index = step.value - 1;
  const bool elects_first = algorithm == Algorithm::committee || algorithm == Algorithm::blocks;
  if (elects_first && index-- == 0) return {Act::election, Topic::value};
  if (algorithm != Algorithm::bba) {
    if (index < grading_steps) return {broadcast_acts.at(index % 4), static_cast<Topic>(index / 4)};
    index -= grading_steps;
  }
  // Fault 5: as published, the coin is elected before the vote.
  const std::uint32_t place = (index + (as_published() ? 4 : 0)) % 5;
  return {place == 4 ? Act::election : broadcast_acts.at(place), Topic::bit};
}

}  // namespace touchstone::instant
