#pragma once

#include "spec/instant/history.hpp"

namespace touchstone::instant {

// The tickets of all parties that were online in one step, "regardless of what messages they send" (Lemma 1).
class LotteryRecord {
 public:
  LotteryRecord(const History& history, Round round, Step step);

  // The honest parties' share of the n least tickets; in an election, of the least one.
  [[nodiscard]] View honest_core() const;
  // The n least tickets of these nodes.
  [[nodiscard]] View least_of(const NodeSet& holders) const;

 private:
  Seats size_;
  NodeSet honest_;
  NodeSet online_;
  std::vector<Tickets> tickets_;
};

}  // namespace touchstone::instant
