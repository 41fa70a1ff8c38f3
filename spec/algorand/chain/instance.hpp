#pragma once

#include "spec/algorand/chain/ledger.hpp"
#include "spec/model/protocol.hpp"

namespace touchstone::algorand {

std::vector<Setting> chain_settings(Embodiment embodiment);

// Algorand'1 or Algorand'2 on a gossip network (2.6, 2.7).
class ChainInstance : public Instance {
 public:
  ChainInstance(Embodiment embodiment, const Settings& settings);

  [[nodiscard]] const Assumptions& assumptions() const override { return assumptions_; }
  [[nodiscard]] Propagation propagation(const Message& message) const override;
  [[nodiscard]] Node make_node(NodeId node) const override;
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override;
  [[nodiscard]] Workload workload() const override;
  [[nodiscard]] std::vector<std::string> warnings() const override;
  [[nodiscard]] Message signed_again(const Message& message, Keys& keys) const override;
  [[nodiscard]] std::optional<Transfer> transfer(NodeId node, const Message& input) const override;

  [[nodiscard]] const std::shared_ptr<const Rules>& rules() const { return rules_; }

 private:
  [[nodiscard]] double honest_share() const;

  std::shared_ptr<const Rules> rules_;
  SharedStatus genesis_;
  Share corrupt_;
  Share offline_;
  Time block_relay_;
  Assumptions assumptions_;
};

}  // namespace touchstone::algorand
