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

Time Judge::all_begun(const Slot& first, const Acts& results) const {
  const Acts acts = taken(first);
  return std::max(all_done({&acts, &results}), acts.empty() ? Time{0} : acts.back().time);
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

Judge Judge::within(Step attempt, Step phase) const {
  Judge narrower = *this;
  narrower.only_attempt = attempt;
  narrower.only_phase = phase;
  return narrower;
}

std::optional<Excuse> Judge::failure_of(const Ground& ground) const {
  for (const Slot& step : committees().steps()) {
    if (step.stage < ground.first || step.stage > ground.last) continue;
    if (only_attempt > Step{0} && step.attempt > Step{0} && step.attempt != only_attempt) continue;
    if (only_phase > Step{0} && step.phase > Step{0} && step.phase != only_phase + ground.phases_later) continue;
    if (auto excuse = committees().failure(*ground.premise, step)) return excuse;
  }
  return std::nullopt;
}

std::optional<Excuse> Judge::excuse_for(const Invariant& guarantee) const {
  const Grounds grounds = grounds_of(guarantee);
  // A position belongs to no round.
  const bool follows_fork = log.network.round() > setbacks.fork_round || &guarantee == &obeys_finality;
  if (grounds.past != Past::nothing && setbacks.fork && follows_fork) return setbacks.fork;
  if (grounds.past == Past::all_in_step && setbacks.straggler) return setbacks.straggler;
  for (const Ground& ground : grounds.steps) {
    if (auto excuse = failure_of(ground)) return excuse;
  }
  return std::nullopt;
}

void Judge::record(const std::optional<Excuse>& excuse, const Invariant& invariant,
                   const std::string& explanation) const {
  findings.breach_unless(excuse, invariant,
                         rules.is_layer() ? text("in round ", log.network.round(), ", ", explanation) : explanation);
}

void Judge::breach(const Invariant& invariant, const std::string& explanation) const {
  record(excuse_for(invariant), invariant, explanation);
}

// Most messages are justified by the very ballots that their sender has counted. Two kinds need a lemma as well.
void Judge::breach_justification(const Slot& step, const std::string& explanation) const {
  if (step.stage == Stage::vote || step.stage == Stage::qualified_vote) {
    record(excuse_for(votes_chain), justified, explanation);
  } else if (step.stage == Stage::bit_proposal && step.phase > Step{1}) {
    record(within(step.attempt, step.phase.previous()).excuse_for(one_double), justified, explanation);
  } else {
    breach(justified, explanation);
  }
}

// Each of these parties must be waiting in a step with too few honest seats.
std::optional<Excuse> Judge::shortage_before(const NodeSet& stuck) const {
  if (!rules.draws_committees()) return std::nullopt;
  std::optional<Excuse> excuse;
  NodeSet placed;
  for (auto step = log.steps.rbegin(); step != log.steps.rend(); ++step) {
    bool is_awaited = false;
    for (const Act& act : step->second) is_awaited |= stuck.contains(act.node) && placed.insert(act.node);
    if (!is_awaited) continue;
    excuse = committees().failure(enough_honest, step->first);
    if (!excuse) break;
  }
  return placed == stuck ? excuse : std::nullopt;
}

void Judge::check_termination(Time last_progress, bool ran_away) const {
  const NodeSet stuck = honest - log.finished;
  if (stuck.empty()) return;
  // Phases without end need one unsound committee after another.
  std::optional<Excuse> excuse = ran_away ? excuse_for(yabba_time) : shortage_before(stuck);
  if (!excuse) excuse = excuse_for(termination);
  record(
      excuse, termination,
      text(name_nodes(stuck), " had not ended by time ", last_progress, ran_away ? "" : ", and took no step after it"));
}

void Judge::check_deadline(const Invariant& invariant, std::string_view what, Time from, Time allowed,
                           Time ended) const {
  if (from == never || ended == never || !outages.spare(from, from + allowed)) return;
  findings.measure(invariant, ended - from, allowed);
  if (ended <= from + allowed) return;
  breach(invariant, text(what, " took from time ", from, " to ", ended, ", where ", allowed, " ticks are allowed"));
}

}  // namespace touchstone::enig
