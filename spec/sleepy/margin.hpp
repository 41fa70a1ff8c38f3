#pragma once

#include <algorithm>
#include <cstdint>

// The recurrence over reach and margin, with delay. It reads the steps that have a leader, one at a time, and tells
// whether any adversary could keep two chains apart. docs/sleepy.md has the argument.
//
// A burst is a run of such steps, each less than Delta after the one before. Chains grow by a block for each burst with
// an alert leader. An anchor is a burst of one alert leader alone, whom no withheld chain can match. While the margin
// is positive, the block of an anchor is in every alert chain.

namespace touchstone::sleepy {

// A step that has a leader.
struct Turn {
  bool begins_burst = true;
  bool corrupt = false;
  std::uint32_t alert = 0;
};

struct Standing {
  // What the present burst holds so far: no alert leader, one or more, or the makings of an anchor.
  enum class Burst : std::uint8_t { barren, growing, anchoring };

  std::int64_t reach = 0;   // How far a withheld chain can be ahead.
  std::int64_t margin = 0;  // How far every chain without the oldest anchor is behind. 0 if no anchor stands.
  Burst burst = Burst::barren;

  // All have heard of the burst's blocks.
  [[nodiscard]] constexpr Standing settled() const {
    const bool gains = burst == Burst::anchoring || (burst == Burst::growing && margin > 0);
    return {reach, margin + (gains ? 1 : 0), Burst::barren};
  }

  // A corrupt step serves every chain at once, and ties go to the adversary.
  [[nodiscard]] constexpr Standing after(const Turn& turn) const {
    Standing next = turn.begins_burst ? settled() : *this;
    if (next.burst == Burst::anchoring) next.burst = Burst::growing;
    if (turn.corrupt) {
      ++next.reach;
      next.margin = std::max<std::int64_t>(next.margin - 1, 0);
    }
    if (turn.alert > 0 && next.burst == Burst::barren) {
      next.burst = turn.alert == 1 && next.reach == 0 ? Burst::anchoring : Burst::growing;
      next.reach = std::max<std::int64_t>(next.reach - 1, 0);
    }
    return next;
  }

  // Twice the depth that a fork can gain by this turn. A turn gives a block to each of two chains, but the burst's
  // first alert leader, if alone, serves only one. And the longer chain can be ahead by the reach.
  [[nodiscard]] constexpr std::int64_t half_blocks(const Turn& turn) const {
    const bool serves_one = turn.alert == 1 && !turn.corrupt && (turn.begins_burst || burst == Burst::barren);
    return (serves_one ? 1 : 2) + after(turn).reach - reach;
  }
};

}  // namespace touchstone::sleepy
