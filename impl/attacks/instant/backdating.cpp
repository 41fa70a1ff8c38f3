#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/instant/rusher.hpp"
#include "spec/model/sleepy_model.hpp"

namespace touchstone::attacks::instant {
namespace {

// Why 4.1 assumes bootstrapping. Participation stays low until the last step, and then rises. Only then does it spend
// its budget, on sleepers, and they all sign another history of the round for a node that is still asleep. They can
// outweigh those who were awake at the time.
class Backdating final : public Rusher {
 private:
  [[nodiscard]] bool is_last_step() const { return round().next() == rules().rounds && step() == rules().steps(); }

  void before_step() override {
    if (powers().now() == Time{0}) lower_participation();
    if (is_last_step()) raise_participation();
  }

  void lower_participation() {
    NodeSet asleep;
    for (const NodeId node : in_random_order(powers().honest(), choices())) {
      if (powers().leaves_enough_alert(asleep | NodeSet{node})) asleep.insert(node);
    }
    powers().set_roster(powers().now(), asleep);
  }

  // Those that it means to corrupt must sleep on, since a waking node destroys its old keys.
  void raise_participation() {
    const NodeSet everyone = NodeSet::first(rules().stakes.size());
    for (const NodeId node : in_random_order(powers().honest() & powers().asleep(), choices())) {
      if (dupe_.empty()) {
        dupe_ = {node};
        continue;
      }
      const NodeSet alert = powers().honest() - dupe_ - victims_ - NodeSet{node};
      if (powers().stake_of(alert) >= alert_needed(powers().assumptions(), powers().stake_of(everyone - alert - dupe_)))
        victims_.insert(node);
    }
    powers().set_roster(powers().now(), dupe_ | victims_);
  }

  void after_honest() override {
    if (!is_last_step() || dupe_.empty()) return;
    victims_.for_each([&](NodeId node) {
      if (powers().can_corrupt(node)) powers().corrupt(node);
    });
    if (powers().captives().empty()) return;
    for (Step past{1}; past <= step(); ++past) retell(past);
  }

  void retell(Step past) {
    const auto [act, topic] = rules().purpose(past);
    if (act == Act::forward) {
      powers().send(powers().captives().front().id, Forward{round(), past, story_[past.previous()]}, dupe_,
                    powers().now());
      return;
    }
    Claims annex;
    if (act == Act::echo) annex = story_[past - Step{2}];
    if (act == Act::speech && topic == Topic::endorsement_set) annex = story_[past - Step{4}];
    for (const Statement& statement : statements(past, contrary_value(past), annex)) {
      send(statement, dupe_);
      story_[past].push_back(statement.claim);
    }
  }

  std::optional<Value> contrary_value(Step past) {
    const auto [act, topic] = rules().purpose(past);
    if (act == Act::echo) return std::nullopt;
    if (topic != Topic::bit) return Value{7};
    const Claims& honest = claims_of(past);
    return Value{!honest.empty() && honest.front()->content.value == Value{0} ? 1U : 0U};
  }

  NodeSet dupe_;  // One node, or none if nobody can sleep.
  NodeSet victims_;
  std::map<Step, Claims> story_;
};

}  // namespace

std::unique_ptr<Strategy> backdating() { return std::make_unique<Backdating>(); }

}  // namespace touchstone::attacks::instant
