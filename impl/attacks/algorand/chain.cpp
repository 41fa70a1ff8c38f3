#include "impl/attacks/algorand/chain_attacks.hpp"
#include "impl/attacks/algorand/subjects.hpp"
#include "impl/attacks/generic/adversaries.hpp"
#include "impl/attacks/generic/corruption.hpp"
#include "impl/attacks/generic/scheduling.hpp"
#include "spec/algorand/chain/instance.hpp"
#include "spec/algorand/protocols.hpp"

namespace touchstone::attacks::algorand {
namespace {

Team fraud(const Instance& /*instance*/, Choices& choices) {
  return team(corrupt_at_once(), any_schedule(choices), propose_fraud());
}

Team threshold(const Instance& /*instance*/, Choices& choices) {
  return team(corrupt_at_once(), choices.chance(1, 2) ? favour(0) : schedule(Pace::slowest), hold_at_thresholds());
}

// The early users are as many as can be split evenly and still leave either bit within reach of a quorum.
Team coin_peek(const Instance& instance, Choices& /*choices*/) {
  constexpr double margin = 0.07;  // For the lottery's noise.
  const double quorum = dynamic_cast<const touchstone::algorand::ChainInstance&>(instance).rules()->quorum_share();
  const double early_share = std::max(2 * (1 - quorum) - margin, margin);
  return team(corrupt_at_once(), favour(early_share), peek_at_coins());
}

Team withhold(const Instance& /*instance*/, Choices& choices) {
  return team(corrupt_at_once(), choices.chance(2, 3) ? schedule(Pace::small_first) : any_schedule(choices),
              withhold_blocks());
}

Team re_sign(const Instance& /*instance*/, Choices& /*choices*/) { return team(corrupt_nobody(), sign_again()); }

Subject chain_subject(Protocol protocol) {
  return {
      std::move(protocol), [](const Instance& /*instance*/) { return payments(); },
      with_generic_adversaries({
          {"threshold", "holds the honest users just at the thresholds, and hides certificates", threshold, 4},
          {"coin-peek", "reads the next coin from early votes, and steers the late voters against it", coin_peek, 2},
          {"grind", "withholds credentials to choose the next seed", corrupting<grind_seeds>},
          {"fraud", "proposes overdrafts, replays and forged payments", fraud, 2},
          {"withhold", "has a block certified that one user was never sent", withhold},
          {"re-sign", "corrupts a committee after it has spoken, to certify a second block", re_sign},
          {"second-block", "has a block certified that one user got after another of its leader",
           corrupting<send_second_blocks>},
          {"move-money", "pays all of its money to the key that it foresees will win", corrupting<move_money>},
      })};
}

}  // namespace

Subject algorand1() { return chain_subject(touchstone::algorand::algorand1_protocol()); }

Subject algorand2() {
  Subject second = chain_subject(touchstone::algorand::algorand2_protocol());
  second.adversaries.insert(
      second.adversaries.end(),
      {{"fork", "the one-round fork under partition", corrupting<fork_by_partition>},
       {"two-branches", "forks under partition, then tries to grow both branches", corrupting<grow_both_branches>},
       {"split-branches", "forks under partition, leaves honest users on both branches, and falls silent",
        corrupting<split_branches>},
       {"contradict", "contradicts its own votes, to make some users fall behind", corrupting<fork_by_contradiction>}});
  return second;
}

}  // namespace touchstone::attacks::algorand
