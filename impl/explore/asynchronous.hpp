#pragma once

#include "impl/explore/expedition.hpp"

namespace touchstone::search {

// A message apart from its sender.
struct Utterance {
  Id step;  // An honest party speaks at most once in each. Steps are numbered from 0.
  Forge forge;
  // Its ticket's outcome under each lottery of its step. Each party may meet a different lottery.
  std::vector<Digest> tickets{Digest{}};
  // If so, the order in which a party first hears such utterances, before its first turn, is part of its state.
  bool is_ordered = false;
  bool is_beyond_bound = false;  // If so, nobody receives it, and its sender's run ends.
};

// A protocol whose messages may take any time. A party's run ends with its first output.
struct AsynchronousModel {
  Node node;
  std::vector<Message> inputs;
  std::vector<Utterance> utterances;
  std::function<Id(const Message&)> utterance_of;
  std::vector<const Invariant*> invariants;  // They must hold at every moment of a run.
};

// A counterexample has the fewest honest turns to speak.
void search_asynchronous(const AsynchronousModel& model, Expedition& expedition);

}  // namespace touchstone::search
