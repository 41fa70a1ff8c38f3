#pragma once

#include "spec/algorand/agreement/observer.hpp"
#include "spec/model/protocol.hpp"

namespace touchstone::algorand {

// BBA*, GC or BA* among n players of whom at most t are malicious (3.1).
class AgreementInstance : public Instance {
 public:
  AgreementInstance(AgreementKind kind, const Settings& settings);

  [[nodiscard]] const Assumptions& assumptions() const override { return assumptions_; }
  [[nodiscard]] Propagation propagation(const Message& /*message*/) const override { return {one_step}; }
  [[nodiscard]] Node make_node(NodeId node) const override;
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override;
  [[nodiscard]] Workload workload() const override;
  [[nodiscard]] std::vector<std::string> warnings() const override;

  [[nodiscard]] AgreementKind kind() const { return kind_; }
  [[nodiscard]] Quorums quorums() const { return quorums_; }

 private:
  AgreementKind kind_;
  std::int64_t n_;
  std::int64_t t_;
  Quorums quorums_;
  Assumptions assumptions_;
};

}  // namespace touchstone::algorand
