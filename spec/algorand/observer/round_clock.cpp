#include "spec/algorand/observer/round_clock.hpp"

#include "spec/algorand/observer/coins.hpp"
#include "spec/algorand/observer/invariants.hpp"
#include "spec/model/text.hpp"

namespace touchstone::algorand::chain {
namespace {

std::optional<NodeId> seated_user(const History& history, const BlockLog& block, const auto& is_suspect) {
  for (NodeId user; user.value < history.users.size(); ++user) {
    if (!is_suspect(history.users[user.value])) continue;
    for (Step step = proposal_step; step <= history.rules->stash; ++step) {
      if (history.selection(block, user, step).seats > Seats{0}) return user;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<NodeId> absent_verifier(const History& history, const BlockLog& block) {
  return seated_user(history, block, [&](const UserLog& log) {
    return log.rests_during(block.first_known + history.rules->lambda, block.round_end());
  });
}

std::optional<NodeId> reckless_sleeper(const History& history, const BlockLog& block) {
  const Rules& rules = *history.rules;
  const Time quickest = rules.embodiment == Embodiment::first ? rules.deadline(first_binary_step) : 2 * rules.lambda;
  const auto reaches_in = [&](const Rest& rest) {
    const std::int64_t between = std::int64_t{block.round().value} - rest.round.value - 1;
    return rest.round <= block.round() && rest.until > rest.from - rules.lambda + between * quickest;
  };
  return seated_user(history, block, [&](const UserLog& log) { return std::ranges::any_of(log.rests, reaches_in); });
}

Time calm_until(const History& history, const BlockLog& block) {
  const Time start = block.first_known;
  if (block.has_rival()) return start;
  if (start < history.partition.from) return history.partition.from;
  // What was held up arrives within Lambda of the healing. A lazy user who was cut off may have misjudged the time.
  const bool settled = start >= history.partition.until + history.rules->block_lambda;
  return settled && !absent_verifier(history, block) ? never : start;
}

std::optional<NodeId> leader_if_honest(const History& history, const BlockLog& block) {
  const auto leader = history.least_credential(block, proposal_step);
  if (!leader || block.proposed.contains(*leader)) return leader;
  const UserLog& user = history.users[leader->value];
  return user.corrupted_at == never && !user.offline ? leader : std::nullopt;
}

std::optional<Deadline> deadline_of(const History& history, const BlockLog& block) {
  const Rules& rules = *history.rules;
  const std::int64_t lambda = rules.lambda.value;
  if (const auto leader = leader_if_honest(history, block)) {
    return Deadline{&honest_time, block.first_known + Time{honest_leader_bound(lambda, rules.block_lambda.value)},
                    text("its leader, node ", *leader, ", was honest"), first_binary_step};
  }
  const auto coin = settling_coin(history, block, first_coin_step);
  if (!coin && rules.embodiment == Embodiment::second) return std::nullopt;
  const std::uint32_t loops = coin ? (coin->value - 4) / 3 : rules.last_step.value / 3 - 1;
  const Time allowed{malicious_leader_bound<std::int64_t>(loops, lambda, rules.block_lambda.value)};
  Step certifying = rules.last_step;
  if (coin) certifying = block.step(*coin).has_bit[Bit::zero] ? *coin : coin->next();
  return Deadline{&malicious_time, block.first_known + allowed, text("L was ", loops), certifying};
}

std::optional<Deadline> missed_deadline(const History& history, const BlockLog& block, Time horizon) {
  const Rules& rules = *history.rules;
  const Time open_until = std::min(horizon, block.round_end());
  const Time quick = block.first_known + Time{honest_leader_bound(rules.lambda.value, rules.block_lambda.value)};
  if (quick >= open_until) return std::nullopt;
  const auto deadline = deadline_of(history, block);
  return deadline && deadline->time < std::min(open_until, calm_until(history, block)) ? deadline : std::nullopt;
}

}  // namespace touchstone::algorand::chain
