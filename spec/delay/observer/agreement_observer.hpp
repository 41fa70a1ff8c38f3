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

  using Commit = Reached<Milestone::committed>;

  void check_validity();
  void check_termination(const NodeSet& undecided);
  void try_epochs(const NodeSet& undecided);
  // The failed draws on which the guarantees rest.
  [[nodiscard]] std::optional<Excuse> broken_locks(const Commit& earlier, const Commit& later, Round last) const;
  [[nodiscard]] std::optional<Excuse> kept_from_agreeing() const;

  std::vector<Value> inputs_;
  std::map<Round, Witnessed<Milestone::certified>> certificates_;
  std::vector<Witnessed<Milestone::committed>> commits_;
  std::set<Round> split_epochs_;  // With a certificate for each bit.
  NodeSet committed_;
};

}  // namespace touchstone::delay
