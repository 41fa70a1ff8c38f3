#pragma once

#include <tuple>

#include "spec/algorand/chain/outputs.hpp"
#include "spec/algorand/observer/history.hpp"
#include "spec/model/observer.hpp"
#include "spec/model/shown_tickets.hpp"

namespace touchstone::algorand::chain {

// Keeps the history of a run, and judges on the spot what needs no hindsight.
class ChainObserver final : public Observer {
 public:
  ChainObserver(std::shared_ptr<const Rules> rules, double honest_share, Stake corruptible, Oracle& oracle);

  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_delivery(Time now, NodeId node, const Message& message) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_erasure(NodeId node, KeySlot slot) override;
  void on_sleep(Time now, NodeId node, Time until) override;
  void on_corruption(Time now, NodeId node) override;
  void on_injection(Time now, NodeId node, const Message& message) override;
  void on_partition(Time now, Time until) override;
  [[nodiscard]] Time horizon() const override;
  Findings judge() override;

 private:
  struct Conduct {
    std::optional<KeySlot> last_erased;
    std::vector<Shared<Payment>> payments;
    bool has_voted = false;          // In the round that it is in.
    const BlockLog* best = nullptr;  // The block that fork choice obliges it to follow.
  };

  void saw_vote(NodeId node, const Vote& vote);
  void saw_proposal(Time now, NodeId node, const Shared<Proposal>& proposal);
  void saw_certified(Time now, NodeId node, const Certified& certified);
  void saw_applied(Time now, NodeId node, const Applied& applied);
  void saw_began(NodeId node, const Began& began);
  void saw_waiting(Time now, NodeId node, const Waiting& waiting);

  BlockLog& log_block(Time now, const Header& header, BlockLog* parent);
  void check_certificate(NodeId node, BlockLog& block, const Certified& certified);
  // What keeps a speaker from being worth corrupting, before its step and after.
  void require_replaceable(NodeId node, KeySlot slot, const Ticket& credential);
  void require_best_followed(NodeId node);
  // For what rests on no premise. Only the first breach of each invariant is kept.
  void breach(const Invariant& invariant, Round round, const std::string& what);

  History history_;
  const Rules& rules_;
  std::vector<Conduct> conduct_;
  std::map<Digest, Shared<Proposal>> proposals_;
  std::map<std::tuple<Round, Step, NodeId>, Choice> injected_choices_;
  ShownTickets<KeySlot> credentials_;
  Time last_activity_;
  Time last_waking_;
  Time stopped_at_ = never;
  Findings findings_;
};

}  // namespace touchstone::algorand::chain
