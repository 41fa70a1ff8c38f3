#include "impl/attacks/algorand/chain_attacks.hpp"
#include "spec/algorand/chain/instance.hpp"
#include "spec/algorand/chain/outputs.hpp"

namespace touchstone::attacks::algorand {
namespace {

using namespace touchstone::algorand;

// The honest users' business: a few payments a round, some to newcomers, some not valid yet, some conflicting.
// Large sums go from a user to itself, so that they test the ledger without using up the adversary's budget.
class Payments final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    for (const auto& [user, output] : powers.fresh_outputs()) {
      const auto* began = output.as<Began>();
      if (began == nullptr || !began->basis || began->round < next_round_) continue;
      next_round_ = began->round.next();
      pay_in(*began->basis, powers, choices);
    }
  }

 private:
  void pay_in(const RoundBasis& basis, Powers& powers, Choices& choices) {
    const std::vector<Stake>& genesis = basis.rules->genesis;
    const std::vector<NodeId> payers = (powers.honest() - powers.asleep()).members();
    const NodeId last{static_cast<std::uint32_t>(genesis.size() - 1)};
    for (std::uint64_t count = payers.empty() ? 0 : 1 + choices.below(3); count > 0; --count) {
      const NodeId payer = choices.pick(payers);
      const Stake balance = basis.lottery.weights->balances[payer.value];
      const Round first_round = basis.round() + Round{static_cast<std::uint32_t>(choices.among({1, 1, 0, 2}))};
      const auto order = [&](NodeId payee, Stake amount) {
        const Message input = PaymentOrder{payer, payee, amount, first_round, next_note_++};
        if (powers.can_give(payer, input)) powers.give(payer, input);
      };
      if (choices.chance(1, 4)) {
        order(payer, balance);
        order(payer, Stake{balance.value / 2 + 1});
      } else {
        const NodeId payee =
            choices.chance(1, 4) ? NodeId{0} : last - NodeId{last.value > 0 && choices.chance(1, 4) ? 1U : 0U};
        order(payee, Stake{balance.value / 50});
      }
    }
  }

  Round next_round_;
  std::uint32_t next_note_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> payments() { return std::make_unique<Payments>(); }

}  // namespace touchstone::attacks::algorand
