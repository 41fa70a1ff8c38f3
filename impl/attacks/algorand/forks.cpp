#include "impl/attacks/algorand/cartel.hpp"
#include "impl/attacks/algorand/chain_attacks.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::algorand {
namespace {

// The fork of 10.1. A vanguard of honest users, too small for a quorum of its own, is kept from hearing the others.
// The corrupt users echo all its votes but the zeros. So they can hide a certificate for the block, while the vanguard
// times out to 1 and certifies the empty block.
class Fork : public Cartel {
 protected:
  void on_start() override { vanguard_ = honest_group(tipping_share(), powers(), choices()); }

  void on_vote(Battle& battle, const Vote& vote) override {
    const Ballot& ballot = vote.ballot;
    if (!is_attacked(battle, ballot.step) || !vanguard_.contains(ballot.voter)) return;
    const auto same = [&](const Echo& echo) { return echo.battle == &battle && echo.step == ballot.step; };
    if (std::ranges::any_of(echoes_, same)) return;
    echoes_.push_back({&battle, ballot.step, ballot.choice});
    if (ballot.choice.bit != Bit::zero) {
      show_votes(battle, ballot.step, ballot.choice, vanguard_);
    } else if (ballot.step == first_binary_step) {
      hidden_.push_back(echoes_.back());
    }
    after_echo(battle, ballot.step);
  }

  virtual bool is_attacked(const Battle& battle, Step step) = 0;
  virtual void after_echo(Battle& /*battle*/, Step /*step*/) {}

  void release_hidden(Round before, const NodeSet& to, Time delay = {}) {
    std::erase_if(hidden_, [&](const Echo& echo) {
      if (echo.battle->basis->round() >= before) return false;
      show_votes(*echo.battle, echo.step, echo.choice, to, delay);
      return true;
    });
  }

  [[nodiscard]] const NodeSet& vanguard() const { return vanguard_; }
  [[nodiscard]] NodeSet rearguard() const { return powers().honest() - vanguard_; }

 private:
  struct Echo {
    Battle* battle;
    Step step;
    Choice choice;
  };

  NodeSet vanguard_;
  std::vector<Echo> echoes_;
  std::vector<Echo> hidden_;
};

// Isolates the vanguard by a partition, and reveals the fork as the next round begins.
//
// With `both_branches`, it waits until it holds a certificate of the next round too. If the vanguard now switches to
// the non-empty block, it is helped to certify that round a second time (fault 16).
class ByPartition final : public Fork {
 public:
  explicit ByPartition(bool both_branches) : both_branches_(both_branches) {}

 private:
  void on_round(Battle& battle) override {
    const Round round = battle.basis->round();
    if (!first_round_ && powers().can_partition() && choices().chance(1, 2)) {
      first_round_ = round;
      const Time needed = both_branches_ ? 4 * rules().deadline(Step{8}) : rules().deadline(Step{8});
      powers().partition(rearguard(), powers().now() + std::min(needed, powers().assumptions().longest_partition));
    }
    if (first_round_ && !is_attacked(battle, proposal_step)) release_hidden(round, vanguard());
  }

  bool is_attacked(const Battle& battle, Step /*step*/) override {
    return first_round_ && battle.basis->round() <= *first_round_ + Round{both_branches_ ? 1U : 0U};
  }

  void after_echo(Battle& battle, Step step) override {
    if (step == first_binary_step) release_hidden(battle.basis->round(), vanguard());
  }

  bool both_branches_;
  std::optional<Round> first_round_;
};

// Forks in the same way, and reveals the block only around the healing: when the vanguard has voted on top of the empty
// block, and the others may not have. It may give the vanguard a few quorums there first. Then it falls silent, so the
// chain grows only if the honest users come together on one branch.
class SplitBranches final : public Fork {
 private:
  void on_round(Battle& battle) override {
    const Round round = battle.basis->round();
    if (!first_round_ && powers().can_partition() && choices().chance(1, 2)) {
      first_round_ = round;
      last_echo_ = Step{static_cast<std::uint32_t>(choices().among({0, 0, 2, 3, 4}))};
      heals_at_ = powers().now() + std::min(rules().deadline(Step{8}), powers().assumptions().longest_partition);
      powers().partition(rearguard(), heals_at_);
    }
    if (!first_round_ || round <= *first_round_) return;
    const Time healing = std::max(heals_at_ - powers().now(), Time{0});
    const Time delay = choices().between(healing, healing + rules().deadline(second_grading_step));
    release_hidden(round, powers().honest(), delay);
  }

  bool is_attacked(const Battle& battle, Step step) override {
    const Round round = battle.basis->round();
    return first_round_ && (round == *first_round_ || (round == first_round_->next() && step <= last_echo_));
  }

  std::optional<Round> first_round_;
  Step last_echo_;
  Time heals_at_;
};

// Needs no partition (fault 13). A corrupt leader shows itself to the vanguard alone, just as leaders are chosen, so
// the others vote for another however quickly its block is relayed. The corrupt votes of step 2 are then contradicted
// before those others. If they drop contradicted votes, they wait out all of step 3.
class ByContradiction final : public Fork {
 private:
  void on_round(Battle& battle) override {
    release_hidden(battle.basis->round(), rearguard());
    const std::vector<Bid> ahead = winning_bids(battle);
    if (ahead.empty()) return;
    prepare_block(battle, ahead.front(), {});
    show_block(battle, vanguard(), powers().now() + 2 * rules().lambda);
  }

  bool is_attacked(const Battle& battle, Step /*step*/) override { return battle.own_block.has_value(); }

  void after_echo(Battle& battle, Step step) override {
    if (step == first_grading_step) show_votes(battle, step, {}, rearguard());
  }
};

}  // namespace

std::unique_ptr<Strategy> fork_by_partition() { return std::make_unique<ByPartition>(false); }
std::unique_ptr<Strategy> grow_both_branches() { return std::make_unique<ByPartition>(true); }
std::unique_ptr<Strategy> split_branches() { return std::make_unique<SplitBranches>(); }
std::unique_ptr<Strategy> fork_by_contradiction() { return std::make_unique<ByContradiction>(); }

}  // namespace touchstone::attacks::algorand
