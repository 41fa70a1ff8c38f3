#include "spec/algorand/agreement/instance.hpp"

#include "spec/algorand/agreement/ba.hpp"
#include "spec/algorand/thresholds.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::algorand {

AgreementInstance::AgreementInstance(AgreementKind kind, const Settings& settings)
    : kind_(kind),
      n_(settings["n"]),
      t_(settings["t"]),
      quorums_{quorum(settings.variant, n_, t_), weak_quorum(t_)},
      assumptions_{.stakes = std::vector(static_cast<std::size_t>(n_), Stake{1}),
                   .corruptible = {static_cast<std::uint64_t>(t_)},
                   .least_delay = one_step} {
  if (t_ >= n_) throw InputError("t = ", t_, " leaves no honest player among n = ", n_, "; t must be below n");
}

Node AgreementInstance::make_node(NodeId /*node*/) const {
  if (kind_ == AgreementKind::bba) return Node::of(Bba(quorums_));
  return kind_ == AgreementKind::gc ? Node::of(Gc(quorums_)) : Node::of(Ba(quorums_));
}

std::unique_ptr<Observer> AgreementInstance::make_observer(Oracle& oracle) const {
  return std::make_unique<AgreementObserver>(kind_, assumptions_.stakes.size(), quorums_.strong, oracle);
}

Workload AgreementInstance::workload() const {
  const auto players = static_cast<double>(n_);
  if (kind_ == AgreementKind::gc) return {.deliveries = 3 * players * players};
  return {.deliveries = 6 * players * players, .tickets = players};
}

std::vector<std::string> AgreementInstance::warnings() const {
  if (tolerates(n_, t_)) return {};
  return {text("n = ", n_, " and t = ", t_, " break the assumption n >= 3t + 1 (Algorand, Theorems 3.1 to 3.3)")};
}

}  // namespace touchstone::algorand
