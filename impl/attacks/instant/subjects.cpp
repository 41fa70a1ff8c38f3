#include "impl/attacks/instant/subjects.hpp"

#include "impl/attacks/generic/adversaries.hpp"
#include "impl/attacks/generic/corruption.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/generic/sleep.hpp"
#include "impl/attacks/generic/transactions.hpp"
#include "impl/attacks/instant/rusher.hpp"
#include "spec/instant/protocols.hpp"

namespace touchstone::attacks::instant {
namespace {

// Half of the stake, or any number of nodes, starts with 1, and the others with 0.
class InitialValues final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (powers.started() || choices.chance(1, 8)) return;
    const NodeSet ones =
        choices.chance(1, 2) ? honest_group(0.5, powers, choices) : random_subset(powers.honest(), choices);
    ones.for_each([&](NodeId node) { powers.give(node, Value{1}); });
  }
};

std::unique_ptr<Strategy> initial_values(const Instance& /*instance*/) { return std::make_unique<InitialValues>(); }

Subject subject(Protocol protocol, decltype(Subject::environment) environment = initial_values) {
  return {std::move(protocol), environment,
          with_generic_adversaries({
              {"steer", "equivocates inside the graded broadcast, so that only some see a majority",
               corrupting<any_sleep, steering>, 6},
              {"two-views", "gives different honest nodes different committees", corrupting<two_views>, 3},
              {"ambush", "puts to sleep those whose tickets it has seen to be good", corrupting<ambush>},
              {"whisper", "equivocates to sleepers alone, who cannot echo it", corrupting<whisper>, 2},
              {"backdate",
               "lets participation rise at the end, and has the sleepers that it can then corrupt tell another sleeper "
               "a different past",
               alone<backdating>},
          })};
}

}  // namespace

Subject committee() { return subject(committee_protocol()); }
Subject gradecast() { return subject(gradecast_protocol()); }
Subject bba() { return subject(bba_protocol()); }
Subject gc() { return subject(gc_protocol()); }
Subject instant() { return subject(instant_protocol(), transactions); }

}  // namespace touchstone::attacks::instant
