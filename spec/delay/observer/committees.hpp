#pragma once

#include <set>

#include "spec/delay/ballot.hpp"
#include "spec/delay/observer/premises.hpp"
#include "spec/model/observer.hpp"
#include "spec/model/text.hpp"

namespace touchstone::delay {

// The base of the observers: who took which step, and the breaches that wait for the premises to be drawn.
class CommitteeObserver : public Observer {
 public:
  CommitteeObserver(std::shared_ptr<const Rules> rules, Oracle& oracle);

  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_loss(const Message& message, const NodeSet& nodes) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_corruption(Time now, NodeId node) override;

 protected:
  // Looks for a failed draw on which a guarantee rested. It is called at the end, when it is known who was corrupted.
  using Grounds = std::function<std::optional<Excuse>()>;
  void breach(const Invariant& invariant, std::string explanation, Grounds grounds = nullptr);
  void draw(const Claim& claim, double tries = 1);
  Findings conclude();

  Committee& committee_for(Claim claim);
  // The least probability that an epoch has an honest leader, and no other proposal.
  [[nodiscard]] double quiet_rate() const;
  // One trial of a claim, unless the committees are so small that nothing is left of it.
  void try_claim(const Invariant& claim, double least_probability, bool success);

  const std::shared_ptr<const Rules> rules_;
  Oracle& oracle_;
  NodeSet honest_;
  std::map<Claim, Committee> committees_;
  Findings findings_;
  Premises premises_;
  Time drops_until_;  // GST, where drops are random.

 private:
  struct Pending {
    const Invariant* invariant;
    std::string explanation;
    Grounds grounds;
  };

  [[nodiscard]] bool orders_entrants() const { return rules_->draws_committees() && rules_->task != Task::consensus; }
  Committee& take_step(Time now, NodeId node, const Claim& claim);
  void note_copy(const Examined& sent, bool is_first);
  // Books the losses of the last message sent.
  void settle_losses();
  std::int64_t most_seats(const Claim& claim);
  void require_quorum(NodeId node, const Claim& claim);

  std::vector<Pending> pending_;
  std::vector<NodeId> corrupt_;
  std::set<Claim> backed_;
  // The copies of a message follow one another.
  Examined last_sent_{};
  NodeSet missed_earlier_copies_;
  NodeSet missed_last_copy_;
};

}  // namespace touchstone::delay
