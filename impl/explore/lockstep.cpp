#include "impl/explore/lockstep.hpp"

#include <numeric>

#include "impl/explore/lockstep_node.hpp"
#include "spec/model/text.hpp"

// Within a step, the adversary treats each honest node apart. So a joint state's successors are all combinations of
// its nodes' own results.

namespace touchstone::search {
namespace {

// A corrupt message of a counterexample.
struct Push {
  Time arrival;
  NodeId from;
  NodeId to;
  Forge forge;
  bool is_early;  // It must come before the step's honest messages.
};

class LockstepDirector final : public Strategy {
 public:
  LockstepDirector(Story story, std::vector<Push> pushes) : story_(std::move(story)), pushes_(std::move(pushes)) {}

  void act(Powers& powers, Choices& /*choices*/) override {
    if (!powers.started()) begin_as(story_, powers);
    std::erase_if(pushes_, [&](const Push& push) {
      if (!push.is_early && !(powers.quiet() && powers.now().next() == push.arrival)) return false;
      powers.send(push.from, push.forge(push.from, powers.keys(push.from), powers.verifier()), {push.to}, push.arrival);
      return true;
    });
  }

 private:
  Story story_;
  std::vector<Push> pushes_;
};

// The cheapest way to a joint state.
struct Origin {
  Id parent = no_id;
  Id lottery = 0;
  Id least_holder = no_id;
  Id cost = 0;
  Row results;  // For each place of the parent; at the start, the inputs.
};

// A joint state is its past, and then the stance in each place. The past is all else that an observer goes by: the set
// of inputs, and each step's set of honest messages.
struct Layer {
  // Returns where to write a cheaper origin, if this is one.
  Origin* offer(RowView state, Id cost) {
    const auto [id, is_new] = states.insert(state);
    if (is_new) origins.emplace_back();
    return is_new || cost < origins[id].cost ? &origins[id] : nullptr;
  }

  Rows states;
  std::vector<Origin> origins;
};

class LockstepSearch {
 public:
  LockstepSearch(const LockstepModel& model, Expedition& expedition)
      : model_(model), expedition_(expedition), honest_(expedition.honest) {}

  void run() {
    begin();
    while (!judge_last_layer() && layers_.size() <= model_.steps && layers_.back().states.size() > 0) take_step();
  }

 private:
  using Results = std::map<Id, std::vector<StepSearch::Result>>;
  // The joint states that send the same messages from the same places.
  struct Group {
    Row states;
    Row live_stances;
    std::set<Results> tried;
  };

  [[nodiscard]] Id ended_in(RowView state) const {
    return static_cast<Id>(std::ranges::count_if(state.subspan(1), [&](Id id) { return stances_[id].has_ended(); }));
  }

  // For each place of the next state, the place that it was. Nodes remember the names of those that have ended, so
  // these keep their places. The others may trade theirs.
  [[nodiscard]] Row arrangement(RowView results, Id ended) const {
    Row order(honest_);
    std::iota(order.begin(), order.end(), 0);
    if (!expedition_.bounds.uses_symmetry) return order;
    std::ranges::sort(order.begin() + ended, order.end(), {}, [&](Id place) {
      const Stance& stance = stances_[results[place]];
      return std::tuple<bool, const Row&, Id, Id>(!stance.has_ended(), stance.sent, results[place], place);
    });
    return order;
  }

  Id extended(Id past, Row set) {
    std::ranges::sort(set);
    set.erase(std::unique(set.begin(), set.end()), set.end());
    set.push_back(past);
    return pasts_.insert(set).first;
  }

  void add(Layer& layer, Id past, RowView results, Id ended, const Origin& origin) {
    Row sent;
    for (const Id result : results) sent.insert(sent.end(), stances_[result].sent.begin(), stances_[result].sent.end());
    Row state{extended(past, std::move(sent))};
    for (const Id place : arrangement(results, ended)) state.push_back(results[place]);
    const Id known = layer.states.size();
    if (Origin* slot = layer.offer(state, origin.cost)) *slot = origin;
    expedition_.survey.joint_states += layer.states.size() - known;
  }

  void begin() {
    for (const Message& input : model_.inputs) {
      Recorder record;
      const auto node = model_.node->copy();
      node->step(Input{input}, record);
      node->step(Start{}, record);
      first_stances_.push_back(stances_.after(*node, record, {}, {}));
    }
    layers_.emplace_back();
    for_each_choice(honest_, static_cast<Id>(model_.inputs.size()), expedition_.bounds.uses_symmetry,
                    [&](const Row& inputs) {
                      expedition_.tick();
                      Row results;
                      for (const Id input : inputs) results.push_back(first_stances_[input]);
                      add(layers_.back(), extended(no_id, inputs), results, 0, {.results = inputs});
                    });
  }

