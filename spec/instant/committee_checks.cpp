#include <cmath>

#include "spec/instant/claims.hpp"
#include "spec/instant/invariants.hpp"
#include "spec/instant/judge.hpp"
#include "spec/instant/thresholds.hpp"
#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

Seats seats_of(const View& view, const std::map<NodeId, Shared<Claim>>& speakers) {
  Seats seats;
  for (const auto& [speaker, claim] : speakers) seats += view[speaker.value];
  return seats;
}

void check_views(Judge& judge, Step step, const View& core) {
  const StepLog& log = judge.log().steps.at(step);
  const Rules& rules = judge.rules();
  const std::string place = text("round ", judge.round, ", step ", step, ": ");
  View united(core.size());
  for (const auto& [node, selected] : log.selected) {
    const View& view = selected->view;
    const Seats honest = seats_of(view, log.spoken);
    if (!over_half(honest.value, size_of(view).value)) {
      judge.breach(honest_view, text("step ", step, ": the view of node ", node, " has ", size_of(view) - honest,
                                     " corrupt against ", honest, " honest parties"));
    }
    if (view != log.selected.front().second->view) judge.findings.reach(different_views);
    for (std::size_t i = 0; i < core.size(); ++i) {
      if (view[i] < core[i])
        judge.findings.breach_once(common_core, text(place, "the view of node ", node, " lacks seats of node ", i));
      if (log.forwarded.contains(node) || rules.as_published()) united[i] = std::max(united[i], view[i]);
    }
  }
  if (size_of(united) > rules.committee)
    judge.findings.breach_once(small_union, text(place, "the views hold ", size_of(united), " parties"));
}

}  // namespace

void Judge::breach(const Invariant& invariant, const std::string& what) {
  findings.breach_once(invariant, text("round ", round, ": ", what), failed_premise);
}

void Judge::try_once(const Invariant& claim, double least_probability, bool success) {
  if (std::ranges::find(findings.trials, &claim, &Trial::claim) != findings.trials.end()) return;
  if (rules().corrupt < 0.5) findings.trials.emplace_back(&claim, least_probability, success);
}

View Judge::honest_core(Step step) const {
  const auto& spoken = log().steps.at(step).spoken;
  const Bytes input = ticket_input(round, rules().ticket_step(step));
  const Seats needed = tickets_needed(step, rules());
  std::vector<Tickets> tickets(rules().stakes.size());
  std::vector<const Tickets*> holders;
  for (NodeId node; node.value < tickets.size(); ++node) {
    if (spoken.contains(node) || history.corrupt.contains(node)) {
      tickets[node.value] = draw_tickets(history.oracle.draw(node, input), rules().stakes[node.value], needed);
    }
    holders.push_back(&tickets[node.value]);
  }
  View core = least_tickets(holders, needed);
  for (NodeId node; node.value < core.size(); ++node) {
    if (!spoken.contains(node)) core[node.value] = {};
  }
  return core;
}

std::optional<Value> Judge::honest_leaders_value(Step step) const {
  const View core = honest_core(step);
  for (const auto& [speaker, claim] : log().steps.at(step).spoken) {
    if (core[speaker.value] > Seats{0}) return claim->content.value;
  }
  return std::nullopt;
}

void check_election(Judge& judge, Step step) {
  const auto value = judge.honest_leaders_value(step);
  judge.try_once(leader_rate, 0.5, value.has_value());
  for (const auto& [node, elected] : judge.log().steps.at(step).elected) {
    if (!value || elected->value == value) continue;
    judge.findings.breach_once(common_leader, text("round ", judge.round, ", step ", step, ": node ", node,
                                                   " did not follow the honest leader"));
  }
}

View check_committee(Judge& judge, Step step) {
  const Rules& rules = judge.rules();
  View core = judge.honest_core(step);
  const Seats size = size_of(core);
  const bool sound = over_half(size.value, rules.committee.value);
  // Tickets that are used again were judged when they were drawn; what the adversary does about them since is no
  // excuse.
  if (!sound && rules.ticket_step(step) == step) {
    judge.fail_premise(text("the honest core of step ", step, " of round ", judge.round, " had ", size,
                            " seats, where the paper needs over half of ", rules.committee));
  }
  if (rules.algorithm == Algorithm::committee || rules.purpose(step).act == Act::echo) {
    const double epsilon = 0.5 - rules.corrupt;
    judge.try_once(core_rate, 1 - std::pow(hoeffding_base(epsilon), static_cast<double>(rules.committee.value) / 2),
                   sound);
  }
  check_views(judge, step, core);
  return core;
}

void check_broadcast(Judge& judge, Step step, const View& core) {
  const StepLog& log = judge.log().steps.at(step);
  std::map<NodeId, const Content*> first_accepted;
  for (const auto& [speaker, claim] : log.spoken) first_accepted[speaker] = &claim->content;
  for (const auto& [node, accepted] : log.accepted) {
    for (std::size_t i = 0; i < core.size(); ++i) {
      if (accepted->seats[i] < core[i])
        judge.breach(core_accepted, text("step ", step, ": node ", node, " did not accept the message of node ", i));
    }
    for (const auto& claim : accepted->claims) {
      const Content& content = claim->content;
      if (*first_accepted.try_emplace(content.speaker, &content).first->second == content) continue;
      judge.breach(one_message,
                   text("step ", step, ": node ", node, " accepted a second message from node ", content.speaker));
    }
    if (accepted->claims.size() != log.accepted.front().second->claims.size()) judge.findings.reach(partly_accepted);
  }
}

}  // namespace touchstone::instant
