// What a corrupt leader can do.

#include "impl/attacks/algorand/cartel.hpp"
#include "impl/attacks/algorand/chain_attacks.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::attacks::algorand {
namespace {

// 4.1 and 5.9. Each corrupt credential below the least honest one offers another seed, and so do the empty block
// and withholding them all. It takes the seed that gives it the least credential in the round that this seed decides.
class Grinding final : public Cartel {
 private:
  void on_round(Battle& battle) override {
    const std::vector<Bid> ahead = winning_bids(battle);
    std::optional<Digest> best;
    if (!ahead.empty() && !battle.honest_proposals.empty())
      best = prospect(battle, battle.honest_proposals.front().first.next_seed);
    const Bid* chosen = nullptr;
    const auto improves = [&](const Digest& seed) {
      const Digest credential = prospect(battle, seed);
      if (best && *best <= credential) return false;
      best = credential;
      return true;
    };
    for (const Bid& bid : ahead) chosen = improves(bid.candidate.next_seed) ? &bid : chosen;
    if (!ahead.empty() && improves(battle.basis->parent.empty_child().seed)) {
      reveal(ahead.front(), powers().honest(), powers().now());  // A leader without a block.
    } else if (chosen != nullptr) {
      prepare_block(battle, *chosen, {});
      show_block(battle, powers().honest(), powers().now());
    }
  }

  Digest prospect(const Battle& battle, const Digest& seed) {
    const Lottery later{battle.basis->round().next() + rules().notice, seed, battle.basis->lottery.weights};
    return least_credential(later, proposal_step);
  }
};

// Proposes a block that breaks one rule of 2.3, or just keeps to it, and has all corrupt users vote for it.
class Fraud final : public Cartel {
 private:
  void on_round(Battle& battle) override {
    const std::vector<Bid> all = bids(battle);
    const SharedStatus status = status_after(battle.basis->parent.hash);
    if (all.empty() || !status) return;
    std::vector<Payment> payset = doubtful_payset(all.front().candidate.leader, battle.basis->round(), *status);
    std::ranges::sort(payset, {}, &Payment::order);
    prepare_block(battle, all.front(), std::move(payset));
    show_block(battle, powers().honest(), powers().now());
    for (const Step step : {first_grading_step, second_grading_step, first_binary_step}) {
      const auto bit = step == first_binary_step ? std::optional(Bit::zero) : std::nullopt;
      show_votes(battle, step, {bit, battle.own_block}, powers().honest());
    }
  }

  std::vector<Payment> doubtful_payset(NodeId thief, Round round, const Status& status) {
    const auto pay = [&](NodeId payer, Stake amount, Round first_round) {
      const PaymentOrder order{payer, thief, amount, first_round, next_note_++};
      return Payment{order, powers().keys(thief).sign(encode(order))};
    };
    const Stake balance = status.balances[thief.value];
    const Stake little{balance.value / 4};
    switch (choices().below(9)) {
      case 0:
        return {pay(thief, balance, round)};
      case 1:
        return {pay(thief, balance.next(), round)};
      case 2:
        return {pay(thief, balance, round), pay(thief, Stake{1}, round)};
      case 3:
        return {pay(thief, little, round.next())};
      case 4:
        return {pay(thief, little, round - std::min(round, rules().validity.next()))};
      case 5:
        return {pay(choices().pick(powers().honest().members()), Stake{1}, round)};
      case 6:
        return std::vector(2, pay(thief, little, round));
      case 7: {
        const PaymentOrder order{thief, NodeId{static_cast<std::uint32_t>(status.balances.size())}, little, round};
        return {Payment{order, powers().keys(thief).sign(encode(order))}};
      }
      default:
        return spent_payment(status);
    }
  }

  [[nodiscard]] std::vector<Payment> spent_payment(const Status& status) const {
    for (PostId id = powers().posts(); id-- > 0;) {
      const auto* payment = powers().post(id).message.as<Payment>();
      if (payment != nullptr && status.spent.contains(payment->order)) return {*payment};
    }
    return {};
  }

  std::uint32_t next_note_ = 0;
};

// Gives its block to all honest users but one, at their deadline, so that the last must get it by gossip. With a
// second, lesser credential in hand, it reveals that one first, after the leader is chosen (fault 15).
class Withholding final : public Cartel {
 private:
  void on_start() override { victim_ = choices().pick(powers().honest().members()); }

  void on_round(Battle& battle) override {
    const std::vector<Bid> all = bids(battle);
    if (all.empty()) return;
    const bool has_spare =
        all.size() > 1 && rules().embodiment == Embodiment::second &&
        (battle.honest_proposals.empty() || all[1].candidate.priority < battle.honest_proposals.front().first.priority);
    const Bid& bid = all[has_spare ? 1 : 0];
    reveal(bid, powers().honest(), powers().now());
    prepare_block(battle, bid, {});
    if (has_spare)
      reveal(all.front(), powers().honest(), powers().now() + rules().deadline(first_grading_step).previous());
  }

  void on_deadline(Battle& battle, Step step, const NodeSet& users) override {
    if (step != first_grading_step || !battle.own_block) return;
    show_block(battle, users - NodeSet{victim_}, powers().now());
    for (const Step voted : {first_grading_step, second_grading_step})
      show_votes(battle, voted, {std::nullopt, battle.own_block}, users);
    show_votes(battle, first_binary_step, {Bit::zero, battle.own_block}, users);
  }

  NodeId victim_;
};

// Sends one user another block first, so that the block that gets certified is its leader's second there (fault 30).
class SecondBlock final : public Cartel {
 private:
  void on_round(Battle& battle) override {
    const std::vector<Bid> ahead = winning_bids(battle);
    if (ahead.empty()) return;
    const NodeId leader = ahead.front().candidate.leader;
    const NodeId victim = choices().pick(powers().honest().members());
    reveal(ahead.front(), powers().honest(), powers().now());
    prepare_block(battle, ahead.front(), {signed_payment({leader, leader, Stake{0}, battle.basis->round()})});
    show_block(battle, {victim}, powers().now());
    prepare_block(battle, ahead.front(), {});
    show_block(battle, powers().honest(), powers().now());
    show_votes(battle, first_grading_step, {std::nullopt, battle.own_block}, powers().honest());
  }
};

}  // namespace

std::unique_ptr<Strategy> grind_seeds() { return std::make_unique<Grinding>(); }
std::unique_ptr<Strategy> propose_fraud() { return std::make_unique<Fraud>(); }
std::unique_ptr<Strategy> send_second_blocks() { return std::make_unique<SecondBlock>(); }
std::unique_ptr<Strategy> withhold_blocks() { return std::make_unique<Withholding>(); }

}  // namespace touchstone::attacks::algorand
