#pragma once

#include "impl/explore/expedition.hpp"
#include "impl/explore/specimen.hpp"

namespace touchstone::search {

// A protocol in which all nodes take one step a tick: they hear that step's messages, time out, and speak. The least
// ticket of a step gives its coin, by its last bit. A node that sets no further timer has ended.
struct LockstepModel {
  std::shared_ptr<const Specimen> node;
  std::vector<Message> inputs;
  // All that a corrupt node may send to arrive at this tick.
  std::function<std::vector<Forge>(Time)> corrupt_messages;
  Id steps;
  std::vector<const Invariant*> of_every_run;
  // A run that the bound cuts off is held to these only if it should have ended by then.
  std::vector<const Invariant*> of_ended_runs;
  std::function<bool(const Story&)> is_overdue{};
};

// A counterexample has the fewest steps, and among those the fewest deliveries of corrupt messages.
void search_lockstep(const LockstepModel& model, Expedition& expedition);

}  // namespace touchstone::search