  // Pairs of a place and a message.
  [[nodiscard]] std::vector<std::pair<Id, Id>> posts_of(RowView state) const {
    std::vector<std::pair<Id, Id>> posts;
    for (Id place = 0; place < honest_; ++place) {
      for (const Id message : stances_[state[place + 1]].sent) posts.emplace_back(place, message);
    }
    return posts;
  }

  // The places that may hold the least honest ticket, or `no_id` alone if there are no tickets.
  [[nodiscard]] Row holders_among(const std::vector<std::pair<Id, Id>>& posts) const {
    Row holders;
    std::set<Id> messages;
    for (const auto& [place, message] : posts) {
      const bool is_new = messages.insert(message).second || !expedition_.bounds.uses_symmetry;
      if (is_new && has_ticket(stances_.messages[message])) holders.push_back(place);
    }
    return holders.empty() ? Row{no_id} : holders;
  }

  static Row arrivals_of(StepSearch& search, const std::vector<std::pair<Id, Id>>& posts, Id least_holder) {
    Row arrivals;
    for (const auto& [place, message] : posts)
      arrivals.push_back(search.honest_arrival({place}, message, place == least_holder));
    return arrivals;
  }

  void take_step() {
    const Time now{std::ssize(layers_)};
    std::map<std::vector<std::pair<Id, Id>>, Group> groups;
    const Rows& states = layers_.back().states;
    for (Id id = 0; id < states.size(); ++id) {
      if (ended_in(states[id]) == honest_) continue;
      Group& group = groups[posts_of(states[id])];
      group.states.push_back(id);
      for (const Id stance : states[id].subspan(1)) {
        if (!stances_[stance].has_ended() && std::ranges::count(group.live_stances, stance) == 0)
          group.live_stances.push_back(stance);
      }
    }
    Layer next;
    for (Id lottery = 0; lottery < lotteries_.size(); ++lottery) {
      StepSearch search(model_, expedition_, stances_, now, lotteries_[lottery]);
      for (auto& [posts, group] : groups) {
        for (const Id holder : holders_among(posts)) {
          if (holder == no_id && lottery > 0) continue;
          const Row arrivals = arrivals_of(search, posts, holder);
          Results results;
          for (const Id stance : group.live_stances) results[stance] = search.results(stance, arrivals);
          if (group.tried.insert(results).second) combine(group.states, results, lottery, holder, next);
        }
      }
    }
    layers_.push_back(std::move(next));
  }

  // Moves one place at a time, and merges the partial states after each, which keeps the product from multiplying out.
  void combine(const Row& states, const Results& results, Id lottery, Id holder, Layer& next) {
    const Layer& last = layers_.back();
    Layer partial;
    for (const Id id : states) {
      Row state = last.states.copy(id);
      state.push_back(ended_in(state));
      const Id cost = last.origins[id].cost;
      *partial.offer(state, cost) = {id, lottery, holder, cost, {}};
    }
    for (Id place = 0; place < honest_; ++place) partial = moved(partial, place, results);
    for (Id id = 0; id < partial.states.size(); ++id) {
      const RowView state = partial.states[id];
      add(next, state.front(), partial.origins[id].results, state.back(), partial.origins[id]);
    }
  }

  Layer moved(const Layer& partial, Id place, const Results& results) {
    Layer further;
    Row state;
    for (Id id = 0; id < partial.states.size(); ++id) {
      expedition_.tick();
      const RowView before = partial.states[id];
      const auto offer = [&](const StepSearch::Result& result) {
        state.assign(before.begin(), before.end());
        state[place + 1] = result.stance;
        if (expedition_.bounds.uses_symmetry && place > state.back())
          std::sort(state.begin() + 1 + state.back(), state.begin() + 2 + place);
        const Id cost = partial.origins[id].cost + result.corrupt_arrivals;
        if (Origin* origin = further.offer(state, cost)) {
          *origin = partial.origins[id];
          origin->cost = cost;
          origin->results.push_back(result.stance);
        }
      };
      if (const Stance& stance = stances_[before[place + 1]]; stance.has_ended()) {
        offer({stances_.number({.sent = {}, .outputs = stance.outputs}), 0});
      } else {
        std::ranges::for_each(results.at(before[place + 1]), offer);
      }
    }
    return further;
  }

