#include "spec/algorand/observer/backing.hpp"

#include "spec/model/text.hpp"

namespace touchstone::algorand::chain {
namespace {

bool needs_quorum(Step step, const Choice& choice, const Rules& rules) {
  if (step == second_grading_step) return choice.value.has_value();
  if (step == first_binary_step) return choice.bit == Bit::zero;
  if (step < first_binary_step || step == rules.last_step || coin_of(step) == Coin::flipped) return false;
  return (choice.bit == Bit::one) == (coin_of(step) == Coin::fixed_to_zero);
}

bool is_backed(const History& history, const BlockLog& block, Step step, const Choice& choice) {
  const auto& earlier = block.step(step.previous()).choices;
  const auto agrees = [&](const std::pair<const NodeId, Choice>& vote) {
    return step <= first_binary_step ? vote.second.value == choice.value : vote.second.bit == choice.bit;
  };
  if (std::ranges::all_of(earlier, agrees)) return true;
  Seats backing;
  Seats all;
  for (NodeId user; user.value < history.users.size(); ++user) {
    const bool is_corrupt = history.users[user.value].corrupted_at != never;
    const auto vote = earlier.find(user);
    if (!is_corrupt && vote == earlier.end()) continue;
    const Seats seats = history.seats(block, step.previous())[user.value];
    all += seats;
    if (is_corrupt || agrees(*vote)) backing += seats;
  }
  const Rules& rules = *history.rules;
  return rules.embodiment == Embodiment::first ? 3 * backing > 2 * all : backing >= rules.threshold;
}

}  // namespace

std::optional<std::string> unbacked_vote(const History& history, const BlockLog& block) {
  for (const auto& [step, log] : block.steps) {
    const Choice* backed = nullptr;
    for (const auto& [user, choice] : log.choices) {
      if ((backed != nullptr && *backed == choice) || !needs_quorum(step, choice, *history.rules)) continue;
      if (!is_backed(history, block, step, choice))
        return text("the vote of node ", user, " in step ", step, " needs a quorum that step ", step.previous(),
                    " could not give");
      backed = &choice;
    }
  }
  return std::nullopt;
}

}  // namespace touchstone::algorand::chain
