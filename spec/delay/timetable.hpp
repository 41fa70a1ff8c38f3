#pragma once

#include "spec/delay/messages.hpp"

namespace touchstone::delay {

// The ticks that a unit of difficulty takes: delta_h, delta'_h and delta_adv.
struct Paces {
  Time fastest;
  Time slowest;
  Time adversary;
};

// The difficulties and the epoch of Lemma 6.2.
struct Timetable {
  // A solution of (1) to (5) in integers, with X a multiple of Delta and within 1% of the first that this search meets.
  // The difficulty of the step `broken` is halved, and the later ones make up for it. Throws InputError.
  static Timetable solve(const Paces& paces, Time delta, std::optional<Stage> broken);

  [[nodiscard]] std::uint64_t difficulty(Stage stage) const { return difficulties.at(index_of(stage)); }
  // At the slowest honest pace.
  [[nodiscard]] Time evaluation(Stage stage) const { return static_cast<std::int64_t>(difficulty(stage)) * slowest; }
  // Delta, and the time to verify.
  [[nodiscard]] Time transit(Stage stage) const;
  // From the start of the epoch until all honest messages of the steps before are in.
  [[nodiscard]] Time opening(Stage stage) const;

  std::array<std::uint64_t, 4> difficulties{};
  Time epoch;
  Time slowest;
  Time delta;
};

}  // namespace touchstone::delay
