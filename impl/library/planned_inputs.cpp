#include "impl/library/planned_inputs.hpp"

#include <map>

namespace touchstone::library {
namespace {

using InputPlan = std::multimap<Time, std::pair<NodeId, Message>>;

class Planner final : public Environment {
 public:
  Planner(const Protocol& protocol, const Instance& instance, Choices& choices, InputPlan& plan)
      : kinds_(protocol.input_kinds()), instance_(instance), choices_(choices), plan_(plan) {}

  [[nodiscard]] const Instance& instance() const override { return instance_; }

  std::uint64_t below(std::uint64_t bound) override {
    if (bound == 0) throw InputError("no number is below 0; give a bound of 1 or more");
    return choices_.below(bound);
  }

  void give(NodeId node, Message input, Time when) override {
    const std::size_t nodes = instance_.assumptions().stakes.size();
    if (node.value >= nodes) throw InputError("there is no node ", node, "; the nodes are 0 to ", nodes - 1);
    if (when < Time{0}) throw InputError("time ", when, " is before the start, which is time 0");
    if (std::ranges::count(kinds_, input.kind(), &Message::kind) == 0)
      throw InputError("the kind ", quote(input.kind()), " is not among `input_kinds`, so no trace could hold it");
    plan_.emplace(when, std::pair(node, std::move(input)));
  }

 private:
  std::vector<Message> kinds_;
  const Instance& instance_;
  Choices& choices_;
  InputPlan& plan_;
};

class PlannedInputs final : public Strategy {
 public:
  explicit PlannedInputs(const UserProtocol& user) : user_(user) {}

  void act(Powers& powers, Choices& choices) override {
    if (!powers.started() && user_.choose_inputs != nullptr) {
      Planner planner(user_.protocol, powers.instance(), choices, plan_);
      at_place("choose_inputs", [&] { user_.choose_inputs(planner); });
    }
    for (; !plan_.empty() && plan_.begin()->first <= powers.now(); plan_.erase(plan_.begin())) {
      const auto& [node, input] = plan_.begin()->second;
      if (powers.can_give(node, input)) powers.give(node, input);
    }
    if (!plan_.empty()) powers.set_alarm(plan_.begin()->first);
  }

 private:
  const UserProtocol& user_;
  InputPlan plan_;
};

}  // namespace

std::unique_ptr<Strategy> planned_inputs(const UserProtocol& user) { return std::make_unique<PlannedInputs>(user); }

}  // namespace touchstone::library
