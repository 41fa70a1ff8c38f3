#pragma once

#include "spec/instant/rules.hpp"
#include "spec/model/protocol.hpp"

namespace touchstone::instant {

// A committee size whose honest core falls short about once in 3,000.
std::int64_t fit_committee(Share corrupt);

// The model of 4.1: adaptive sleep and corruption, a known delay bound, and no gossip.
class InstantInstance : public Instance {
 public:
  InstantInstance(Algorithm algorithm, const Settings& settings);

  [[nodiscard]] const Assumptions& assumptions() const override { return assumptions_; }
  [[nodiscard]] Propagation propagation(const Message& /*message*/) const override { return {rules_->delta}; }
  [[nodiscard]] Node make_node(NodeId node) const override;
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override;
  [[nodiscard]] Workload workload() const override;
  [[nodiscard]] std::vector<std::string> warnings() const override;
  [[nodiscard]] Message signed_again(const Message& message, Keys& keys) const override;

  [[nodiscard]] const std::shared_ptr<const Rules>& rules() const { return rules_; }

 private:
  Assumptions assumptions_;
  Share corrupt_;
  std::shared_ptr<const Rules> rules_;
};

}  // namespace touchstone::instant
