#pragma once

#include <map>

#include "spec/delay/ballot.hpp"
#include "spec/delay/invariants.hpp"
#include "spec/model/observer.hpp"
#include "spec/model/text.hpp"

namespace touchstone::delay {

// The base of the observers: who took which step, and whether the committees were as the lemmas assume.
class CommitteeObserver : public Observer {
 public:
  CommitteeObserver(std::shared_ptr<const Rules> rules, Oracle& oracle);

  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_loss(const Message& message, const NodeSet& nodes) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_corruption(Time now, NodeId node) override;

 protected:
  // One committee. Where it does not depend on the value, the key has the value 0.
  struct Committee {
    NodeSet takers;  // Who reached the step, with a seat or without.
    std::map<NodeId, Value> speakers;
    std::map<NodeId, std::int64_t> losses;  // For each replica, the seats of which all copies were lost.
  };

  enum class Needs : std::uint8_t { safety, liveness };
  // The premise is judged at the end, when it is known who was corrupted.
  void breach(const Invariant& invariant, Needs needs, std::string explanation);
  Findings conclude();
  void require_quorum(NodeId node, const Claim& claim);
  // Books the losses of the last message sent.
  void settle_losses();

  [[nodiscard]] std::int64_t seats_of(NodeId node, const Claim& claim) const;
  // The least probability that an epoch has an honest leader, and no other proposal.
  [[nodiscard]] double quiet_rate() const;

  const std::shared_ptr<const Rules> rules_;
  Oracle& oracle_;
  NodeSet honest_;
  std::map<Claim, Committee> committees_;
  Findings findings_;
  bool drops_are_random_ = false;

 private:
  [[nodiscard]] std::optional<std::string> flaw_in(const Claim& claim, const Committee& committee, Needs needs) const;

  std::vector<Needs> needs_;  // For each breach.
  std::optional<Claim> last_backed_;
  // The copies of a message follow one another.
  Examined last_sent_{};
  NodeSet missed_earlier_copies_;
  NodeSet missed_last_copy_;
};

}  // namespace touchstone::delay
