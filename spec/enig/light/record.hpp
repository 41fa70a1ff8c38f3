#pragma once

#include <map>

#include "spec/enig/ballot.hpp"
#include "spec/enig/light/ghost.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::enig {

// The ballots of one step. A party counts once in all, and once for each value that it has sent.
struct Tally {
  struct Pile {
    Choice value;
    NodeSet senders{};
    std::int64_t seats = 0;
    std::vector<Message> messages{};  // Only in the steps that a witness needs.
  };

  // Null if nobody has sent the value.
  [[nodiscard]] const Pile* pile(const Choice& value) const;
  [[nodiscard]] std::int64_t count(const Choice& value) const;
  // The first value, not blank, with at least so many seats.
  [[nodiscard]] Choice value_with(std::int64_t least) const;

  std::vector<Pile> piles;
  NodeSet senders;
  std::int64_t seats = 0;
  std::map<NodeId, std::int64_t> equivocators;  // With their seats.
  std::optional<Ballot> best;                   // The first with the highest ticket.
};

// Msgs(P) of 2.5, for one round.
class Record {
 public:
  Record(Round round, Value last_final) : round_(round), last_final_(last_final) {}

  // False if it is a repeat.
  bool add(const Ballot& ballot, const Message& message);

  [[nodiscard]] const Tally& at(Stage stage, Step attempt = {}, Step phase = {}) const;
  [[nodiscard]] const std::map<Slot, Tally>& tallies() const { return tallies_; }
  [[nodiscard]] const std::vector<Prevote>& prevotes() const { return prevotes_; }
  [[nodiscard]] Round round() const { return round_; }
  [[nodiscard]] Value last_final() const { return last_final_; }

 private:
  Round round_;
  Value last_final_;
  std::map<Slot, Tally> tallies_;
  std::vector<Prevote> prevotes_;
};

}  // namespace touchstone::enig
