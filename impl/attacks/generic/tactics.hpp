#pragma once

#include "impl/attacks/generic/puppets.hpp"

namespace touchstone::attacks {

// Sends each message as it is.
std::unique_ptr<Tactic> speak_plainly();
// Sends each message to some nodes only, and at times late.
std::unique_ptr<Tactic> speak_selectively();
// Each node stops for good in the middle of some multicast.
std::unique_ptr<Tactic> crash_midway();
// Sends two properly signed versions of each message to different nodes.
std::unique_ptr<Tactic> equivocate();
// Sends copies of its own and of honest messages with one field changed, signed anew or not.
std::unique_ptr<Tactic> mutate();
// Sends earlier messages again: as they were, relabelled for now, or as the source of proofs.
std::unique_ptr<Tactic> replay_earlier();

}  // namespace touchstone::attacks
