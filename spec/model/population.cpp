#include "spec/model/population.hpp"

#include <array>

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

enum class Shape : std::uint8_t { equal, skewed, unit, tailed };

constexpr std::uint64_t fortune = 1'000'000'000;

Stake stake_of(Shape shape, std::uint64_t index, std::uint64_t count) {
  if (shape == Shape::unit) return {1};
  if (shape == Shape::equal) return {fortune};
  if (shape == Shape::tailed) {
    constexpr std::array<std::uint64_t, 4> tail{fortune / 30'000, fortune / 3000, fortune / 300, fortune / 30};
    return {index > 3 && count - index <= tail.size() ? tail.at(count - index - 1) : fortune};
  }
  const bool dust = index > 2 && index + 2 >= count;
  return {dust ? 1000 : fortune * 6 / (index + 6)};
}

}  // namespace

std::vector<Setting> population_settings() {
  return {
      {"n", "users who own money at the start", "10, 15 or 20; the rows of a stake file",
       [](const Settings& known, Picker& pick) {
         return known.stake_table ? static_cast<std::int64_t>(known.stake_table->size()) : pick.among({10, 15, 20});
       },
       Setting::Kind::integer, 1, max_stakeholders},
      {"stakes",
       "without a stake file: equal fortunes, falling ones with two tiny accounts, one unit each, or equal ones with a "
       "tail of four small accounts",
       "equal or skewed",
       one_of<0, 1>,
       Setting::Kind::word,
       0,
       3,
       {"equal", "skewed", "unit", "tailed"}},
  };
}

std::vector<Stake> initial_stakes(const Settings& settings) {
  const std::size_t count = settings.count("n");
  if (const auto& table = settings.stake_table) {
    if (table->size() > max_stakeholders) {
      throw InputError("the stake table has ", table->size(), " rows, and at most ", max_stakeholders,
                       " can be simulated");
    }
    if (table->size() != count) throw InputError("n = ", count, ", but the stake table has ", table->size(), " rows");
    return *table;
  }
  std::vector<Stake> stakes(count);
  for (std::size_t i = 0; i < count; ++i) stakes[i] = stake_of(static_cast<Shape>(settings["stakes"]), i, count);
  return stakes;
}

}  // namespace touchstone
