#pragma once

#include "impl/view/recording.hpp"

// What caused a breach, found by replaying altered runs. A run "gives the finding" if the observer reports the same
// invariant with the same explanation, but for the hashes of blocks, which change with every transaction in them.
// Each search has a fixed budget of work, so its result is the same anywhere.

namespace touchstone::viewer {

// A run that stops after this moment gives the finding, and one that stops before it does not. Nothing if a run in
// which no node starts gives it too, as when a node never halts, or if the budget ends first.
std::optional<MomentId> tipping_moment(const Recording& recording, const Breach& breach);

// Moves that give the finding by themselves.
struct NeededMoves {
  std::vector<MomentId> moments;
  bool is_minimal = false;  // Without any one of them the finding goes away. False if the budget ended first.
};
NeededMoves needed_moves(const Recording& recording, const Breach& breach);

}  // namespace touchstone::viewer
