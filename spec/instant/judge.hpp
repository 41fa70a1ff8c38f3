#pragma once

#include <set>
#include <span>

#include "spec/instant/chances.hpp"
#include "spec/instant/history.hpp"
#include "spec/model/excuses.hpp"

namespace touchstone::instant {

// Why a guarantee need not hold; nothing if it must.
using Doubt = std::optional<Excuse>;

// What the checks of all algorithms share as they go through one round.
struct Judge {
  const History& history;
  const Chances& chances;
  Findings& findings;
  Round round;
  std::map<const Invariant*, Excuse> excused{};  // The breaches of this round that had an excuse.

  [[nodiscard]] const Rules& rules() const { return history.rules; }
  [[nodiscard]] const RoundLog& log() const { return history.rounds[round.value]; }
  void breach(const Invariant& invariant, const std::string& what, const Doubt& doubt = {});
  // For a guarantee that follows from others: it is in doubt only if one of them did break, and was excused.
  [[nodiscard]] Doubt inherited(std::initializer_list<const Invariant*> grounds) const;
  void try_claim(const Invariant& claim, double least_probability, bool success);
};

// The lottery's part in one execution of each of Algorithms 1 to 3.
struct LeaderRecord {
  Step step;
  bool is_honest = false;
  std::optional<Value> value{};  // Its message, if it is honest.
};

struct CoreRecord {
  View seats;
  bool is_over_half = false;
  Doubt doubt{};
};

struct BroadcastRecord {
  Step step;
  CoreRecord speakers;
  CoreRecord echoers;
  std::optional<Value> possible_majority{};  // In a vote on a bit: the only one that anybody can count over n/2 for.

  [[nodiscard]] bool is_sound() const { return speakers.is_over_half && echoers.is_over_half; }
  [[nodiscard]] Doubt doubt() const { return first_of({speakers.doubt, echoers.doubt}); }
};

// Proposition 1, Lemma 1 and Proposition 2. `step` is the algorithm's first.
LeaderRecord check_election(Judge& judge, Step step);
void check_committee(Judge& judge, Step step);
BroadcastRecord check_broadcast(Judge& judge, Step step);

// Proposition 6, on the three broadcasts of Algorithm 5.
struct GradingRecord {
  const BroadcastRecord& values;
  const BroadcastRecord& endorsements;
  const BroadcastRecord& sets;
};
void check_grading(Judge& judge, const GradingRecord& record);

// Propositions 3 to 5, on a vote and a coin for each iteration. Returns why the last bits need not agree.
Doubt check_iterations(Judge& judge, std::span<const BroadcastRecord> votes, std::span<const LeaderRecord> coins);
// Lemma 2.
void check_binary_agreement(Judge& judge, const Doubt& doubt, bool is_sound);

// Theorem 1, from round to round.
class LogJudge {
 public:
  struct RoundRecord {
    const LeaderRecord& leader;
    GradingRecord grading;
    Step first_vote;
    Step last_vote;
    Doubt agreement;
    bool is_sound;
  };
  void check_round(Judge& judge, const RoundRecord& record);

 private:
  void check_one_block(Judge& judge, const RoundRecord& record) const;
  void check_validity(Judge& judge, const std::optional<Value>& block, const Doubt& doubt);
  void check_leaders_block(Judge& judge, const Value& proposal, const std::optional<Value>& block) const;

  Digest hash_{};
  std::set<Transaction> transactions_;
  bool has_forked_ = false;
  Doubt fork_;  // Once the logs differ, so does what is valid.
};

}  // namespace touchstone::instant
