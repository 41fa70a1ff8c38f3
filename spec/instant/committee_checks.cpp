// Propositions 1 and 2, and Lemma 1.

#include "spec/instant/invariants.hpp"
#include "spec/instant/judge.hpp"
#include "spec/instant/lottery_record.hpp"
#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

bool is_most_of(Seats part, Seats whole) { return part > whole - std::min(part, whole); }

void unite(View& united, const View& view) {
  for (std::size_t i = 0; i < united.size(); ++i) united[i] = std::max(united[i], view[i]);
}

Seats seats_of(const View& view, const std::map<NodeId, Shared<Claim>>& speakers) {
  Seats seats;
  for (const auto& [speaker, claim] : speakers) seats += view[speaker.value];
  return seats;
}

CoreRecord core_of(const Judge& judge, const LotteryRecord& lottery) {
  CoreRecord core{lottery.honest_core()};
  core.is_over_half = is_most_of(size_of(core.seats), judge.rules().committee);
  return core;
}

CoreRecord count_draw(Judge& judge, Step step, CoreRecord core) {
  const Rules& rules = judge.rules();
  judge.findings.evaluate(large_core, judge.chances.small_core, core.is_over_half);
  if (rules.fills_committee()) {
    const auto n = static_cast<std::int64_t>(rules.committee.value);
    judge.try_claim(core_rate, 1 - printed_core_failure(rules.corrupt, n), core.is_over_half);
  }
  if (!core.is_over_half) {
    core.doubt = {&large_core,
                  text("the honest core of step ", step, " of round ", judge.round, " had ", size_of(core.seats),
                       " seats, where the paper needs over half of ", rules.committee)};
  }
  return core;
}

void check_views(Judge& judge, Step step, const CoreRecord& core) {
  const StepLog& log = judge.log().steps.at(step);
  View of_forwarders(core.seats.size());
  View of_all(core.seats.size());
  for (const auto& [node, selected] : log.selected) {
    const View& view = selected->view;
    if (const Seats honest = seats_of(view, log.spoken); !is_most_of(honest, size_of(view))) {
      judge.breach(honest_view,
                   text("step ", step, ": the view of node ", node, " has ", size_of(view) - honest,
                        " corrupt against ", honest, " honest parties"),
                   core.doubt);
    }
    if (view != log.selected.front().second->view) judge.findings.reach(different_views);
    for (std::size_t i = 0; i < view.size(); ++i) {
      if (view[i] < core.seats[i])
        judge.breach(common_core, text("step ", step, ": the view of node ", node, " lacks seats of node ", i));
    }
    unite(of_all, view);
    if (log.forwarded.contains(node)) unite(of_forwarders, view);
  }
  if (size_of(of_forwarders) > judge.rules().committee)
    judge.breach(small_union, text("step ", step, ": the views hold ", size_of(of_forwarders), " parties"));
  if (size_of(of_all) > judge.rules().committee) judge.findings.reach(wide_views);
}

// All of this rests on the echo alone: what anybody accepts, a member of its core has echoed to all.
void check_accepted(Judge& judge, const BroadcastRecord& broadcast) {
  const auto breach = [&](const Invariant& invariant, const auto&... words) {
    judge.breach(invariant, text("step ", broadcast.step, ": ", words...), broadcast.echoers.doubt);
  };
  const StepLog& log = judge.log().steps.at(broadcast.step);
  const View& core = broadcast.speakers.seats;
  std::map<NodeId, const Content*> first_accepted;
  for (const auto& [speaker, claim] : log.spoken) first_accepted[speaker] = &claim->content;
  View united(core.size());
  for (const auto& [node, accepted] : log.accepted) {
    for (std::size_t i = 0; i < core.size(); ++i) {
      if (accepted->seats[i] < core[i]) breach(core_accepted, "node ", node, " did not accept the message of node ", i);
    }
    for (const auto& claim : accepted->claims) {
      const Content& content = claim->content;
      if (*first_accepted.try_emplace(content.speaker, &content).first->second != content)
        breach(one_message, "node ", node, " accepted a second message from node ", content.speaker);
    }
    if (accepted->claims.size() != log.accepted.front().second->claims.size()) judge.findings.reach(partly_accepted);
    unite(united, accepted->seats);
  }
  if (size_of(united) > judge.rules().committee)
    breach(accepted_union, "honest nodes accepted ", size_of(united), " parties between them");
}

// Whatever a node accepts is among the n least tickets in the honest echoes, and is contradicted by none of them. So
// this is settled when those echoes are sent, whatever the adversary shows to whom afterwards.
std::optional<Value> possible_majority(const Judge& judge, Step vote, const LotteryRecord& lottery) {
  std::vector<const Content*> votes(judge.rules().stakes.size());
  NodeSet voters;
  NodeSet contradicted;
  for (const auto& echo : judge.log().steps.at(vote + Step{2}).annexes) {
    for (const auto& claim : echo->annex) {
      const NodeId voter = claim->content.speaker;
      if (voter.value >= votes.size()) continue;
      if (voters.insert(voter)) votes[voter.value] = &claim->content;
      if (*votes[voter.value] != claim->content) contradicted.insert(voter);
    }
  }
  const View least = lottery.least_of(voters);
  for (const Value& bit : {Value{0}, Value{1}}) {
    Seats seats;
    (voters - contradicted).for_each([&](NodeId voter) {
      if (votes[voter.value]->value == bit) seats += least[voter.value];
    });
    if (is_most_of(seats, judge.rules().committee)) return bit;
  }
  return std::nullopt;
}

}  // namespace

LeaderRecord check_election(Judge& judge, Step step) {
  const StepLog& log = judge.log().steps.at(step);
  const View least = LotteryRecord(judge.history, judge.round, step).honest_core();
  LeaderRecord leader{step, size_of(least) > Seats{0}};
  judge.try_claim(leader_rate, 0.5, leader.is_honest);
  for (const auto& [speaker, claim] : log.spoken) {
    if (least[speaker.value] > Seats{0}) leader.value = claim->content.value;
  }
  for (const auto& [node, elected] : log.elected) {
    if (leader.is_honest && (!leader.value || elected->value != leader.value))
      judge.breach(common_leader, text("step ", step, ": node ", node, " did not follow the honest leader"));
  }
  return leader;
}

void check_committee(Judge& judge, Step step) {
  check_views(judge, step, count_draw(judge, step, core_of(judge, {judge.history, judge.round, step})));
}

BroadcastRecord check_broadcast(Judge& judge, Step step) {
  const Step echo = step + Step{2};
  const LotteryRecord speech(judge.history, judge.round, step);
  BroadcastRecord broadcast{step, count_draw(judge, step, core_of(judge, speech)),
                            core_of(judge, {judge.history, judge.round, echo})};
  if (judge.rules().ticket_step(echo) == echo) {
    broadcast.echoers = count_draw(judge, echo, broadcast.echoers);
  } else if (!broadcast.echoers.is_over_half) {
    // These tickets are no new draw, and what the adversary has done about them since they were shown is no excuse.
    broadcast.echoers.doubt = broadcast.speakers.doubt;
  }
  if (judge.rules().purpose(step).topic == Topic::bit)
    broadcast.possible_majority = possible_majority(judge, step, speech);
  check_views(judge, step, broadcast.speakers);
  check_views(judge, echo, broadcast.echoers);
  check_accepted(judge, broadcast);
  return broadcast;
}

}  // namespace touchstone::instant
