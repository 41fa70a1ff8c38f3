#pragma once

#include "spec/algorand/chain/block_tree.hpp"
#include "spec/algorand/chain/first_steps.hpp"
#include "spec/algorand/chain/second_steps.hpp"

namespace touchstone::algorand {

// One user of Algorand'1 or Algorand'2: it files messages by round, turns certificates into a chain, and runs the
// steps of the round after the block that it follows.
class User {
 public:
  User(std::shared_ptr<const Rules> rules, SharedStatus genesis);
  void step(const Event& event, Context& context);

 private:
  // A message whose parent is not known yet. It is dropped once its round has ceased to matter.
  struct Early {
    Round round;
    Digest parent;
    Message message;
  };

  void pay(const PaymentOrder& order, Context& context);
  void receive(const Message& message, Context& context);
  void receive_payment(const Shared<Payment>& payment, Context& context);
  void file(Round round, const Digest& parent, const Message& message, Context& context);

  void catch_up(Context& context);
  bool take_certificates(Context& context);
  bool open_records(Context& context);
  void follow_best_chain(Context& context);
  [[nodiscard]] bool prefers(BlockTree::Index a, BlockTree::Index b);
  void change_branch(BlockTree::Index tip, Context& context);
  void begin_round(BlockTree::Index tip, Context& context);
  void propose(const RoundBasis& basis, Context& context);
  void rest_if_idle(Context& context);

  RoundRecord* record_after(const Digest& parent);
  // Runs `action(steps, duty)` if a round is under way.
  template <class Action>
  void on_duty(Context& context, const Action& action);
  [[nodiscard]] Round round() const { return tree_[tip_].header.height; }
  [[nodiscard]] bool still_matters(Round round) const { return round + rules_->fork_depth >= this->round(); }

  std::shared_ptr<const Rules> rules_;
  BlockTree tree_;
  BlockTree::Index tip_ = 0;
  std::vector<BlockTree::Index> unopened_{0};  // Blocks after which no record is kept yet.
  std::vector<RoundRecord> records_;
  std::vector<Early> early_;
  std::vector<Shared<Payment>> pool_;
  bool has_news_ = true;  // The tree may be able to grow.

  std::variant<FirstSteps, SecondSteps> steps_;
  std::uint32_t attempt_ = 0;
  bool has_acted_ = false;
  bool resting_ = false;
};

}  // namespace touchstone::algorand
