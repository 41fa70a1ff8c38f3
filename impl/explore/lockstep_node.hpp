#pragma once

#include "impl/explore/lockstep.hpp"
#include "impl/explore/stand_in.hpp"

// One node of a lockstep search, through one step.

namespace touchstone::search {

// A node between two steps.
struct Stance {
  Id specimen = no_id;  // None once it has ended.
  TimerId timer = 0;
  Row sent;  // To arrive in the coming step.
  std::vector<std::pair<Time, Id>> outputs;
  friend auto operator<=>(const Stance&, const Stance&) = default;

  [[nodiscard]] bool has_ended() const { return specimen == no_id; }
};

class Stances {
 public:
  Id number(const Stance& stance);
  // Of a node that has just done what is on record.
  Id after(const Specimen& node, const Recorder& record, Time now, Stance before);
  [[nodiscard]] const Stance& operator[](Id id) const { return *all_[id]; }

  Specimens specimens;
  MessageTable messages;

 private:
  std::map<Stance, Id> ids_;
  std::vector<const Stance*> all_;
};

// The order and last bits of a step's tickets, down to the least honest one.
struct Lottery {
  std::vector<Digest> corrupt;
  Digest least_honest;
  Digest other_honest;  // Worse, and with the other bit, so that a node which takes it is noticed.
};
std::vector<Lottery> all_lotteries(Id corrupt_nodes);
bool has_ticket(const Message& message);

// Every way in which a step's messages can reach a node, under one lottery.
class StepSearch {
 public:
  struct Arrival {
    NodeId from;
    Message message;
    Id forge;  // None if it is honest.
  };
  struct Result {
    Id stance;
    Id corrupt_arrivals;  // The fewest that lead to it.
    friend auto operator<=>(const Result&, const Result&) = default;
  };

  StepSearch(const LockstepModel& model, Expedition& expedition, Stances& stances, Time now, const Lottery& lottery);

  Id honest_arrival(NodeId from, Id message, bool has_least_ticket);
  // All of the honest arrivals, in any order, and between them any corrupt ones.
  std::vector<Result> results(Id stance, const Row& honest_arrivals);
  std::vector<Arrival> way_to(Id result, Id stance, const Row& honest_arrivals);

 private:
  struct Visit {
    Id parent;
    Id arrival;
  };
  struct Effects {
    Row of_honest;
    std::optional<std::vector<std::pair<Id, Id>>> of_corrupt;  // One arrival for each other state that they lead to.
  };

  Id receive(Id state, Id arrival);
  Effects& effects(Id state);
  Id after_honest(Id state, Id arrival);
  const std::vector<std::pair<Id, Id>>& after_corrupt(Id state);
  Id after_timeout(Id state, Id stance);

  Expedition& expedition_;
  Stances& stances_;
  Time now_;
  Lottery lottery_;
  std::vector<Arrival> arrivals_;  // The corrupt ones first.
  Id corrupt_arrivals_;
  Rows honest_arrivals_;
  Specimens states_;
  std::deque<Effects> effects_;
  std::unique_ptr<Specimen> scratch_;
  std::map<std::pair<Id, Id>, Id> timeouts_;
  // Of the last call of `results`.
  std::vector<Visit> visits_;
  std::map<Id, Id> visit_of_result_;
};

}  // namespace touchstone::search
