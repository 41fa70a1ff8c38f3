#pragma once

#include "spec/model/protocol.hpp"
#include "spec/sleepy/rules.hpp"

namespace touchstone::sleepy {

// That a node can choose among.
inline constexpr std::int64_t all_keys = std::int64_t{1} << 32U;

// A depth at which few runs lose consistency to an adversary with this share of the awake stake.
std::int64_t fit_depth(Share corrupt);

// The most nodes that the adversary can afford.
std::uint64_t most_corrupt_nodes(const Assumptions& model);

// D_p of each node, for `rate` leaders in a step.
std::vector<std::uint64_t> difficulties(Share rate, const std::vector<Stake>& stakes);

// An instance in which Sleepy's nodes run, alone or under a finality layer.
class RunsSleepy {
 public:
  virtual ~RunsSleepy() = default;
  [[nodiscard]] virtual const Rules& sleepy_rules() const = 0;
  // If the output makes a block final: the start of its hash, padded with zeros.
  [[nodiscard]] virtual std::optional<Digest> finalized(const Message& /*output*/) const { return std::nullopt; }
};

class SleepyInstance : public Instance, public RunsSleepy {
 public:
  SleepyInstance(Election election, const Settings& settings);

  [[nodiscard]] const Assumptions& assumptions() const override { return assumptions_; }
  [[nodiscard]] Propagation propagation(const Message& message) const override;
  [[nodiscard]] Node make_node(NodeId node) const override;
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override;
  [[nodiscard]] Workload workload() const override;
  [[nodiscard]] std::vector<std::string> warnings() const override;
  [[nodiscard]] Message signed_again(const Message& message, Keys& keys) const override;
  [[nodiscard]] std::optional<Digest> address(const Message& message) const override;

  [[nodiscard]] const std::shared_ptr<const Rules>& rules() const { return rules_; }
  [[nodiscard]] const Rules& sleepy_rules() const override { return *rules_; }

 private:
  Assumptions assumptions_;
  Share corrupt_;
  std::shared_ptr<const Rules> rules_;
};

}  // namespace touchstone::sleepy
