#pragma once

#include "impl/attacks/generic/specialist.hpp"
#include "spec/algorand/chain/outputs.hpp"

namespace touchstone::attacks::algorand {

using namespace touchstone::algorand;

// A potential leader among the corrupt users.
struct Bid {
  Candidate candidate;
  Credential credential;
};

// What the adversary knows of one round on one branch.
struct Battle {
  std::shared_ptr<const RoundBasis> basis;
  std::vector<std::pair<Candidate, PostId>> honest_proposals;  // Least credential first.
  std::optional<BlockRef> own_block;
  std::optional<PostId> own_proposal;
  bool is_certified = false;

  struct Volley {
    Step step;
    Choice choice;
    std::vector<PostId> posts;
  };
  std::vector<Volley> volleys;  // The corrupt votes cast so far.
};

// The base of the adversaries that know Algorand'1 and Algorand'2: it follows the rounds, and acts for all corrupt
// users at once. It learns only what follows from the messages that it has seen.
class Cartel : public Specialist {
 protected:
  virtual void on_start() {}
  // The first honest user has begun this round. The proposals made at that tick are already known.
  virtual void on_round(Battle& /*battle*/) {}
  virtual void on_vote(Battle& /*battle*/, const Vote& /*vote*/) {}
  // The first honest user has a certificate of this round.
  virtual void on_certified(Battle& /*battle*/) {}
  // These users finish `step` at this tick, and will count whatever is delivered now.
  virtual void on_deadline(Battle& /*battle*/, Step /*step*/, const NodeSet& /*users*/) {}

  [[nodiscard]] const Rules& rules() const;
  // The share of honest stake that, together with the corrupt stake, most likely makes a quorum.
  [[nodiscard]] double tipping_share() const;
  // The balances after a block, once some honest user has them.
  [[nodiscard]] SharedStatus status_after(const Digest& block) const;

  // Least credential first.
  std::vector<Bid> bids(const Battle& battle);
  // Those of them that beat every honest proposal so far.
  std::vector<Bid> winning_bids(const Battle& battle);
  // Among the corrupt users.
  Digest least_credential(const Lottery& lottery, Step step);
  void reveal(const Bid& bid, const NodeSet& to, Time arrival);
  // Makes the battle's own block, if the key still exists, and sends it to nobody yet.
  void prepare_block(Battle& battle, const Bid& bid, std::vector<Payment> payset);
  void show_block(const Battle& battle, const NodeSet& to, Time arrival);
  // Delivers a vote of every corrupt verifier of the step, at once or after a delay.
  void show_votes(Battle& battle, Step step, const Choice& choice, const NodeSet& to, Time delay = {});
  // A corrupt user's payment.
  Payment signed_payment(const PaymentOrder& order);

 private:
  void take_turn(Powers& powers) final;

  struct Deadline {
    NodeId user;
    Battle* battle;
    Step step;
  };
  struct Position {
    Battle* battle = nullptr;
    Step step;
  };

  std::vector<Battle*> read_outputs();
  void read_posts();
  void meet_deadlines();

  std::map<Digest, Battle> battles_;  // By parent block.
  std::map<Digest, SharedStatus> statuses_;
  std::vector<Position> positions_;
  std::map<Time, std::vector<Deadline>> deadlines_;
};

}  // namespace touchstone::attacks::algorand
