#pragma once

#include "impl/sim/scenario.hpp"

namespace touchstone {

// What happened in a run, rather than the dice that led to it, so that it replays after strategies change.
struct Trace {
  Scenario scenario;      // Its settings are complete, and it has no adversary.
  std::string adversary;  // For the reader only.
  std::uint64_t key_seed = 0;
  std::vector<Move> moves;

  // What the run gave when it was recorded.
  Verdict verdict = Verdict::held;
  std::string invariant;
  std::uint64_t digest = 0;
  std::uint32_t revision = scenario.subject->protocol.revision;

  [[nodiscard]] bool is_of_earlier_rules() const { return revision < scenario.subject->protocol.revision; }
};

Trace make_trace(const Run& run, const Story& story);

// A shrunk trace can lose the message that a later move delivers; a stored one must not.
enum class MissingMessages : std::uint8_t { refuse, skip };

// Throws Overstep, naming the move, if the trace breaks the model or does not fit the run. In a trace of earlier rules
// such a move is left out instead, and evidence that nobody could have made counts as invalid.
Run replay(const Trace& trace, Story* story = nullptr, MissingMessages missing = MissingMessages::refuse);

// What to tell the user if a replay, in which so many moves took effect, is not the run that was recorded.
std::optional<std::string> how_replay_differs(const Trace& recorded, std::uint64_t digest, Verdict verdict,
                                              std::size_t moves);

}  // namespace touchstone
