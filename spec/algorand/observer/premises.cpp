#include "spec/algorand/observer/premises.hpp"

#include "spec/model/text.hpp"

namespace touchstone::algorand::chain {
namespace {

bool is_bad(const History& history, const BlockLog& block, NodeId node, Step step) {
  const UserLog& user = history.users[node.value];
  if (user.corrupted_at == never || block.step(step).choices.contains(node)) return false;
  return user.following == nullptr || user.following->round() <= block.round();
}

std::optional<std::string> failed_condition(const Rules& rules, Composition seats, Concern concern) {
  if (rules.embodiment == Embodiment::second) {
    if (second_committee_is_sound(seats.good.value, seats.bad.value, rules.threshold.value)) return std::nullopt;
    return "good > t_H and good + 2 bad < 2 t_H";
  }
  if (!first_committee_is_sound(seats.good.value, seats.bad.value, rules.committee.value)) {
    return "good > 2 bad and good + 4 bad < 2n";
  }
  // Footnote 19, and fault 3.
  if (concern == Concern::progress && seats.good < rules.threshold) return "good >= t_H";
  return std::nullopt;
}

Seats most_seats_on(const History& history, const BlockLog& block) {
  Seats most;
  for (Step step = first_binary_step; step <= block.last_used; ++step) {
    Seats seats;
    for (NodeId user; user.value < history.users.size(); ++user) {
      if (block.first_followers.contains(user) || is_bad(history, block, user, step)) {
        seats += history.selection(block, user, step).seats;
      }
    }
    most = std::max(most, seats);
  }
  return most;
}

}  // namespace

Composition composition(const History& history, const BlockLog& block, Step step) {
  Composition seats;
  for (NodeId user; user.value < history.users.size(); ++user) {
    // A lazy user looks only at the steps of its stash, and may rest through a later one.
    const bool absent = step > history.rules->stash && !block.step(step).choices.contains(user) &&
                        history.users[user.value].rests_during(block.first_known, block.round_end());
    if (is_bad(history, block, user, step)) {
      seats.bad += history.selection(block, user, step).seats;
    } else if (!absent) {
      seats.good += history.selection(block, user, step).seats;
    }
  }
  return seats;
}

std::optional<std::string> failed_premise(const History& history, Round round, Concern concern) {
  const Rules& rules = *history.rules;
  for (const BlockLog& block : history.blocks) {
    if (block.round() > round || !block.checker) continue;
    for (Step step = first_grading_step; step <= block.last_used; ++step) {
      const Composition seats = composition(history, block, step);
      if (const auto condition = failed_condition(rules, seats, concern)) {
        return text("step ", step, " of round ", block.round(), " had ", seats.good, " good and ", seats.bad,
                    " bad seats, where the paper needs ", *condition);
      }
    }
    // 5.1 needs L < m / 3. Step m + 3 certifies the empty block even if the adversary hides another certificate.
    if (rules.embodiment == Embodiment::first && block.children.size() > 1 && block.steps.contains(rules.last_step)) {
      return text("round ", block.round(), " ran into step m + 3, where the paper needs L < m / 3");
    }
  }
  return std::nullopt;
}

std::optional<std::string> failed_branch_premise(const History& history, const BlockLog& one, const BlockLog& other) {
  const Seats together = most_seats_on(history, one) + most_seats_on(history, other);
  if (together < 2 * history.rules->threshold) return failed_premise(history, one.round(), Concern::safety);
  return text("the two branches of round ", one.round(), " had ", together,
              " seats, where the paper needs under 2 t_H");
}

}  // namespace touchstone::algorand::chain
