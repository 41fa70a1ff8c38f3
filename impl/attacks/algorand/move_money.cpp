#include "impl/attacks/algorand/cartel.hpp"
#include "impl/attacks/algorand/chain_attacks.hpp"

namespace touchstone::attacks::algorand {
namespace {

// 4.2 and Lemma 5.6. Keys that own nothing are free to the adversary, and each is one more try. When it leads a round,
// it works out the seed that will go with that block's balances, supposing that it also leads the k rounds in between.
// Its block pays all of its money to the key that this seed gives the least credential.
class MoveMoney final : public Cartel {
 private:
  // What a block leaves for later lotteries.
  struct Link {
    Header header;
    SharedStatus status;
  };
  struct Winner {
    NodeId key;
    Digest priority = Selection{}.priority();
  };

  void on_start() override {
    for (const NodeId user : powers().honest().members()) {
      if (powers().price(user) == Stake{0}) powers().corrupt(user);
    }
  }

  void on_round(Battle& battle) override {
    const Round round = battle.basis->round();
    const SharedStatus status = status_after(battle.basis->parent.hash);
    if (round.value != chain_.size() || !status) return;
    chain_.push_back({battle.basis->parent, status});
    const std::vector<Bid> ahead = winning_bids(battle);
    if (ahead.empty()) return;
    const Bid& bid = ahead.front();
    const Round target = round.next() + rules().look_back + rules().notice;
    std::vector<Payment> payset;
    if (target < rules().rounds) {
      const Digest seed = foreseen_seed(battle.basis->parent.child({}, bid.candidate));
      payset = pay_all_to(best_key(target, seed, *status), round, *status);
    }
    prepare_block(battle, bid, std::move(payset));
    show_block(battle, powers().honest(), powers().now());
  }

  Digest foreseen_seed(const Header& own_block) {
    const std::size_t known = chain_.size();
    const auto back = [&](Round distance) -> const Link& {
      return chain_[chain_.size() - 1 - std::min<std::size_t>(distance.value, chain_.size() - 1)];
    };
    chain_.push_back({own_block, nullptr});
    for (Round gone; gone < rules().look_back; ++gone) {
      const Header parent = chain_.back().header;
      const NodeId leader = least_among_own(
          {parent.height, back(rules().notice).header.seed, back(rules().notice + rules().look_back).status});
      const Digest seed = parent.seed_after(powers().keys(leader).draw(parent.seed_input()));
      chain_.push_back({parent.child({}, {leader, {}, seed}), nullptr});
    }
    const Digest seed = chain_.back().header.seed;
    chain_.resize(known);
    return seed;
  }

  NodeId least_among_own(const Lottery& lottery) {
    Winner best{powers().captives().front().id};
    for (const Captive& captive : powers().captives()) {
      const Digest priority =
          lottery.play(captive.id, proposal_step, powers().keys(captive.id), rules(), powers().verifier()).priority();
      if (priority < best.priority) best = {captive.id, priority};
    }
    return best.key;
  }

  // Each key is tried as if it held all of the adversary's money.
  NodeId best_key(Round round, const Digest& seed, const Status& status) {
    Stake fortune;
    for (const Captive& captive : powers().captives()) fortune += status.balances[captive.id.value];
    const Status supposed{std::vector(status.balances.size(), fortune), status.total, {}};
    return least_among_own({round, seed, std::make_shared<const Status>(supposed)});
  }

  std::vector<Payment> pay_all_to(NodeId key, Round round, const Status& status) {
    std::vector<Payment> payset;
    for (const Captive& captive : powers().captives()) {
      const Stake balance = status.balances[captive.id.value];
      if (captive.id != key && balance > Stake{0}) payset.push_back(signed_payment({captive.id, key, balance, round}));
    }
    std::ranges::sort(payset, {}, &Payment::order);
    return payset;
  }

  std::vector<Link> chain_;  // By height.
};

}  // namespace

std::unique_ptr<Strategy> move_money() { return std::make_unique<MoveMoney>(); }

}  // namespace touchstone::attacks::algorand
