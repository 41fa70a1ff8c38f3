#include "impl/explore/party_graph.hpp"

#include <bit>

namespace touchstone::search {
namespace {

// In a stimulus: whichever honest party has not yet been heard in the step.
constexpr Id next_honest = no_id;

Id count_of(Id senders) { return static_cast<Id>(std::popcount(senders)); }

}  // namespace

PartyGraph::PartyGraph(const AsynchronousModel& model, Expedition& expedition)
    : model_(model), expedition_(expedition), honest_senders_((Id{1} << expedition.honest) - 1) {
  for (const Utterance& utterance : model.utterances) {
    auto& by_lottery = messages_.emplace_back();
    for (const Digest& ticket : utterance.tickets) {
      OpenCrypto crypto(ticket);
      auto& by_sender = by_lottery.emplace_back();
      for (NodeId from; from.value < expedition.nodes; ++from)
        by_sender.push_back(utterance.forge(from, crypto, crypto));
    }
  }
  for (Id input = 0; input < model.inputs.size(); ++input) {
    const Position position = started(input).position;
    keys_.insert(key_of(position));
    states_.push_back({position.history, {}});
  }
}

PartyGraph::Live PartyGraph::started(Id input) {
  const Id steps = std::ranges::max(model_.utterances, {}, &Utterance::step).step + 1;
  Live live{model_.node, {no_id, no_id, Row(model_.utterances.size()), Row(steps, no_id), {}}};
  Recorder record(NodeId{0});
  live.node.step(Input{model_.inputs[input]}, record);
  live.node.step(Start{}, record);
  note(record, live.position, input);
  return live;
}

void PartyGraph::note(const Recorder& record, Position& position, Id input) {
  if (record.did_nothing() && position.history != no_id) return;
  if (!record.sent.empty() || !record.outputs.empty() || position.history == no_id) {
    History turn{position.history, input, {}, {}};
    for (const Message& message : record.sent) turn.said.push_back(model_.utterance_of(message));
    if (std::ranges::count(turn.said, no_id) > 0) throw std::logic_error("a node sent a message that the search lacks");
    for (const Message& message : record.outputs) turn.outputs.push_back(outputs_.number(message));
    Row key{turn.before, input, static_cast<Id>(turn.said.size())};
    for (const Row* part : {&turn.said, &turn.outputs}) key.insert(key.end(), part->begin(), part->end());
    const auto [id, is_new] = history_keys_.insert(key);
    if (is_new) histories_.push_back(std::move(turn));
    position.history = id;
    position.order.clear();
  }
  Row deed{position.deeds, position.history};
  for (const Recorder::Timer& timer : record.timers) {
    deed.insert(deed.end(), {static_cast<Id>(timer.id), static_cast<Id>(timer.delay.value)});
    position.timers.push_back(timer);
  }
  position.deeds = deeds_.insert(deed).first;
}

Id PartyGraph::senders_in(const Position& position, Id step) const {
  Id senders = 0;
  for (Id id = 0; id < position.senders.size(); ++id)
    senders |= model_.utterances[id].step == step ? position.senders[id] : 0;
  return senders;
}

bool PartyGraph::apply(Live& live, Stimulus stimulus) {
  auto [utterance, sender, lottery, delay] = stimulus;
  Position& position = live.position;
  Recorder record(NodeId{0});
  ++expedition_.survey.events;
  if (utterance == no_id) {
    live.node.step(Timeout{position.timers[sender].id}, record);
    position.timers.erase(position.timers.begin() + sender);
  } else {
    const Id step = model_.utterances[utterance].step;
    if (sender == next_honest) sender = static_cast<Id>(std::countr_one(senders_in(position, step)));
    live.node.step(Received{{sender}, messages_[utterance][lottery][sender]}, record);
    if (record.declined) return false;
    const bool is_first_turn = histories_[position.history].before == no_id;
    if (model_.utterances[utterance].is_ordered && is_first_turn && position.senders[utterance] == 0)
      position.order.push_back(utterance);
    position.senders[utterance] |= Id{1} << sender;
    position.lotteries[step] = lottery;
  }
  note(record, position, histories_[position.history].input);
  return true;
}

std::vector<PartyGraph::Stimulus> PartyGraph::stimuli(const Position& position) const {
  std::vector<Stimulus> all;
  // A timer cannot overtake one that was set no later and is no longer.
  Time shortest = never;
  for (Id place = 0; place < position.timers.size(); ++place) {
    if (position.timers[place].delay < shortest) all.push_back({no_id, place, 0, position.timers[place].delay});
    shortest = std::min(shortest, position.timers[place].delay);
  }
  for (Id id = 0; id < model_.utterances.size(); ++id) {
    const Utterance& utterance = model_.utterances[id];
    if (utterance.is_beyond_bound) continue;
    const Id heard = (senders_in(position, utterance.step) & honest_senders_) | position.senders[id];
    const Id drawn = position.lotteries[utterance.step];
    for (Id lottery = 0; lottery < utterance.tickets.size(); ++lottery) {
      if (drawn != no_id && drawn != lottery) continue;
      const bool merges_honest = expedition_.bounds.uses_symmetry;
      if (merges_honest && (heard & honest_senders_) != honest_senders_) all.push_back({id, next_honest, lottery});
      for (Id sender = merges_honest ? expedition_.honest : 0; sender < expedition_.nodes; ++sender) {
        if ((heard >> sender & 1U) == 0) all.push_back({id, sender, lottery});
      }
    }
  }
  return all;
}

Row PartyGraph::key_of(const Position& position) const {
  Row key{position.deeds};
  key.reserve(1 + position.senders.size() + position.lotteries.size() + position.timers.size());
  for (const Id senders : position.senders) {
    const Id honest = senders & honest_senders_;
    key.push_back(expedition_.bounds.uses_symmetry ? senders - honest + count_of(honest) : senders);
  }
  key.insert(key.end(), position.lotteries.begin(), position.lotteries.end());
  key.insert(key.end(), position.order.begin(), position.order.end());
  for (const Recorder::Timer& timer : position.timers) key.push_back(static_cast<Id>(timer.id));
  return key;
}

std::pair<Id, std::vector<PartyGraph::Stimulus>> PartyGraph::run_to(Id state, std::size_t link) const {
  std::vector<Stimulus> way;
  for (; state >= model_.inputs.size(); state = states_[state].links.at(link).parent) {
    if (!states_[state].has_second_run) link = 0;
    way.push_back(states_[state].links.at(link).stimulus);
  }
  std::ranges::reverse(way);
  return {state, way};
}

// Replaying a run costs about as much as a few copies of its node, and needs no memory.
PartyGraph::Live PartyGraph::revived(Id state, std::size_t link) {
  const auto [input, way] = run_to(state, link);
  Live live = started(input);
  for (const Stimulus& stimulus : way) apply(live, stimulus);
  return live;
}

void PartyGraph::expand(Id state) {
  ++expedition_.survey.node_states;
  std::vector<Edge>& edges = states_[state].edges.emplace();
  const History& last = histories_[states_[state].history];
  const auto is_beyond = [&](Id said) { return model_.utterances[said].is_beyond_bound; };
  if (!last.outputs.empty() || std::ranges::any_of(last.said, is_beyond)) return;

  const Live first = revived(state, 0);
  const Live second = revived(state, 1);
  Live one = first;
  Live other = second;
  for (const Stimulus& stimulus : stimuli(first.position)) {
    expedition_.tick();
    const bool is_taken = apply(one, stimulus);
    const bool is_same = apply(other, stimulus) == is_taken && other.position.deeds == one.position.deeds;
    if (!is_taken && is_same) continue;
    Edge edge{no_id, no_id, 0, is_same};
    if (stimulus.utterance != no_id && (stimulus.sender == next_honest || stimulus.sender < expedition_.honest)) {
      edge.utterance = stimulus.utterance;
      edge.count = count_of(first.position.senders[stimulus.utterance] & honest_senders_) + 1;
    }
    if (is_taken) edge.target = reach(one.position, {state, stimulus}, is_same);
    edges.push_back(edge);
    one = first;
    other = second;
  }
  edges.shrink_to_fit();
}

// A link stays once its state is expanded, because later states' runs go through it.
Id PartyGraph::reach(const Position& position, Link link, bool by_both_runs) {
  const auto [target, is_new] = keys_.insert(key_of(position));
  if (is_new) states_.push_back({position.history, {link, link}, by_both_runs});
  State& state = states_[target];
  if (by_both_runs && !state.edges) std::tie(state.links[1], state.has_second_run) = std::pair(link, true);
  return target;
}

PartyGraph::Turns PartyGraph::turns_with(const Row& supply) {
  Turns turns;
  Row queue;
  std::vector<bool> seen(states_.size());
  // No party can yet have a history whose words are missing from the supply.
  for (Id input = 0; input < model_.inputs.size(); ++input) queue.push_back(input);
  const auto is_supplied = [&](Id history) {
    return std::ranges::all_of(histories_[history].said, [&](Id said) { return supply[said] > 0; });
  };
  std::erase_if(queue, [&](Id state) { return !is_supplied(states_[state].history); });
  for (std::size_t next = 0; next < queue.size(); ++next) {
    expedition_.tick();
    const Id state = queue[next];
    if (!states_[state].edges) expand(state);
    seen.resize(states_.size());
    for (const auto& [target, utterance, count, is_agreed] : *states_[state].edges) {
      if (utterance != no_id && count > supply[utterance]) continue;
      has_hidden_state_ = has_hidden_state_ || !is_agreed;
      if (target == no_id) continue;
      const Id before = states_[state].history;
      const Id after = states_[target].history;
      if (after != before) turns[before].try_emplace(after, target);
      if (seen[target] || (after != before && !is_supplied(after))) continue;
      seen[target] = true;
      queue.push_back(target);
    }
  }
  return turns;
}

}  // namespace touchstone::search
