#pragma once

#include "spec/enig/light/inbox.hpp"
#include "spec/enig/outputs.hpp"
#include "spec/model/node.hpp"

namespace touchstone::enig {

// A party's messages and timers. Nothing in it is secret, so any party can take over a role (2.4).
class Session {
 public:
  explicit Session(std::shared_ptr<const Rules> rules) : rules_(std::move(rules)), inbox_(*rules_, rules_->buffer) {}

  // Takes in a ballot or a timeout. True if that may let the party go on.
  bool hear(const Event& event, const BlockTree& tree, Context& context);
  void reconsider(const BlockTree& tree, Context& context);
  void begin_round(Round round, Value last_final, const BlockTree& tree, Context& context);

  // Its id is never 0, which is left to the chain below.
  TimerId set_alarm(Time delay, Context& context);
  [[nodiscard]] bool has_rung(TimerId alarm) const { return std::ranges::find(alarms_, alarm) == alarms_.end(); }

  [[nodiscard]] const Rules& rules() const { return *rules_; }
  [[nodiscard]] const Record& record() const { return record_; }

 private:
  void pass_on_recorded(Context& context);

  std::shared_ptr<const Rules> rules_;
  Inbox inbox_;
  Record record_{Round{1}, genesis};
  std::vector<TimerId> alarms_;
  TimerId last_alarm_ = 0;
};

// Multicasts the claim, if the party has a seat in its step.
void play_role(const Claim& claim, const Rules& rules, Context& context);

// What the protocols see and do during one event.
struct Turn : Knowledge {
  Turn(Session& of, const BlockTree& blocks, Context& in)
      : Knowledge{of.rules(), of.record(), blocks}, session(of), context(in) {}

  void flood(Stage stage, const Choice& value, Step attempt = {}, Step phase = {}) const;
  [[nodiscard]] TimerId set_alarm(Time delay) const { return session.set_alarm(delay, context); }
  [[nodiscard]] bool has_rung(TimerId alarm) const { return session.has_rung(alarm); }
  template <Ending Which>
  void output(Step attempt, const Choice& value) const {
    context.output(Conclusion<Which>{record.round(), attempt, value});
  }

  Session& session;
  Context& context;
};

}  // namespace touchstone::enig
