#pragma once

#include "spec/enig/light/inbox.hpp"
#include "spec/enig/observer/forest.hpp"
#include "spec/enig/observer/judge.hpp"
#include "spec/model/erasure_watch.hpp"
#include "spec/model/observer.hpp"
#include "spec/model/shown_tickets.hpp"

namespace touchstone::enig {

// Judges all five protocols. It keeps a round only until every honest party has ended it.
class EnigObserver final : public Observer {
 public:
  EnigObserver(Truth truth, Oracle& oracle);

  void on_input(Time now, NodeId node, const Message& input) override;
  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_decline(NodeId /*node*/) override { findings_.reach(buffer_full); }
  void on_erasure(NodeId node, KeySlot slot) override { keys_.note_erasure({node, slot}); }
  void on_output(Time now, NodeId node, const Message& output) override;
  void on_corruption(Time now, NodeId node) override;
  void on_injection(Time now, NodeId node, const Message& message) override;
  void on_asynchrony(Time now, Time until) override;
  [[nodiscard]] Time horizon() const override;
  Findings judge() override;

 private:
  [[nodiscard]] Judge judge_of(const RoundLog& log);
  // Null if the round has not begun or is closed.
  RoundLog* log_of(Round round);
  void note_block(Time now, const Message& message, bool is_honest);
  void note_role(Time now, NodeId node, const Slot& slot);
  void note_step(RoundLog& log, const Slot& slot, const Act& act);
  void note_position(Time now, NodeId node, Value block);
  void note_final(Time now, NodeId node, const Final& final);
  template <Ending Which>
  void note_conclusion(Time now, NodeId node, const Message& output, Acts AttemptLog::* list, Part ended);
  void check_mining();
  void try_leader(const RoundLog& log);
  void close_finished_rounds();
  void close_round();
  void note_fork(const RoundLog& log, Value final);
  void note_straggler(const Invariant& cause);

  Truth truth_;
  const Rules& rules_;
  Oracle& oracle_;
  Chances chances_;
  Setbacks setbacks_;
  NodeSet honest_;
  Forest forest_;
  Inbox inbox_;
  std::map<Round, RoundLog> open_;
  std::vector<Value> last_finals_;
  ShownTickets<Slot> tickets_;
  ErasureWatch keys_;
  std::map<NodeId, std::int64_t> blocks_made_;
  Outages outages_;
  std::pair<Time, std::optional<Value>> left_behind_;  // A tick, and a prefix of all positions that were left in it.
  Time last_progress_;
  Time longest_wait_;
  bool ran_away_ = false;
  Findings findings_;
};

}  // namespace touchstone::enig
