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
    if (!is_attacked(battle) || !vanguard_.contains(ballot.voter)) return;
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

  virtual bool is_attacked(const Battle& battle) = 0;
  virtual void after_echo(Battle& /*battle*/, Step /*step*/) {}

  void release_hidden(Round before, const NodeSet& to) {
    std::erase_if(hidden_, [&](const Echo& echo) {
      if (echo.battle->basis->round() >= before) return false;
      show_votes(*echo.battle, echo.step, echo.choice, to);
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
    if (first_round_ && !is_attacked(battle)) release_hidden(round, vanguard());
  }

  bool is_attacked(const Battle& battle) override {
    return first_round_ && battle.basis->round() <= *first_round_ + Round{both_branches_ ? 1U : 0U};
  }

  void after_echo(Battle& battle, Step step) override {
    if (step == first_binary_step) release_hidden(battle.basis->round(), vanguard());
  }

  bool both_branches_;
  std::optional<Round> first_round_;
};

// Needs no partition (fault 13). A corrupt leader shows its block to the vanguard alone, and the corrupt votes of
// step 2 are contradicted before the others. If those drop contradicted votes, they wait out all of step 3.
class ByContradiction final : public Fork {
 private:
  void on_round(Battle& battle) override {
    release_hidden(battle.basis->round(), rearguard());
    const std::vector<Bid> all = bids(battle);
    if (all.empty()) return;
    if (!battle.honest_proposals.empty() &&
        battle.honest_proposals.front().first.priority < all.front().candidate.priority)
      return;
    reveal(all.front(), powers().honest(), powers().now());
    prepare_block(battle, all.front(), {});
    show_block(battle, vanguard(), powers().now() + 2 * rules().lambda);
  }

  bool is_attacked(const Battle& battle) override { return battle.own_block.has_value(); }

  void after_echo(Battle& battle, Step step) override {
    if (step == first_grading_step) show_votes(battle, step, {}, rearguard());
  }
};

}  // namespace

std::unique_ptr<Strategy> fork_by_partition() { return std::make_unique<ByPartition>(false); }
std::unique_ptr<Strategy> grow_both_branches() { return std::make_unique<ByPartition>(true); }
std::unique_ptr<Strategy> fork_by_contradiction() { return std::make_unique<ByContradiction>(); }

}  // namespace touchstone::attacks::algorand
