#include "impl/attacks/delay/subjects.hpp"

#include "impl/attacks/delay/attacks.hpp"
#include "impl/attacks/delay/plotter.hpp"
#include "impl/attacks/generic/adversaries.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/generic/scheduling.hpp"
#include "spec/delay/protocols.hpp"

namespace touchstone::attacks::delay {
namespace {

// Every replica has a value of its own to propose; of bits, any number of replicas have each.
class Proposals final : public Plotter {
 private:
  void on_start() override {
    if (rules().task == Task::clock) return;
    const NodeSet ones = random_subset(powers().honest(), choices());
    for (const NodeId node : powers().honest().members()) {
      const std::uint64_t bit = ones.contains(node) ? 1 : 0;
      powers().give(node, Initial{{rules().task == Task::consensus ? node.value + 1 : bit}});
    }
  }
};

std::unique_ptr<Strategy> surroundings(const Instance& /*instance*/) {
  return std::make_unique<Together>(team(std::make_unique<Proposals>(), delay_processors()));
}

Team top_up(const Instance& /*instance*/, Choices& choices) { return team(any_corruption(choices), top_up_steps()); }

Subject with_clock(Protocol protocol) {
  return {std::move(protocol), surroundings,
          with_generic_adversaries({
              {"top-up", "completes quorums for some, and shows certificates early, late and false", top_up, 8},
              {"skip", "has some replicas skip each epoch, so that nobody can confirm it", corrupting<skip_epochs>, 2},
              {"silence", "corrupts the first committee as it speaks", alone<silence_committee>},
              {"outrun", "hurries some replicas through each epoch, so that the others cannot confirm it",
               corrupting<outrun_others>},
          })};
}

Subject with_agreement(Protocol protocol) {
  Subject subject = with_clock(std::move(protocol));
  subject.adversaries.push_back(
      {"betray", "leads one replica to a bit, and the others to the other bit", corrupting<betray>, 4});
  return subject;
}

}  // namespace

Subject consensus() {
  return {
      consensus_protocol(), surroundings,
      with_generic_adversaries({
          {"key-reuse", "corrupts whoever just spoke, and races to a second message", alone<reuse_keys>, 2},
          {"early-leader", "the same, with corrupt leaders whose proposals are ready at once",
           alone<lead_and_reuse_keys>},
          {"top-up", "completes quorums for ever fewer replicas", corrupting<top_up_epochs>, 8},
          {"false-tickets", "the same, with VDFs on tickets that it has made up", corrupting<make_up_tickets>},
          {"second-quorum",
           "leads, corrupts a quorum of each committee as it speaks, and races to commit a rival value",
           alone<reuse_all_votes>},
          {"second-commit", "the same for the commit committee alone, whose honest seats it keeps short of a quorum",
           alone<reuse_commits>},
          {"stale-lock", "locks a few replicas on one value, and then makes all prefer another",
           corrupting<leave_stale_locks>, 4},
      })};
}

Subject clock() { return with_clock(clock_protocol()); }
Subject agreement() { return with_agreement(agreement_protocol()); }
Subject sublinear_clock() { return with_clock(sublinear_clock_protocol()); }
Subject sublinear_agreement() { return with_agreement(sublinear_agreement_protocol()); }

}  // namespace touchstone::attacks::delay
