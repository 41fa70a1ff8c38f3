#include "spec/delay/odds.hpp"

#include "spec/delay/thresholds.hpp"

namespace touchstone::delay {
namespace {

// Some replica must lose a vote. Where a vote is one seat, the seats that it hears are binomial too.
double losses_matter(const Rules& rules, const ReplicaLottery& lottery) {
  const auto size = static_cast<std::int64_t>(rules.committee.value);
  const double loss = loss_of(rules.drop, std::min(rules.repeats, rules.outer_repeats));
  double at_one = static_cast<double>(std::min(rules.n, size)) * loss;
  if (rules.replicas == Stake{1})
    at_one = std::min(at_one, lottery.seats_of(lottery.all - lottery.corrupt, size, 1 - loss).below(rules.quorum));
  return std::min(1.0, static_cast<double>(rules.n) * at_one);
}

}  // namespace

Distribution ReplicaLottery::seats_of(std::int64_t replicas, std::int64_t size, double kept) const {
  constexpr double fine = 1e8;
  return Distribution::binomial(static_cast<std::uint64_t>(replicas),
                                static_cast<std::uint64_t>(static_cast<double>(size) * fine * kept),
                                static_cast<std::uint64_t>(all) * static_cast<std::uint64_t>(fine), cutoff);
}

ReplicaLottery::ByQuorum ReplicaLottery::too_few_honest(std::int64_t size) const {
  return [seats = seats_of(all - corrupt, size)](std::int64_t quorum) { return seats.below(quorum); };
}

ReplicaLottery::ByQuorum ReplicaLottery::too_many_byzantine(std::int64_t size) const {
  return
      [seats = seats_of(corrupt, size)](std::int64_t quorum) { return seats.at_least(committee_weak_quorum(quorum)); };
}

ReplicaLottery::ByQuorum ReplicaLottery::two_quorums(std::int64_t size) const {
  return [honest = seats_of(all - corrupt, size), byzantine = seats_of(corrupt, size)](std::int64_t quorum) {
    return honest.overshoots(byzantine, [&](std::int64_t good, std::int64_t bad) {
      // With the Byzantine votes counted as honest ones, only the rule's second half can fail.
      return is_safe_committee<std::int64_t>(good + 2 * bad, 0, quorum);
    });
  };
}

ReplicaLottery::ByQuorum ReplicaLottery::minority_quorum(std::int64_t size) const {
  const auto is_majority = [&](std::int64_t some) { return is_byzantine_majority(some, all, corrupt); };
  return [seats = seats_of(first_passing(0, all, is_majority) - 1, size)](std::int64_t quorum) {
    return seats.at_least(quorum);
  };
}

Chances chances_under(const Rules& rules, Cutoff cutoff) {
  if (!rules.draws_committees()) return {};
  const auto replicas = static_cast<std::int64_t>(rules.replicas.value);
  const auto size = static_cast<std::int64_t>(rules.committee.value);
  const ReplicaLottery lottery{rules.n * replicas, rules.f * replicas, cutoff};
  Chances chances{lottery.too_few_honest(size)(rules.quorum), lottery.too_many_byzantine(size)(rules.quorum)};
  if (rules.task == Task::consensus) {
    chances.two_quorums = lottery.two_quorums(size)(rules.quorum);
    return chances;
  }
  if (rules.task == Task::agreement)
    chances.two_quorums = lottery.seats_of(lottery.all + lottery.corrupt, size).at_least(2 * rules.quorum);
  chances.minority_quorum = lottery.minority_quorum(size)(rules.quorum);
  chances.unannounced = lottery.seats_of(((rules.n - rules.f) / 2 + 1) * replicas, size).below(1);
  chances.too_many_losses = losses_matter(rules, lottery);
  return chances;
}

double loss_of(Share drop, std::int64_t copies) {
  double loss = 1;
  for (std::int64_t copy = 0; copy < copies; ++copy) loss *= drop.as_double();
  return loss;
}

}  // namespace touchstone::delay
