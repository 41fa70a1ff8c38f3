#pragma once

#include "impl/registry.hpp"
#include "spec/algorand/agreement/ba.hpp"
#include "spec/algorand/agreement/instance.hpp"
#include "spec/algorand/chain/instance.hpp"
#include "spec/algorand/chain/user.hpp"
#include "spec/algorand/observer/chain_observer.hpp"
#include "tests/broken_node.hpp"

namespace touchstone::algorand {

using testing::BrokenNode;
using testing::Defect;

// A protocol is built by a plain function, so the sabotage in hand is global.
struct Sabotage {
  Defect defect{};
  std::function<void(Quorums&)> quorums = [](Quorums&) {};
  std::function<void(Rules&)> rules = [](Rules&) {};
  std::optional<double> claimed_honest_share{};
};
inline const Sabotage* sabotage = nullptr;

struct BrokenAgreement final : AgreementInstance {
  using AgreementInstance::AgreementInstance;
  [[nodiscard]] Node make_node(NodeId /*node*/) const override {
    Quorums wrong = quorums();
    sabotage->quorums(wrong);
    if (kind() == AgreementKind::bba) return Node::of(BrokenNode(Node::of(Bba(wrong)), sabotage->defect));
    return Node::of(
        BrokenNode(kind() == AgreementKind::gc ? Node::of(Gc(wrong)) : Node::of(Ba(wrong)), sabotage->defect));
  }
};

struct BrokenChain final : ChainInstance {
  using ChainInstance::ChainInstance;
  [[nodiscard]] Node make_node(NodeId /*node*/) const override {
    auto wrong = std::make_shared<Rules>(*rules());
    sabotage->rules(*wrong);
    return Node::of(BrokenNode(Node::of(User(wrong, genesis_status(*wrong))), sabotage->defect));
  }
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override {
    const auto share = sabotage->claimed_honest_share;
    return share ? std::make_unique<chain::ChainObserver>(rules(), *share, assumptions().corruptible, oracle)
                 : ChainInstance::make_observer(oracle);
  }
};

template <class Broken, auto Kind>
std::unique_ptr<Instance> instantiate(const Settings& settings) {
  return std::make_unique<Broken>(Kind, settings);
}

// Its nodes suffer whatever `sabotage` points to.
inline Subject broken_subject(std::string_view id) {
  Subject subject = find_subject(id);
  subject.protocol.instantiate =
      std::map<std::string_view, decltype(Protocol::instantiate)>{
          {"bba", instantiate<BrokenAgreement, AgreementKind::bba>},
          {"gc", instantiate<BrokenAgreement, AgreementKind::gc>},
          {"ba", instantiate<BrokenAgreement, AgreementKind::ba>},
          {"algorand1", instantiate<BrokenChain, Embodiment::first>},
          {"algorand2", instantiate<BrokenChain, Embodiment::second>}}
          .at(id);
  return subject;
}

}  // namespace touchstone::algorand
