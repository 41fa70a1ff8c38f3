#include "impl/explore/asynchronous.hpp"

#include "impl/explore/party_graph.hpp"

// A message, once sent, can reach anyone at any later time, so parties affect each other only through what has been
// said. A joint state is therefore just the parties' histories, and a party may take any turn that some run of its own
// takes with the messages so far.

namespace touchstone::search {
namespace {

using Way = std::vector<PartyGraph::Stimulus>;

// Gives each party its stimuli in order, each as soon as it exists. Time passes only when nothing else can happen.
class AsynchronousDirector final : public Strategy {
 public:
  AsynchronousDirector(AsynchronousModel model, Story story, std::vector<Way> ways)
      : model_(std::move(model)), story_(std::move(story)), ways_(std::move(ways)), taken_(ways_.size()) {}

  void act(Powers& powers, Choices& /*choices*/) override {
    if (!powers.started()) return begin(powers);
    for (const PostId id : powers.fresh_posts()) {
      if (powers.post(id).is_honest()) posts_.emplace(model_.utterance_of(powers.post(id).message), id);
    }
    for (NodeId node; node.value < ways_.size(); ++node) {
      Way& way = ways_[node.value];
      if (!way.empty() && give(way.front(), node, powers)) way.erase(way.begin());
    }
  }

 private:
  // As in the search, the observer gets to see every corrupt message. Shrinking drops those that play no part.
  void begin(Powers& powers) const {
    begin_as(story_, powers);
    const Time late = powers.assumptions().usual_delay;
    for (const Captive& captive : powers.captives()) {
      for (const Utterance& utterance : model_.utterances)
        powers.send(captive.id, utterance.forge(captive.id, powers.keys(captive.id), powers.verifier()),
                    powers.honest(), late);
    }
  }

  bool give(const PartyGraph::Stimulus& stimulus, NodeId node, Powers& powers) {
    if (stimulus.utterance == no_id) {
      const Time since = waiting_since_.try_emplace(node, powers.now()).first->second;
      powers.set_alarm(since + stimulus.delay);
      return powers.now() >= since + stimulus.delay && powers.wave() > 0 && waiting_since_.erase(node) > 0;
    }
    if (const NodeId from{stimulus.sender}; from.value >= ways_.size() && from.value != no_id) {
      const Message message = model_.utterances[stimulus.utterance].forge(from, powers.keys(from), powers.verifier());
      powers.send(from, message, {node}, powers.now());
      return true;
    }
    for (auto [post, end] = posts_.equal_range(stimulus.utterance); post != end; ++post) {
      if (!taken_[node.value].insert(post->second).second) continue;
      powers.deliver(post->second, {node}, powers.now());
      return true;
    }
    return false;
  }

  AsynchronousModel model_;
  Story story_;
  std::vector<Way> ways_;
  std::vector<std::set<PostId>> taken_;
  std::multimap<Id, PostId> posts_;
  std::map<NodeId, Time> waiting_since_;
};

class AsynchronousSearch {
 public:
  AsynchronousSearch(const AsynchronousModel& model, Expedition& expedition)
      : model_(model), expedition_(expedition), graph_(model, expedition) {}

  void run() {
    const auto inputs = static_cast<Id>(model_.inputs.size());
    for_each_choice(expedition_.honest, inputs, expedition_.bounds.uses_symmetry, [&](const Row& chosen) {
      Row histories;
      for (const Id input : chosen) histories.push_back(graph_.first_history(input));
      add({histories, chosen, no_id});
    });
    for (Id id = 0; id < joints_.size(); ++id) {
      if (auto breach = expedition_.judge(story_of(id, true), model_.invariants)) return report(id, std::move(*breach));
      const Joint joint = joints_[id];
      const PartyGraph::Turns& turns = turns_of(joint.histories);
      for (Id party = 0; party < expedition_.honest; ++party) {
        const auto found = turns.find(joint.histories[party]);
        if (found == turns.end()) continue;
        for (const auto& [history, state] : found->second) {
          Joint next{joint.histories, joint.states, id};
          std::tie(next.histories[party], next.states[party]) = std::pair(history, state);
          add(std::move(next));
        }
      }
    }
    if (graph_.has_hidden_state()) {
      expedition_.survey.incomplete_because =
          "a node's answer depends on the order or the senders of its messages, so states were merged that differ";
    }
  }

 private:
  struct Joint {
    Row histories;
    Row states;  // One that has each history.
    Id parent;
  };

  void add(Joint joint) {
    expedition_.tick();
    Row key = joint.histories;
    if (expedition_.bounds.uses_symmetry) std::ranges::sort(key);
    if (!keys_.insert(key).second) return;
    joints_.push_back(std::move(joint));
    ++expedition_.survey.joint_states;
  }

  const PartyGraph::Turns& turns_of(const Row& histories) {
    Row supply(model_.utterances.size());
    for (Id history : histories) {
      for (; history != no_id; history = graph_.history(history).before) {
        for (const Id said : graph_.history(history).said)
          supply[said] += model_.utterances[said].is_beyond_bound ? 0U : 1U;
      }
    }
    const auto known = turns_.find(supply);
    return known != turns_.end() ? known->second : turns_[supply] = graph_.turns_with(supply);
  }

  // The observer is shown every corrupt message, since the adversary could have sent them all.
  [[nodiscard]] Story story_of(Id id, bool with_corrupt_messages) {
    std::vector<const Row*> path;
    for (; id != no_id; id = joints_[id].parent) path.insert(path.begin(), &joints_[id].histories);
    Story story = expedition_.prologue();
    for (NodeId party; party.value < expedition_.honest; ++party)
      tell(story, {}, Move{{}, 0, Move::Give{party, model_.inputs[graph_.history((*path[0])[party.value]).input]}});
    for (NodeId from{expedition_.honest}; with_corrupt_messages && from.value < expedition_.nodes; ++from) {
      for (Id said = 0; said < model_.utterances.size(); ++said)
        tell(story, {}, Move{{}, 0, Move::Send{from, 0, graph_.message(said, from), {}, {}}});
    }
    for (std::size_t turn = 0; turn < path.size(); ++turn) {
      const Time now{static_cast<std::int64_t>(turn)};
      for (NodeId party; party.value < expedition_.honest; ++party) {
        const Id history = (*path[turn])[party.value];
        if (turn > 0 && history == (*path[turn - 1])[party.value]) continue;
        for (const Id said : graph_.history(history).said)
          tell(story, now, Happening::Multicast{{party, 0}, graph_.message(said, party)});
        for (const Id output : graph_.history(history).outputs)
          tell(story, now, Happening::Output{party, graph_.output(output)});
      }
    }
    return story;
  }

  void report(Id id, Breach breach) {
    std::vector<Way> ways;
    for (const Id state : joints_[id].states) ways.push_back(graph_.way_to(state));
    const Story story = story_of(id, false);
    expedition_.survey.counterexample = {std::move(breach), story, [model = model_, story, ways] {
                                           return std::make_unique<AsynchronousDirector>(model, story, ways);
                                         }};
  }

  const AsynchronousModel& model_;
  Expedition& expedition_;
  PartyGraph graph_;
  Rows keys_;
  std::deque<Joint> joints_;
  std::map<Row, PartyGraph::Turns> turns_;
};

}  // namespace

void search_asynchronous(const AsynchronousModel& model, Expedition& expedition) {
  expedition.survey.invariants = model.invariants;
  expedition.survey.scope.emplace_back(
      "deliveries", "all parties start together; then any message or timeout at any time, up to a party's output");
  expedition.run([&] { AsynchronousSearch(model, expedition).run(); });
}

}  // namespace touchstone::search