  // Calls `visit(tick, origin, parent state, node in each of its places)` along the way to a state of the last layer.
  template <class Visit>
  void retrace(Id id, const Visit& visit) const {
    std::vector<const Origin*> origins(layers_.size());
    for (std::size_t tick = layers_.size(); tick-- > 0; id = origins[tick]->parent)
      origins[tick] = &layers_[tick].origins[id];
    Row nodes(honest_);
    std::iota(nodes.begin(), nodes.end(), 0);
    for (std::size_t tick = 0; tick < origins.size(); ++tick) {
      Origin origin = *origins[tick];
      const RowView parent = tick == 0 ? RowView() : layers_[tick - 1].states[origin.parent];
      if (tick == 0) {
        for (Id& result : origin.results) result = first_stances_[result];
      }
      visit(Time{static_cast<std::int64_t>(tick)}, *origins[tick], origin.results, parent, nodes);
      Row order = arrangement(origin.results, tick == 0 ? 0 : ended_in(parent));
      for (Id& place : order) place = nodes[place];
      nodes = std::move(order);
    }
  }

  [[nodiscard]] Story story_of(Id id) const {
    Story story = expedition_.prologue();
    retrace(id, [&](Time now, const Origin& origin, const Row& results, RowView /*parent*/, const Row& nodes) {
      for (Id place = 0; place < honest_ && now == Time{0}; ++place)
        tell(story, now, Move{now, 0, Move::Give{{place}, model_.inputs[origin.results[place]]}});
      for (Id place = 0; place < honest_; ++place) {
        const NodeId node{nodes[place]};
        for (const Id sent : stances_[results[place]].sent)
          tell(story, now, Happening::Multicast{{node, 0}, stances_.messages[sent]});
        for (const auto& [time, output] : stances_[results[place]].outputs) {
          if (time == now) tell(story, now, Happening::Output{node, stances_.messages[output]});
        }
      }
    });
    return story;
  }

  Counterexample counterexample(Id id, Breach breach) {
    Story story = story_of(id);
    std::vector<Push> pushes;
    retrace(id, [&](Time now, const Origin& origin, const Row& results, RowView parent, const Row& nodes) {
      if (now == Time{0}) return;
      StepSearch search(model_, expedition_, stances_, now, lotteries_[origin.lottery]);
      const Row arrivals = arrivals_of(search, posts_of(parent), origin.least_holder);
      for (Id place = 0; place < honest_; ++place) {
        if (stances_[parent[place + 1]].has_ended()) continue;
        std::size_t heard = 0;
        for (const auto& [from, message, forge] : search.way_to(results[place], parent[place + 1], arrivals)) {
          heard += forge == no_id ? 1 : 0;
          if (forge == no_id) continue;
          pushes.push_back({now, from, {nodes[place]}, model_.corrupt_messages(now)[forge], heard < arrivals.size()});
          const Move send{now.previous(), 0, Move::Send{from, 0, message, {{nodes[place]}}, now}};
          story.insert(std::ranges::lower_bound(story, now, {}, &Happening::time), {send.time, send});
        }
      }
    });
    return {std::move(breach), story, [story, pushes] { return std::make_unique<LockstepDirector>(story, pushes); }};
  }

  // True if it finds a violation.
  bool judge_last_layer() {
    const Layer& layer = layers_.back();
    std::optional<std::pair<Id, Breach>> cheapest;
    for (Id id = 0; id < layer.states.size(); ++id) {
      const bool has_ended = ended_in(layer.states[id]) == honest_;
      const bool has_news = std::ranges::any_of(layer.states[id].subspan(1), [&](Id stance) {
        const auto& outputs = stances_[stance].outputs;
        return !outputs.empty() && outputs.back().first.value + 1 == std::ssize(layers_);
      });
      if (!has_ended && !has_news && layers_.size() <= model_.steps) continue;
      if (cheapest && layer.origins[id].cost >= layer.origins[cheapest->first].cost) continue;
      const Story story = story_of(id);
      const auto& invariants =
          has_ended || model_.is_overdue(story) ? expedition_.survey.invariants : model_.of_every_run;
      if (auto breach = expedition_.judge(story, invariants)) cheapest = {id, std::move(*breach)};
    }
    if (cheapest) expedition_.survey.counterexample = counterexample(cheapest->first, cheapest->second);
    return cheapest.has_value();
  }

  const LockstepModel& model_;
  Expedition& expedition_;
  Id honest_;
  std::vector<Lottery> lotteries_ = all_lotteries(expedition_.nodes - honest_);
  Stances stances_;
  Row first_stances_;
  Rows pasts_;
  std::vector<Layer> layers_;
};

}  // namespace

void search_lockstep(const LockstepModel& model, Expedition& expedition) {
  Survey& survey = expedition.survey;
  survey.invariants = model.of_every_run;
  survey.invariants.insert(survey.invariants.end(), model.of_ended_runs.begin(), model.of_ended_runs.end());
  survey.sizes.emplace_back("steps", model.steps);
  survey.scope.emplace_back("deliveries", "a step's honest messages in any order, with any corrupt ones between them");
  expedition.run([&] { LockstepSearch(model, expedition).run(); });
}

}  // namespace touchstone::search
