#include "spec/algorand/observer/committees.hpp"

#include <cmath>

namespace touchstone::algorand::chain {
namespace {

// A campaign cannot tell smaller chances from none.
constexpr Cutoff sampled_tails{1e-23};

bool may_rest(const History& history, const BlockLog& block, NodeId user) {
  for (Step step = proposal_step; step <= history.rules->stash; ++step) {
    if (history.seats(block, step)[user.value] > Seats{0}) return false;
  }
  return true;
}

// The stakes behind a step's seats.
struct Pools {
  Stake total;
  Stake good;
  Stake active;  // Good, and not idle.
  Stake bad;
};

StepRisks binomial_risks(const Rules& rules, const Pools& pools) {
  const auto seats_of = [&](Stake stake) {
    return Distribution::binomial(stake.value, rules.committee.value, pools.total.value, sampled_tails);
  };
  const Distribution good = seats_of(pools.good);
  const Distribution active = pools.active == pools.good ? good : seats_of(pools.active);
  const Distribution bad = seats_of(pools.bad);
  const auto expected = static_cast<std::int64_t>(rules.committee.value);
  const auto threshold = static_cast<std::int64_t>(rules.threshold.value);
  const double unsound = rules.embodiment == Embodiment::first
                             ? too_few_against_bad(active, bad) + too_many_for_first(good, bad, expected)
                             : too_few_for_second(active, threshold) + too_many_for_second(good, bad, threshold);
  return {unsound, active.below(threshold)};
}

// Under the copies rule only one seat of each user is left to chance, so Bernstein's inequality bounds the tails.
StepRisks copies_risks(const Rules& rules, const Pools& pools) {
  const auto n = static_cast<double>(rules.committee.value);
  const auto threshold = static_cast<double>(rules.threshold.value);
  const auto mean = [&](Stake stake) {
    return n * static_cast<double>(stake.value) / static_cast<double>(pools.total.value);
  };
  const double variance = std::min(n, static_cast<double>(rules.genesis.size()) / 4);
  // That a sum in which no seat weighs more than `weight` strays so far to one side.
  const auto strays = [&](double distance, double weight) {
    const double seats = std::max(distance, 0.0) / weight;
    return std::exp(-seats * seats / (2 * variance + 2 * seats / 3));
  };
  const double good = mean(pools.good);
  const double active = mean(pools.active);
  const double bad = mean(pools.bad);
  const double unsound = rules.embodiment == Embodiment::first
                             ? strays(active - 2 * bad, 2) + strays(2 * n - good - 4 * bad, 4)
                             : strays(active - threshold, 1) + strays(2 * threshold - good - 2 * bad, 2);
  return {unsound, strays(active - threshold + 1, 1)};
}

}  // namespace

// A user destroys the key of a step as it votes, and all of a round's keys as it leaves the round.
bool is_bad(const History& history, const BlockLog& block, NodeId node, Step step) {
  const UserLog& user = history.users[node.value];
  if (user.corrupted_at == never || block.step(step).choices.contains(node)) return false;
  return user.following == nullptr || user.following->round() <= block.round();
}

bool Committee::is_sound(const Rules& rules) const {
  const Seats active = good - idle;
  if (rules.embodiment == Embodiment::first) {
    return good_outnumber_bad(active.value, bad.value) &&
           first_committee_is_small(good.value, bad.value, rules.committee.value);
  }
  return good_exceed_threshold(active.value, rules.threshold.value) &&
         second_committee_is_small(good.value, bad.value, rules.threshold.value);
}

Committee committee_of(const History& history, const BlockLog& block, Step step) {
  const bool beyond_notice = history.rules->notice > Round{0} && step > history.rules->stash;
  const std::vector<Seats>& seats = history.seats(block, step);
  Committee committee;
  for (NodeId user; user.value < seats.size(); ++user) {
    if (is_bad(history, block, user, step)) {
      committee.bad += seats[user.value];
      continue;
    }
    committee.good += seats[user.value];
    if (!beyond_notice || !may_rest(history, block, user)) continue;
    committee.idle += seats[user.value];
    committee.idle_stake += block.checker.value().basis().lottery.weights->balances[user.value];
  }
  return committee;
}

StepRisks step_risks(const History& history, Stake idle) {
  const Rules& rules = *history.rules;
  const Stake total = history.blocks.front().status->total;
  const Stake good = total - history.corruptible;
  const Pools pools{total, good, good - std::min(idle, good), history.corruptible};
  return rules.weighting == Weighting::copies ? copies_risks(rules, pools) : binomial_risks(rules, pools);
}

// From one above its mean, a sum of independent trials has a lighter tail than Poisson's law.
double two_branch_risk(const History& history) {
  const Rules& rules = *history.rules;
  const double corrupt =
      static_cast<double>(history.corruptible.value) / static_cast<double>(history.blocks.front().status->total.value);
  const double mean = static_cast<double>(rules.committee.value) * (1 + corrupt);
  const auto limit = static_cast<std::int64_t>(2 * rules.threshold.value);
  if (static_cast<double>(limit) < mean + 1) return 1;
  // Lazy users draw with an older seed, which the branches share. In one step, a bad seat then counts twice.
  const double shared = rules.notice > Round{0} ? step_risks(history, Stake{0}).unsound : 0;
  return Distribution::poisson(mean, sampled_tails).at_least(limit) + shared;
}

}  // namespace touchstone::algorand::chain
