#include "impl/explore/lockstep_node.hpp"

#include <stdexcept>

namespace touchstone::search {
namespace {

class TicketEditor final : public FieldVisitor {
 public:
  explicit TicketEditor(const Digest& outcome = {}) : outcome_(outcome) {}
  std::uint64_t number(Field /*field*/, std::uint64_t value, std::uint64_t /*max*/) override { return value; }
  bool presence(Field /*field*/, bool present) override { return present; }
  std::size_t length(Field /*field*/, std::size_t length) override { return length; }
  std::optional<Digest> digest(Field /*field*/, const Digest& /*value*/) override { return std::nullopt; }
  std::optional<Bytes> proof(Field /*field*/, const Bytes& /*value*/) override {
    saw_one = true;
    return Bytes(outcome_.begin(), outcome_.end());
  }

  bool saw_one = false;

 private:
  Digest outcome_;
};

Digest ticket_of(Id rank, bool last_bit) {
  Digest outcome{static_cast<std::uint8_t>(rank)};
  outcome.back() = last_bit ? 1 : 0;
  return outcome;
}

// Each corrupt ticket that is not yet placed may be the next least.
void add_lotteries(const Lottery& so_far, Id rank, std::vector<Lottery>& all) {
  all.push_back(so_far);
  for (std::size_t node = 0; node < so_far.corrupt.size(); ++node) {
    if (so_far.corrupt[node] != so_far.other_honest) continue;
    for (const bool last_bit : {false, true}) {
      Lottery more = so_far;
      more.corrupt[node] = ticket_of(rank, last_bit);
      add_lotteries(more, rank + 1, all);
    }
  }
}

}  // namespace

std::vector<Lottery> all_lotteries(Id corrupt_nodes) {
  std::vector<Lottery> all;
  for (const bool last_bit : {false, true}) {
    const Digest worse = ticket_of(corrupt_nodes + 1, !last_bit);
    add_lotteries({std::vector(corrupt_nodes, worse), ticket_of(corrupt_nodes, last_bit), worse}, 0, all);
  }
  return all;
}

bool has_ticket(const Message& message) {
  TicketEditor editor;
  message.show(editor);
  return editor.saw_one;
}

Id Stances::number(const Stance& stance) {
  const auto [entry, is_new] = ids_.try_emplace(stance, static_cast<Id>(all_.size()));
  if (is_new) all_.push_back(&entry->first);
  return entry->second;
}

Id Stances::after(const Specimen& node, const Recorder& record, Time now, Stance before) {
  if (record.timers.size() > 1 || (!record.timers.empty() && record.timers[0].delay != Time{1}))
    throw std::logic_error("a node in lockstep set a timer other than for the next tick");
  Stance stance{.sent = {}, .outputs = std::move(before.outputs)};
  if (!record.timers.empty())
    std::tie(stance.specimen, stance.timer) = std::pair(specimens.number(node), record.timers[0].id);
  for (const Message& message : record.sent) stance.sent.push_back(messages.number(message));
  for (const Message& output : record.outputs) stance.outputs.emplace_back(now, messages.number(output));
  return number(stance);
}

StepSearch::StepSearch(const LockstepModel& model, Expedition& expedition, Stances& stances, Time now,
                       const Lottery& lottery)
    : expedition_(expedition), stances_(stances), now_(now), lottery_(lottery), scratch_(model.node->copy()) {
  const std::vector<Forge> forges = model.corrupt_messages(now);
  for (NodeId from{expedition.honest}; from.value < expedition.nodes; ++from) {
    OpenCrypto crypto(lottery.corrupt[from.value - expedition.honest]);
    for (Id forge = 0; forge < forges.size(); ++forge)
      arrivals_.push_back({from, forges[forge](from, crypto, crypto), forge});
  }
  corrupt_arrivals_ = static_cast<Id>(arrivals_.size());
}

Id StepSearch::honest_arrival(NodeId from, Id message, bool has_least_ticket) {
  const auto [id, is_new] = honest_arrivals_.insert(Row{from.value, message, has_least_ticket ? 1U : 0U});
  if (is_new) {
    TicketEditor editor(has_least_ticket ? lottery_.least_honest : lottery_.other_honest);
    arrivals_.push_back({from, stances_.messages[message].edited(editor), no_id});
  }
  return corrupt_arrivals_ + id;
}

Id StepSearch::receive(Id state, Id arrival) {
  Recorder record;
  scratch_->assign(states_[state]);
  scratch_->step(Received{arrivals_[arrival].from, arrivals_[arrival].message}, record);
  ++expedition_.survey.events;
  if (!record.did_nothing()) throw std::logic_error("a node in lockstep acted before the end of its step");
  return scratch_->equals(states_[state]) ? state : states_.number(*scratch_);
}

StepSearch::Effects& StepSearch::effects(Id state) {
  if (state >= effects_.size()) {
    expedition_.survey.node_states += state + 1 - effects_.size();
    effects_.resize(state + 1);
  }
  return effects_[state];
}

Id StepSearch::after_honest(Id state, Id arrival) {
  Row& known = effects(state).of_honest;
  known.resize(honest_arrivals_.size(), no_id);
  Id& next = known[arrival - corrupt_arrivals_];
  if (next == no_id) next = receive(state, arrival);
  return next;
}

const std::vector<std::pair<Id, Id>>& StepSearch::after_corrupt(Id state) {
  auto& known = effects(state).of_corrupt;
  if (known) return *known;
  known.emplace();
  for (Id arrival = 0; arrival < corrupt_arrivals_; ++arrival) {
    const Id next = receive(state, arrival);
    if (next != state && std::ranges::count(*known, next, &std::pair<Id, Id>::second) == 0)
      known->emplace_back(arrival, next);
  }
  return *known;
}

Id StepSearch::after_timeout(Id state, Id stance) {
  const auto [entry, is_new] = timeouts_.try_emplace({state, stance});
  if (!is_new) return entry->second;
  Recorder record;
  scratch_->assign(states_[state]);
  scratch_->step(Timeout{stances_[stance].timer}, record);
  ++expedition_.survey.events;
  return entry->second = stances_.after(*scratch_, record, now_, stances_[stance]);
}

std::vector<StepSearch::Result> StepSearch::results(Id stance, const Row& honest_arrivals) {
  const Id all_heard = (Id{1} << honest_arrivals.size()) - 1;
  Rows seen;  // A state, and which of the honest arrivals it has heard.
  visits_.clear();
  visit_of_result_.clear();
  const auto visit = [&](Id state, Id heard, Visit how) {
    if (seen.insert(std::array{state, heard}).second) visits_.push_back(how);
  };
  visit(states_.number(stances_.specimens[stances_[stance].specimen]), 0, {no_id, no_id});

  std::vector<Result> found;
  for (Id cost = 0, first = 0; first < seen.size(); ++cost) {
    for (Id id = first; id < seen.size(); ++id) {
      expedition_.tick();
      const auto [state, heard] = std::pair(seen[id][0], seen[id][1]);
      for (Id i = 0; i < honest_arrivals.size(); ++i) {
        if ((heard >> i & 1U) == 0)
          visit(after_honest(state, honest_arrivals[i]), heard | 1U << i, {id, honest_arrivals[i]});
      }
      if (heard != all_heard) continue;
      const Id result = after_timeout(state, stance);
      if (visit_of_result_.try_emplace(result, id).second) found.push_back({result, cost});
    }
    // Backwards, so that a way prefers the simulator's order, in which honest messages come first.
    const Id cheaper = std::exchange(first, seen.size());
    for (Id id = first; id-- > cheaper;) {
      const auto [state, heard] = std::pair(seen[id][0], seen[id][1]);
      for (const auto& [arrival, next] : after_corrupt(state)) visit(next, heard, {id, arrival});
    }
  }
  std::ranges::sort(found);
  return found;
}

std::vector<StepSearch::Arrival> StepSearch::way_to(Id result, Id stance, const Row& honest_arrivals) {
  results(stance, honest_arrivals);
  std::vector<Arrival> way;
  for (Id id = visit_of_result_.at(result); id != 0; id = visits_[id].parent)
    way.push_back(arrivals_[visits_[id].arrival]);
  std::ranges::reverse(way);
  return way;
}

}  // namespace touchstone::search
