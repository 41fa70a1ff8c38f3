#include "impl/attacks/algorand/cartel.hpp"
#include "impl/attacks/algorand/chain_attacks.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::algorand {
namespace {

// Keeps a round undecided. In each step it steers just enough honest stake to one choice that its own votes can
// complete a quorum, and then shows those votes to chosen users at their very deadline, too late for gossip.
//
// With `peeks`, it also uses that honest clocks differ: the early verifiers' credentials most likely hold the next
// coin, so it steers the late ones to the other bit (fault 17). If that takes Algorand'1 to step m + 3, it forks the
// round. Without, it now and then steers the wrong way on purpose, which lets it hide a certificate and spring it
// later.
class AtThresholds final : public Cartel {
 public:
  explicit AtThresholds(bool peeks) : peeks_(peeks) {}

 private:
  // For one step. In steps 2 and 3, the bit 0 stands for the corrupt leader's block.
  struct Plan {
    Bit most = Bit::zero;
    double wanted = 0;  // The share for that bit.
    PerBit<double> share;
    std::optional<Digest> least_credential;
  };
  struct Hidden {
    Battle* battle;
    Step step;
    Choice choice;
  };

  void on_start() override {
    tipping_share_ = tipping_share();
    tries_other_shares_ = !peeks_ && choices().chance(1, 3);
    last_step_ = peeks_ ? rules().last_step : Step{static_cast<std::uint32_t>(6 + choices().below(12))};
  }

  void on_round(Battle& battle) override {
    const std::vector<Bid> all = bids(battle);
    if (all.empty() || (peeks_ && battle.basis->round() == Round{0})) return;  // Clocks start out equal.
    reveal(all.front(), powers().honest(), powers().now());
    prepare_block(battle, all.front(), {});
  }

  void on_vote(Battle& battle, const Vote& vote) override {
    const Step step = vote.ballot.step;
    if (!peeks_ || !precedes_coin(step)) return;
    const Digest priority =
        battle.basis->lottery.check(vote.ballot.voter, step, vote.ticket, rules(), powers().verifier()).priority();
    Plan& plan = plan_for(battle, step);
    if (!plan.least_credential) plan.least_credential = least_credential(battle.basis->lottery, step);
    plan.least_credential = std::min(*plan.least_credential, priority);
    plan.most = other(least_significant_bit(*plan.least_credential));
  }

  void on_certified(Battle& battle) override {
    if (!peeks_) return;
    for (const Hidden& votes : std::exchange(hidden_, {})) {
      if (votes.battle == &battle) show_votes(battle, votes.step, votes.choice, powers().honest());
    }
  }

  void on_deadline(Battle& battle, Step step, const NodeSet& users) override {
    if (!hidden_.empty() && !peeks_ && choices().chance(1, 3)) {
      show_votes(*hidden_.back().battle, hidden_.back().step, hidden_.back().choice, random_subset(users, choices()));
      hidden_.pop_back();
    }
    if (!battle.own_block || step > last_step_) return;
    const PerBit<NodeSet> wanted = steer(plan_for(battle, step), step, users);
    if (step == first_grading_step) {
      show_block(battle, wanted[Bit::zero], powers().now());
      return;
    }
    const Step shown = step.previous();
    for (const Bit bit : {Bit::zero, Bit::one}) {
      const Choice choice = shown < first_binary_step
                                ? Choice{std::nullopt, bit == Bit::zero ? battle.own_block : std::nullopt}
                                : Choice{bit, battle.own_block};
      if (ending_of(shown, choice, rules()) != Ending::none && plan_for(battle, shown).most == bit) {
        hidden_.push_back({&battle, shown, choice});
      } else if (!would_spoil_coin(battle, shown, bit)) {
        show_votes(battle, shown, choice, wanted[bit]);
      }
    }
  }

  // Users who are to flip the coin must not see a corrupt credential that could turn it the wrong way.
  bool would_spoil_coin(const Battle& battle, Step shown, Bit wanted) {
    if (!precedes_coin(shown) || plan_for(battle, shown).most == wanted) return false;
    return least_significant_bit(least_credential(battle.basis->lottery, shown)) != wanted;
  }

  static bool precedes_coin(Step step) { return step > first_binary_step && coin_of(step.next()) == Coin::flipped; }

  PerBit<NodeSet> steer(Plan& plan, Step step, const NodeSet& users) {
    const bool keeps_both_open = peeks_ && precedes_coin(step) && !plan.least_credential && users != powers().honest();
    PerBit<NodeSet> wanted;
    for (const NodeId user : in_random_order(users, choices())) {
      Bit bit = plan.share[plan.most] < plan.wanted ? plan.most : other(plan.most);
      if (keeps_both_open) bit = plan.share[Bit::zero] <= plan.share[Bit::one] ? Bit::zero : Bit::one;
      wanted[bit].insert(user);
      plan.share[bit] += static_cast<double>(rules().genesis[user.value].value) / total_stake();
    }
    return wanted;
  }

  // A step can push users only away from its fixed bit, so most must go into it with the other one.
  Plan& plan_for(const Battle& battle, Step step) {
    const auto [entry, fresh] = plans_.try_emplace({battle.basis->parent.hash, step});
    Plan& plan = entry->second;
    if (!fresh) return plan;
    const bool falls_short = tries_other_shares_ && step > first_grading_step && choices().chance(1, 2);
    plan.wanted = tipping_share_ * (falls_short ? static_cast<double>(2 + choices().below(7)) / 10 : 1);
    if (step < first_binary_step) return plan;
    const Coin next = coin_of(step.next());
    plan.most = next == Coin::fixed_to_zero ? Bit::one : Bit::zero;
    if (next == Coin::flipped ? choices().chance(1, 2) : !peeks_ && choices().chance(1, 4))
      plan.most = other(plan.most);
    if (rules().embodiment == Embodiment::first && step + Step{2} == rules().last_step) plan.most = Bit::zero;
    return plan;
  }

  [[nodiscard]] double total_stake() const {
    return static_cast<double>(status_after(Header::genesis().hash)->total.value);
  }

  bool peeks_;
  bool tries_other_shares_ = false;  // For the lower thresholds, and the gaps between them.
  double tipping_share_ = 0;
  Step last_step_;
  std::map<std::pair<Digest, Step>, Plan> plans_;
  std::vector<Hidden> hidden_;
};

}  // namespace

std::unique_ptr<Strategy> hold_at_thresholds() { return std::make_unique<AtThresholds>(false); }
std::unique_ptr<Strategy> peek_at_coins() { return std::make_unique<AtThresholds>(true); }

}  // namespace touchstone::attacks::algorand
