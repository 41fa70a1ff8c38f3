#include "spec/algorand/observer/history.hpp"

namespace touchstone::algorand::chain {

const StepLog& BlockLog::step(Step step) const {
  static const StepLog silence;
  const auto found = steps.find(step);
  return found == steps.end() ? silence : found->second;
}

const BlockLog& BlockLog::ancestor(Round distance) const {
  const BlockLog* earlier = this;
  for (Round gone; gone < distance && earlier->parent != nullptr; ++gone) earlier = earlier->parent;
  return *earlier;
}

bool UserLog::rests_during(Time from, Time until) const {
  return std::ranges::any_of(rests, [&](const Interval& rest) { return rest.from < until && rest.until > from; });
}

BlockLog* History::find(const Digest& hash) {
  for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
    if (block->header.hash == hash) return &*block;
  }
  return nullptr;
}

Selection History::selection(const BlockLog& block, NodeId user, Step step) const {
  const Lottery& lottery = block.checker.value().basis().lottery;
  if (lottery.weights->balances[user.value] == Stake{0}) return {};
  return lottery.select(user, step, oracle.draw(user, lottery.input(step)), *rules, oracle);
}

const std::vector<Seats>& History::seats(const BlockLog& block, Step step) const {
  std::vector<Seats>& drawn = block.seats[step];
  for (NodeId user; drawn.size() < users.size(); ++user) drawn.push_back(selection(block, user, step).seats);
  return drawn;
}

std::optional<NodeId> History::least_credential(const BlockLog& block, Step step) const {
  std::optional<std::pair<Digest, NodeId>> least;
  for (NodeId user; user.value < users.size(); ++user) {
    const Selection won = selection(block, user, step);
    if (won.seats == Seats{0}) continue;
    const std::pair ranked(won.priority(), user);
    if (!least || ranked < *least) least = ranked;
  }
  return least ? std::optional(least->second) : std::nullopt;
}

}  // namespace touchstone::algorand::chain
