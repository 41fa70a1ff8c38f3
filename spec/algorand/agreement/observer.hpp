#pragma once

#include "spec/algorand/agreement/messages.hpp"
#include "spec/model/node_set.hpp"
#include "spec/model/observer.hpp"
#include "spec/model/shown_tickets.hpp"

namespace touchstone::algorand {

enum class AgreementKind : std::uint8_t { bba, gc, ba };

// Judges BBA*, GC and BA*. Their guarantees cover the players that are never corrupted.
class AgreementObserver final : public Observer {
 public:
  AgreementObserver(AgreementKind kind, std::size_t players, std::int64_t quorum, Oracle& oracle);

  void on_input(Time now, NodeId node, const Message& input) override;
  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_corruption(Time now, NodeId node) override;
  void on_injection(Time now, NodeId node, const Message& message) override;
  [[nodiscard]] Time horizon() const override;
  Findings judge() override;

 private:
  struct Player {
    Value initial;  // A bit counts as the value 0 or 1.
    std::optional<Graded> graded;
    bool decided = false;
    std::optional<Value> decision;
    Step halted_after;
    std::vector<Bit> bits;  // From step 1 on.
    std::optional<Message> last_injected;
    Time injected_at;
  };

  [[nodiscard]] std::optional<Value> common_input() const;
  [[nodiscard]] bool disagreed_in(Step step) const;
  void check_agreement(const Invariant& invariant);
  void check_consistency(const Invariant& invariant);
  void check_termination();
  void check_grades();
  void try_first_coin();
  void check_coin(Step step);

  AgreementKind kind_;
  std::int64_t quorum_;
  Oracle& oracle_;
  std::vector<Player> players_;
  NodeSet honest_;
  bool started_ = false;
  // For each step of BBA*: which bits were held by players honest at the time, halted ones included.
  std::vector<PerBit<bool>> held_bits_;
  PerBit<bool> final_bits_;
  ShownTickets<Step> coins_;
  Findings findings_;
};

}  // namespace touchstone::algorand
