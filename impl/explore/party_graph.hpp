#pragma once

#include "impl/explore/asynchronous.hpp"
#include "impl/explore/stand_in.hpp"

namespace touchstone::search {

// All that one party can go through, built as far as it is asked about.
//
// The node is a black box. Two of its runs count as one state if it has taken the same messages and timeouts, in
// whatever order, and has done the same things. That is an assumption about the node, so each state keeps two runs that
// lead to it, the first and the last found, and both must answer every event alike.
class PartyGraph {
 public:
  // What others can see of a party: its input, and then what it said and output at each turn.
  struct History {
    Id before;  // None at the start.
    Id input;
    Row said;
    Row outputs;
  };
  struct Stimulus {
    Id utterance;  // None for a timeout.
    Id sender;     // For a timeout, its place among the pending timers.
    Id lottery;
    Time delay{};  // Of a timer.
  };
  // For each history, those that can follow it, each with a state that has it.
  using Turns = std::map<Id, std::map<Id, Id>>;

  PartyGraph(const AsynchronousModel& model, Expedition& expedition);

  [[nodiscard]] const History& history(Id id) const { return histories_[id]; }
  [[nodiscard]] Id first_history(Id input) const { return states_[input].history; }
  [[nodiscard]] const Message& output(Id id) const { return outputs_[id]; }
  [[nodiscard]] const Message& message(Id utterance, NodeId from) const { return messages_[utterance][0][from.value]; }
  // `supply` has, for each utterance, how many honest parties have said it.
  Turns turns_with(const Row& supply);
  [[nodiscard]] std::vector<Stimulus> way_to(Id state) const { return run_to(state, 0).second; }
  // Whether the two runs of some state have differed.
  [[nodiscard]] bool has_hidden_state() const { return has_hidden_state_; }

 private:
  // Where a run stands.
  struct Position {
    Id history;
    Id deeds;       // The history, with the timers that were set along it.
    Row senders;    // For each utterance, a bit for each party from which it was taken.
    Row lotteries;  // For each step; none before its first message.
    std::vector<Recorder::Timer> timers;
    Row order{};
  };
  struct Live {
    Node node;
    Position position;
  };
  struct Link {
    Id parent;
    Stimulus stimulus;
  };
  struct Edge {
    Id target;     // None if the first run declines.
    Id utterance;  // If it takes an honest one: which, and how many of it that makes.
    Id count;
    bool is_agreed;  // By both runs.
  };
  struct State {
    Id history;
    std::array<Link, 2> links;
    bool has_second_run = true;
    std::optional<std::vector<Edge>> edges{};
  };

  [[nodiscard]] std::pair<Id, std::vector<Stimulus>> run_to(Id state, std::size_t link) const;
  Live started(Id input);
  Live revived(Id state, std::size_t link);
  // False if the party declines the message, which leaves it as it was.
  bool apply(Live& live, Stimulus stimulus);
  void note(const Recorder& record, Position& position, Id input);
  [[nodiscard]] Id senders_in(const Position& position, Id step) const;
  [[nodiscard]] std::vector<Stimulus> stimuli(const Position& position) const;
  [[nodiscard]] Row key_of(const Position& position) const;
  Id reach(const Position& position, Link link, bool by_both_runs);
  void expand(Id state);

  const AsynchronousModel& model_;
  Expedition& expedition_;
  Id honest_senders_;
  std::vector<std::vector<std::vector<Message>>> messages_;  // By utterance, lottery and sender.
  MessageTable outputs_;
  Rows history_keys_;
  std::vector<History> histories_;
  Rows deeds_;
  Rows keys_;
  std::deque<State> states_;  // The first are those of each input.
  bool has_hidden_state_ = false;
};

}  // namespace touchstone::search
