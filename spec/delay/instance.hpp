#pragma once

#include "spec/delay/rules.hpp"
#include "spec/model/protocol.hpp"

namespace touchstone::delay {

class DelayInstance : public Instance {
 public:
  DelayInstance(Task task, const Settings& settings);

  [[nodiscard]] const Assumptions& assumptions() const override { return assumptions_; }
  [[nodiscard]] Propagation propagation(const Message& message) const override;
  [[nodiscard]] Node make_node(NodeId /*node*/) const override { return node_with(rules_); }
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override;
  [[nodiscard]] Workload workload() const override;
  [[nodiscard]] std::vector<std::string> warnings() const override { return warnings_; }
  [[nodiscard]] Message signed_again(const Message& message, Keys& keys) const override;
  [[nodiscard]] std::optional<Digest> address(const Message& message) const override;
  [[nodiscard]] bool deserves_address(const Message& message, Verifier& verifier) const override;

  [[nodiscard]] const Rules& rules() const { return *rules_; }
  static Node node_with(const std::shared_ptr<const Rules>& rules);

 private:
  void read_acks(const Settings& settings, Rules& rules);
  void read_reading(const Settings& settings, Rules& rules);
  void read_halting(const Settings& settings, Rules& rules);
  void read_committees(const Settings& settings, Rules& rules);
  void read_paces(const Settings& settings, Rules& rules);
  void read_network(const Settings& settings, Rules& rules);

  Assumptions assumptions_;
  std::vector<std::string> warnings_;
  std::int64_t epochs_ = 0;
  std::shared_ptr<const Rules> rules_;
};

}  // namespace touchstone::delay
