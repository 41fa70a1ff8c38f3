#pragma once

#include <optional>

#include "spec/sleepy/lottery_record.hpp"
#include "spec/sleepy/margin.hpp"

namespace touchstone::sleepy {

// The recurrence of margin.hpp, run on one lottery. The genesis is an anchor that always stands.
class Anchors {
 public:
  // Steps at which some adversary might undo a confirmed block that came after the last standing anchor.
  struct Opening {
    Time anchor;
    Time from;
    Time through;
  };

  Anchors(const std::vector<Slot>& slots, Time delta, std::int64_t depth);

  [[nodiscard]] bool has_opening() const { return !openings_.empty(); }
  // One that lets a block of step `made` be in a log at one step, and missing from an alert chain at another.
  [[nodiscard]] std::optional<Opening> opening(Time made, Time confirmed, Time missed) const;
  // The latest anchor that every alert log must hold.
  [[nodiscard]] Time buried(Time now) const { return buried_.at(static_cast<std::size_t>(now.value)); }

 private:
  // Running totals, as they were at one step.
  struct Mark {
    Time step;
    std::int64_t margin = 0;
    std::int64_t turns = 0;
    std::int64_t half_blocks = 0;
    std::int64_t growth = 0;
  };

  void settle();
  void take(const Turn& turn, Time step);

  Standing standing_{.margin = never.value};  // The margin of the genesis.
  Mark last_turn_;
  std::vector<Mark> anchors_{Mark{}};  // Those that stand.
  std::vector<Opening> openings_;
  std::vector<Time> buried_;
};

}  // namespace touchstone::sleepy
