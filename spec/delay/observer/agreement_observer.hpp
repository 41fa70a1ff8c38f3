#pragma once

#include "spec/delay/observer/clock_observer.hpp"

namespace touchstone::delay {

// Judges Figures 4 and 6, and the clock within them.
class AgreementObserver final : public ClockObserver {
 public:
  AgreementObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, const Assumptions& model);

  void on_input(Time now, NodeId node, const Message& input) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_corruption(Time now, NodeId node) override;
  Findings judge() override;

 private:
  template <Milestone Which>
  using Witnessed = std::pair<NodeId, Reached<Which>>;

  void check_validity();

  std::vector<Value> inputs_;
  std::map<Round, Witnessed<Milestone::certified>> certificates_;
  std::vector<Witnessed<Milestone::committed>> commits_;
  NodeSet committed_;
};

}  // namespace touchstone::delay
