#include "spec/instant/lottery_record.hpp"

namespace touchstone::instant {
namespace {

NodeSet asleep_at(const History& history, Time time) {
  const auto later = history.rosters.upper_bound(time);
  return later == history.rosters.begin() ? NodeSet{} : std::prev(later)->second;
}

NodeSet corrupt_by(const History& history, Time time) {
  NodeSet corrupt;
  for (const auto& [since, node] : history.corruptions) {
    if (since <= time) corrupt.insert(node);
  }
  return corrupt;
}

}  // namespace

LotteryRecord::LotteryRecord(const History& history, Round round, Step step)
    : size_(history.rules.purpose(step).act == Act::election ? Seats{1} : history.rules.committee),
      tickets_(history.rules.stakes.size()) {
  const Rules& rules = history.rules;
  const Time start = std::int64_t{round.value} * rules.round_time() + std::int64_t{step.value - 1} * rules.delta;
  honest_ = NodeSet::first(tickets_.size()) - asleep_at(history, start) - corrupt_by(history, start);
  // One that is corrupted within the tick may have spoken first.
  for (const auto& [speaker, claim] : history.rounds[round.value].steps.at(step).spoken) honest_.insert(speaker);
  // Without bootstrapping, a sleeper that is corrupted later can still speak in this step, to those who wake later.
  // A fixed budget allows for that. One that can grow does not, and no lottery is to blame for the outcome.
  const bool counts_latecomers = !rules.trusted_bootstrap && !rules.budget_can_grow;
  online_ = honest_ | corrupt_by(history, counts_latecomers ? never : start);
  const Bytes input = ticket_input(round, rules.ticket_step(step));
  online_.for_each([&](NodeId node) {
    tickets_[node.value] = draw_tickets(history.oracle.draw(node, input), rules.stakes[node.value], size_);
  });
}

View LotteryRecord::honest_core() const {
  View core = least_of(online_);
  (online_ - honest_).for_each([&](NodeId node) { core[node.value] = {}; });
  return core;
}

// Each holder's tickets rise, so the next least of all is the next of some holder.
View LotteryRecord::least_of(const NodeSet& holders) const {
  View view(tickets_.size());
  std::vector<std::pair<double, NodeId>> next;
  const auto offer_next = [&](NodeId node) {
    const Tickets& own = tickets_[node.value];
    if (view[node.value].value == own.size()) return;
    next.emplace_back(own[view[node.value].value], node);
    std::ranges::push_heap(next, std::greater{});
  };
  holders.for_each(offer_next);
  for (Seats taken; taken < size_ && !next.empty(); ++taken) {
    std::ranges::pop_heap(next, std::greater{});
    const NodeId holder = next.back().second;
    next.pop_back();
    ++view[holder.value];
    offer_next(holder);
  }
  return view;
}

}  // namespace touchstone::instant
