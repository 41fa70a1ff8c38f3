#pragma once

#include "spec/model/settings.hpp"

namespace touchstone::sleepy {

// Figure 1 elects leaders in public, and Figure 4 in secret.
enum class Election : std::uint8_t { open, secret };

struct Rules {
  Election election{};
  Variant variant{};
  std::vector<std::uint64_t> difficulty;  // D_p of each node, out of 2^64: in proportion to its stake.
  Time delta;
  Time offset;          // The most that two clocks differ.
  std::uint64_t depth;  // T: the trailing blocks that are left out of the log.
  Time steps;

  // For the observer's claims.
  double rate;
  double corrupt;
  double awake;
  double slack;
  double risk = 1;
  double corruptible = 0;  // These two are the adversary's limits, as shares of all stake.
  double least_alert = 1;
  std::uint64_t most_corrupt = 0;  // Nodes.
  std::uint64_t keys = 1;          // That the adversary can try for each.
  bool sleep_is_blind = true;      // The adversary cannot tell who will lead when it decides who sleeps.

  [[nodiscard]] bool as_published() const { return variant == Variant::as_published; }
  // 2.1: the delay as local clocks see it, once messages are queued.
  [[nodiscard]] Time local_delta() const { return delta + 2 * offset; }
};

}  // namespace touchstone::sleepy
