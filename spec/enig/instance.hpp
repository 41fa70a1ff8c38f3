#pragma once

#include "spec/enig/observer/history.hpp"
#include "spec/sleepy/instance.hpp"

namespace touchstone::enig {

// Who grows the tree under a finality layer.
enum class Grower : std::uint8_t { adversary, sleepy, attack_alone };

class EnigInstance : public Instance, public sleepy::RunsSleepy {
 public:
  EnigInstance(Part part, const Settings& settings);

  [[nodiscard]] const Assumptions& assumptions() const override { return assumptions_; }
  [[nodiscard]] Propagation propagation(const Message& message) const override;
  [[nodiscard]] Node make_node(NodeId /*node*/) const override { return node_with(truth_.rules); }
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override;
  [[nodiscard]] Workload workload() const override;
  [[nodiscard]] std::vector<std::string> warnings() const override;
  [[nodiscard]] Message signed_again(const Message& message, Keys& keys) const override;
  [[nodiscard]] std::optional<Digest> address(const Message& message) const override;
  // Only if Sleepy grows the tree.
  [[nodiscard]] const sleepy::Rules& sleepy_rules() const override { return *truth_.sleepy; }
  [[nodiscard]] std::optional<Digest> finalized(const Message& output) const override;

  [[nodiscard]] const Truth& truth() const { return truth_; }
  [[nodiscard]] const Rules& rules() const { return *truth_.rules; }
  [[nodiscard]] Grower grower() const { return grower_; }
  [[nodiscard]] Node node_with(const std::shared_ptr<const Rules>& rules) const;

 private:
  Truth truth_;
  Grower grower_;
  Assumptions assumptions_;
};

}  // namespace touchstone::enig
