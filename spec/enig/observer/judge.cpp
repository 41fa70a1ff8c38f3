#include "spec/enig/observer/judge.hpp"

namespace touchstone::enig {

std::string show(const Choice& value) { return value ? text(*value) : "none"; }

std::optional<Choice> common_value(const Acts& acts) {
  const auto differs = [&](const Act& act) { return act.value != acts.front().value; };
  if (acts.empty() || std::ranges::any_of(acts, differs)) return std::nullopt;
  return acts.front().value;
}

Acts Judge::taken(const Slot& step) const {
  const auto found = log.steps.find(step);
  Acts acts = found == log.steps.end() ? Acts{} : found->second;
  if (!rules.draws_committees()) std::erase_if(acts, [&](const Act& act) { return !honest.contains(act.node); });
  return acts;
}

Acts Judge::spoken(const Slot& step) const {
  Acts acts = taken(step);
  std::erase_if(acts, [](const Act& act) { return act.seats == 0; });
  return acts;
}

Time Judge::all_done(std::initializer_list<const Acts*> lists) const {
  std::vector<Time> first(static_cast<std::size_t>(rules.parties), never);
  for (const Acts* acts : lists) {
    for (const Act& act : *acts) first[act.node.value] = std::min(first[act.node.value], act.time);
  }
  Time last;
  honest.for_each([&](NodeId node) { last = std::max(last, first[node.value]); });
  return last;
}

Office Judge::office_of(NodeId node, const Slot& step) const {
  return rules.has_ticket(step.stage) ? office_from(oracle.draw(node, ticket_input(step)), step.stage, rules, oracle)
                                      : Office{};
}

std::pair<NodeId, std::uint64_t> Judge::leader(const Slot& step) const {
  std::pair<NodeId, std::uint64_t> best;
  for (NodeId node; node.value < rules.parties; ++node) {
    if (const std::uint64_t priority = office_of(node, step).priority; priority > best.second) best = {node, priority};
  }
  return best;
}

std::optional<std::string> Judge::failed_premise() const {
  if (!rules.draws_committees()) return std::nullopt;
  for (const auto& [step, speakers] : log.speakers) {
    std::int64_t good = 0;
    std::int64_t bad = 0;
    for (NodeId node; node.value < rules.parties; ++node) {
      (honest.contains(node) || speakers.contains(node) ? good : bad) += office_of(node, step).seats;
    }
    if (is_sound_committee(good, bad, rules.n, rules.t)) continue;
    return text("the committee for ", name_of(step.stage), " in round ", step.round, " had ", good, " honest and ", bad,
                " malicious seats, against n = ", rules.n, " and t = ", rules.t);
  }
  return std::nullopt;
}

// What follows an excused breach is excused with it.
void Judge::breach(const Invariant& invariant, const std::string& explanation) const {
  if (findings.has_breached(invariant)) return;
  const bool follows_excuse = findings.verdict() == Verdict::excused;
  findings.breach_once(invariant,
                       rules.is_layer() ? text("in round ", log.network.round(), ", ", explanation) : explanation,
                       follows_excuse ? findings.worst()->failed_premise : failed_premise());
}

void Judge::check_deadline(const Invariant& invariant, std::string_view what, Time from, Time allowed,
                           Time ended) const {
  if (from == never || ended == never || !outages.spare(from, from + allowed)) return;
  findings.measure(invariant, ended - from, allowed);
  if (ended <= from + allowed) return;
  breach(invariant, text(what, " took from time ", from, " to ", ended, ", where ", allowed, " ticks are allowed"));
}

}  // namespace touchstone::enig
