#include "spec/delay/timetable.hpp"

#include <bit>

#include "spec/delay/thresholds.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::delay {
namespace {

std::int64_t logarithm(std::uint64_t difficulty) { return static_cast<std::int64_t>(std::bit_width(difficulty - 1)); }

// The least difficulties that meet (1) to (4). Returns whether they meet (5).
bool fill(Timetable& table, const Paces& paces, std::optional<Stage> broken) {
  const std::int64_t epoch = table.epoch.value;
  std::int64_t earlier = 0;
  std::int64_t verification = 0;
  for (Stage stage = Stage::proposal; has_vdf(stage); stage = after(stage)) {
    const std::int64_t left = epoch - paces.fastest.value * earlier;
    std::int64_t difficulty = std::max<std::int64_t>(1, left / (paces.fastest + paces.adversary).value);
    while (!outlasts_epoch(earlier, difficulty, paces.fastest.value, paces.adversary.value, epoch)) ++difficulty;
    if (stage == broken) difficulty = (difficulty + 1) / 2;
    earlier += difficulty;
    verification += logarithm(table.difficulties.at(index_of(stage)) = static_cast<std::uint64_t>(difficulty));
  }
  return fits_epoch(earlier, verification, paces.slowest.value, table.delta.value, epoch);
}

}  // namespace

Timetable Timetable::solve(const Paces& paces, Time delta, std::optional<Stage> broken) {
  const auto wide = [](Time pace) { return static_cast<Wide>(pace.value); };
  if (!speeds_are_close(wide(paces.slowest), wide(paces.fastest), wide(paces.adversary))) {
    throw InputError(
        "no epoch meets inequalities (1) to (5): 'slowest' is too far above 'fastest' for (16); "
        "set padding=yes, as in Corollary 6.3");
  }
  Timetable table{.epoch = 4 * delta, .slowest = paces.slowest, .delta = delta};
  while (!fill(table, paces, std::nullopt) || !fill(table, paces, broken)) {
    table.epoch += (1 + table.epoch.value / delta.value / 100) * delta;
    if (table.difficulties[0] > max_difficulty / 2) {
      throw InputError("inequalities (1) to (5) need a difficulty above ", max_difficulty / 2,
                       "; lower 'delta', or bring the three paces closer together");
    }
  }
  return table;
}

Time Timetable::transit(Stage stage) const {
  return has_vdf(stage) ? delta + logarithm(difficulty(stage)) * slowest : delta;
}

Time Timetable::opening(Stage stage) const {
  Time sum;
  for (Stage earlier = Stage::proposal; earlier < stage; earlier = after(earlier)) {
    const std::uint64_t work = difficulty(earlier);
    sum += Time{step_length(static_cast<std::int64_t>(work), logarithm(work), slowest.value, delta.value)};
  }
  return sum;
}

}  // namespace touchstone::delay
