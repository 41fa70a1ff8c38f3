#pragma once

#include <functional>

#include "spec/delay/rules.hpp"
#include "spec/model/distribution.hpp"

// How often a committee fails each premise. The figures are exact for f replicas that are corrupt from the start. They
// bound any other adversary's, because a replica that has not shown its ticket is as likely to have a seat as any.

namespace touchstone::delay {

// One step's committee among all replicas. Each method takes its expected seats, and gives a chance for any quorum.
struct ReplicaLottery {
  using ByQuorum = std::function<double(std::int64_t quorum)>;

  // Each seat counts with probability `kept`.
  [[nodiscard]] Distribution seats_of(std::int64_t replicas, std::int64_t size, double kept = 1) const;
  [[nodiscard]] ByQuorum too_few_honest(std::int64_t size) const;
  [[nodiscard]] ByQuorum too_many_byzantine(std::int64_t size) const;
  [[nodiscard]] ByQuorum two_quorums(std::int64_t size) const;
  // Among the largest set of replicas that is no Byzantine majority.
  [[nodiscard]] ByQuorum minority_quorum(std::int64_t size) const;

  std::int64_t all;
  std::int64_t corrupt;
  Cutoff cutoff{};
};

// For one committee under these rules. Those that the task has no use for are 0.
struct Chances {
  double too_few_honest = 0;
  double too_many_byzantine = 0;
  double two_quorums = 0;  // With bits, in the two committees of one step (Lemma 7.7).
  double minority_quorum = 0;
  double unannounced = 0;
  double too_many_losses = 0;
};
Chances chances_under(const Rules& rules, Cutoff cutoff);

// The probability that all copies of a message are lost on the way to one replica.
double loss_of(Share drop, std::int64_t copies);

}  // namespace touchstone::delay
