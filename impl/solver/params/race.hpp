#pragma once

#include <cstdint>
#include <optional>

namespace touchstone::solver {

// A private chain against an honest one, both from one block, for ever. The private chain gains a block in each step
// with a corrupt leader. The honest one gains a block in each step with an alert leader who has seen its last block,
// which takes `delta` steps. The attack wins if it ever leads an honest chain of more than `depth` blocks.
struct Race {
  double honest;  // The chance of an alert leader in a step.
  double corrupt;
  std::int64_t delta;

  [[nodiscard]] double attack_wins(std::int64_t depth) const;
  [[nodiscard]] std::optional<std::int64_t> least_depth(double target, std::int64_t deepest) const;
};

}  // namespace touchstone::solver
