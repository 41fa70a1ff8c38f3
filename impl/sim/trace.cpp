#include "impl/sim/trace.hpp"

#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

class Replayer final : public Strategy {
 public:
  Replayer(const Trace& trace, MissingMessages missing)
      : moves_(trace.moves),
        kinds_(trace.scenario.subject->protocol.message_kinds()),
        missing_(missing),
        skips_misfits_(trace.is_of_earlier_rules()) {}

  void act(Powers& powers, Choices& /*choices*/) override {
    for (; next_ < moves_.size(); ++next_) {
      const Move& move = moves_[next_];
      // Shrinking can leave a tick with fewer waves than it had.
      if (move.time > powers.now() || (move.wave > powers.wave() && !powers.quiet())) {
        powers.set_alarm(move.time);
        return;
      }
      try {
        std::visit([&](const auto& act) { perform(act, powers); }, move.act);
      } catch (const Overstep& error) {
        if (!skips_misfits_) throw Overstep("move ", next_ + 1, ": ", error.what());
      }
    }
  }

 private:
  static void perform(const Move::Corrupt& act, Powers& powers) { powers.corrupt(act.node); }
  static void perform(const Move::TakeOffline& act, Powers& powers) { powers.take_offline(act.node); }
  static void perform(const Move::Give& act, Powers& powers) { powers.give(act.node, act.input); }
  static void perform(const Move::Roster& act, Powers& powers) { powers.set_roster(act.from, act.asleep); }
  static void perform(const Move::SetClock& act, Powers& powers) { powers.set_clock(act.node, act.offset); }
  static void perform(const Move::RegisterKey& act, Powers& powers) { powers.register_key(act.node, act.key); }
  static void perform(const Move::Partition& act, Powers& powers) { powers.partition(act.side, act.until); }
  static void perform(const Move::Asynchrony& act, Powers& powers) { powers.suspend_bounds(act.until); }
  static void perform(const Move::SetLag& act, Powers& powers) { powers.set_lag(act.node, act.lag); }
  static void perform(const Move::StartVdf& act, Powers& powers) {
    powers.start_vdf(act.holder, act.puzzle, act.made_up_draw);
  }

  // A message remembers its checks, so each replay gets a copy of its own.
  void perform(const Move::Send& act, Powers& powers) {
    posts_[{std::nullopt, act.serial}] =
        powers.send(act.from, decode(encode(act.message), kinds_), act.to, act.arrival);
  }

  void perform(const Move::Deliver& act, Powers& powers) {
    for (indexed_ = std::max(indexed_, powers.oldest_post()); indexed_ < powers.posts(); ++indexed_) {
      if (powers.post(indexed_).is_honest()) posts_[powers.post(indexed_).name] = indexed_;
    }
    if (const auto found = posts_.find(act.post); found != posts_.end() && powers.remembers(found->second)) {
      powers.deliver(found->second, act.to, act.arrival);
    } else if (missing_ == MissingMessages::refuse) {
      throw Overstep("it delivers a message that has not been sent, or is forgotten");
    }
  }

  const std::vector<Move>& moves_;
  std::vector<Message> kinds_;
  MissingMessages missing_;
  bool skips_misfits_;
  std::size_t next_ = 0;
  PostId indexed_ = 0;
  std::map<PostName, PostId> posts_;
};

}  // namespace

Trace make_trace(const Run& run, const Story& story) {
  const Findings& findings = run.outcome.findings;
  Trace trace{.scenario = run.scenario,
              .adversary = std::string(run.scenario.adversary != nullptr ? run.scenario.adversary->name : ""),
              .key_seed = run.key_seed,
              .moves = {},
              .verdict = findings.verdict(),
              .invariant = std::string(findings.worst() != nullptr ? findings.worst()->invariant->name : ""),
              .digest = run.outcome.digest};
  trace.scenario.adversary = nullptr;
  for (const Happening& happening : story) {
    if (const auto* move = std::get_if<Move>(&happening.what)) trace.moves.push_back(*move);
  }
  return trace;
}

Run replay(const Trace& trace, Story* story, MissingMessages missing) {
  const Scenario& scenario = trace.scenario;
  const auto instance = scenario.subject->protocol.instantiate(scenario.settings);
  SeededChoices unused(0);
  const Team script = team(std::make_unique<Replayer>(trace, missing));
  if (scenario.casting != nullptr) scenario.casting->begin(*instance, scenario.settings);
  const Forgeries forgeries = trace.is_of_earlier_rules() ? Forgeries::are_invalid : Forgeries::overstep;
  return {scenario, trace.key_seed,
          simulate(*instance, scenario.crypto, trace.key_seed, script, unused, story, scenario.casting, forgeries)};
}

std::optional<std::string> how_replay_differs(const Trace& recorded, std::uint64_t digest, Verdict verdict,
                                              std::size_t moves) {
  if (digest == recorded.digest && verdict == recorded.verdict) return std::nullopt;
  const std::string differs =
      text("this run differs from the recorded one, whose verdict was '", name_of(recorded.verdict), "': ");
  if (!recorded.is_of_earlier_rules()) return differs + "the trace or the protocol's code has changed";
  return text(differs, "the protocol's rules have been corrected since, and under today's, ", moves, " of its ",
              recorded.moves.size(), " moves take effect");
}

}  // namespace touchstone
