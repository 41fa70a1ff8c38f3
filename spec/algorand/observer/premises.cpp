#include "spec/algorand/observer/premises.hpp"

#include "spec/algorand/observer/coins.hpp"
#include "spec/algorand/observer/committees.hpp"
#include "spec/algorand/observer/invariants.hpp"
#include "spec/algorand/observer/round_clock.hpp"
#include "spec/model/text.hpp"

namespace touchstone::algorand::chain {
namespace {

bool is_first(const History& history) { return history.rules->embodiment == Embodiment::first; }

const Invariant& sound_committees(const History& history) {
  return is_first(history) ? first_committees : second_committees;
}

std::optional<Excuse> unsound_at(const History& history, const BlockLog& block, Step step) {
  const Committee seats = committee_of(history, block, step);
  if (step > block.last_used || seats.is_sound(*history.rules)) return std::nullopt;
  return Excuse{&sound_committees(history),
                text("step ", step, " of round ", block.round(), " had ", seats.good - seats.idle, " good and ",
                     seats.bad, " bad seats, where the paper needs ",
                     is_first(history) ? "good > 2 bad and good + 4 bad < 2n" : "good > t_H and good + 2 bad < 2 t_H")};
}

bool lacks_honest_quorum(const History& history, const BlockLog& block, Step step) {
  return step <= block.last_used && !committee_of(history, block, step).has_honest_quorum(*history.rules);
}

// Steps 4, 7, ..., m + 1 can certify a block. This is the first, from `from` on, whose good seats suffice; else m + 4.
Step first_able_to_certify(const History& history, const BlockLog& block, Step from) {
  while (from < history.rules->last_step && lacks_honest_quorum(history, block, from)) from += steps_in_loop;
  return from;
}

// Honest verifiers that all vote for a block from step `from` on certify it before step m + 3, unless they are too few.
std::optional<Excuse> no_step_could_certify(const History& history, const BlockLog& block, Step from) {
  if (first_able_to_certify(history, block, from) < history.rules->last_step) return std::nullopt;
  return Excuse{&honest_quorum, text("no step of round ", block.round(), " that certifies blocks, from step ", from,
                                     " to m + 1, had t_H good seats")};
}

// Lemma 5.3 speaks of the rounds that begin calm and have a malicious leader.
bool needs_coins(const History& history, const BlockLog& block) {
  return calm_until(history, block) > block.first_known && !leader_if_honest(history, block);
}

bool is_disturbed(const History& history, const BlockLog& block) {
  return calm_until(history, block) < block.round_end();
}

std::optional<Excuse> no_lucky_coin(const History& history, const BlockLog& block) {
  if (!needs_coins(history, block) || is_disturbed(history, block) || settling_coin(history, block, first_coin_step))
    return std::nullopt;
  return Excuse{&lucky_coin, text("the leader of round ", block.round(), " was malicious, and no coin before step ",
                                  history.rules->last_step, " was lucky")};
}

// A partition or a fork can leave users as far apart as it has lasted. Those behind then gain lambda in each loop, by
// ending a step on a quorum that the others had to time out of.
Step first_step_in_time(const History& history, const BlockLog& block) {
  const Rules& rules = *history.rules;
  Time over = history.partition.until == never ? block.first_known : history.partition.until + rules.block_lambda;
  if (block.has_rival()) over = std::max(over, block.parent->children.back()->first_known + rules.lambda);
  const std::int64_t lambdas = std::max(over - block.first_known, rules.block_lambda).value / rules.lambda.value + 1;
  const std::int64_t steps = first_coin_step.value + lambdas / 2 + steps_in_loop.value * lambdas;
  return {static_cast<std::uint32_t>(std::min<std::int64_t>(steps, rules.last_step.value))};
}

std::optional<Excuse> no_coin_after_healing(const History& history, const BlockLog& block) {
  const Step from = first_step_in_time(history, block);
  if (block.last_begun < history.rules->last_step || settling_coin(history, block, from)) return std::nullopt;
  return Excuse{&coin_after_healing, text("round ", block.round(), " had no lucky coin from step ", from,
                                          ", when its users were due to be in time again, until its steps ran out")};
}

void evaluate_committees(const History& history, const BlockLog& block, std::map<Stake, StepRisks>& risks,
                         Findings& findings) {
  const Rules& rules = *history.rules;
  for (Step step = first_grading_step; step <= block.last_used; ++step) {
    const Committee committee = committee_of(history, block, step);
    const auto [known, fresh] = risks.try_emplace(committee.idle_stake);
    if (fresh) known->second = step_risks(history, committee.idle_stake);
    findings.evaluate(sound_committees(history), known->second.unsound, committee.is_sound(rules));
    if (is_first(history) && step >= first_binary_step)
      findings.evaluate(honest_quorum, known->second.no_honest_quorum, committee.has_honest_quorum(rules));
  }
}

void evaluate_coins(const History& history, const BlockLog& block, Findings& findings) {
  if (needs_coins(history, block))
    findings.evaluate(lucky_coin, unsettled_risk(history, first_coin_step), !no_lucky_coin(history, block));
  if (is_first(history) || !is_disturbed(history, block)) return;
  findings.evaluate(coin_after_healing, unsettled_risk(history, first_step_in_time(history, block)),
                    !no_coin_after_healing(history, block));
}

// 10.1 counts each honest user on one branch. For a step of `earlier` and the same or a later one of `later`, it counts
// on `later` once it has finished that step there. Each user who does so makes another way to count.
struct BranchCount {
  std::uint64_t ways = 0;
  Seats most;

  void add(const History& history, const BlockLog& earlier, Step step, const BlockLog& later, Step later_step) {
    const std::vector<Seats>& here = history.seats(earlier, step);
    const std::vector<Seats>& there = history.seats(later, later_step);
    const Committee committee = committee_of(history, earlier, step);
    Seats together = committee.good + committee.bad + committee_of(history, later, later_step).bad;
    note(together);
    const auto finishers = later.finishers.find(later_step);
    if (finishers == later.finishers.end()) return;
    for (const NodeId user : finishers->second) {
      if (!is_bad(history, later, user, later_step)) together += there[user.value];
      if (!is_bad(history, earlier, user, step)) together -= std::min(together, here[user.value]);
      note(together);
    }
  }
  void note(Seats together) {
    ++ways;
    most = std::max(most, together);
  }
};

BranchCount count_branches(const History& history, const BlockLog& one, const BlockLog& other) {
  BranchCount count;
  for (const auto& [earlier, later] : {std::pair(&one, &other), std::pair(&other, &one)}) {
    for (Step step = first_binary_step; step <= earlier->last_used; ++step) {
      if (coin_of(step.next()) == Coin::flipped) continue;  // Its votes certify nothing.
      for (Step later_step = step; later_step <= later->last_used; ++later_step)
        count.add(history, *earlier, step, *later, later_step);
    }
  }
  return count;
}

void evaluate_branches(const History& history, const BlockLog& block, Findings& findings) {
  if (is_first(history) || !block.has_rival()) return;
  for (const BlockLog* rival : block.parent->children) {
    if (rival == &block) break;
    if (!rival->checker) continue;
    const BranchCount count = count_branches(history, block, *rival);
    if (count.ways == 0) continue;
    findings.evaluate(branch_seats, static_cast<double>(count.ways) * two_branch_risk(history),
                      count.most < 2 * history.rules->threshold);
  }
}

}  // namespace

void evaluate_premises(const History& history, Findings& findings) {
  std::map<Stake, StepRisks> risks;  // By idle stake.
  for (const BlockLog& block : history.blocks) {
    if (!block.checker) continue;
    evaluate_committees(history, block, risks, findings);
    evaluate_coins(history, block, findings);
    evaluate_branches(history, block, findings);
  }
}

std::optional<Excuse> unsound_step(const History& history, const BlockLog& block, Step through) {
  for (Step step = first_grading_step; step <= block.last_used; ++step) {
    if (step > through && committee_of(history, block, step).bad < history.rules->threshold) continue;
    if (auto excuse = unsound_at(history, block, step)) return excuse;
  }
  return std::nullopt;
}

std::optional<Excuse> excuse_for_lost_block(const History& history, const BlockLog& block) {
  if (!is_first(history)) return unsound_step(history, block, first_binary_step);
  if (auto excuse = unsound_step(history, block, first_able_to_certify(history, block, first_binary_step)))
    return excuse;
  if (block.children.front()->certified_in != history.rules->last_step) return std::nullopt;
  return no_step_could_certify(history, block, first_binary_step);
}

std::optional<Excuse> excuse_for_delay(const History& history, const BlockLog& block, Step certifying_step) {
  if (auto excuse = unsound_step(history, block, certifying_step)) return excuse;
  if (!is_first(history) || !lacks_honest_quorum(history, block, certifying_step)) return std::nullopt;
  return Excuse{&honest_quorum, text("step ", certifying_step, " of round ", block.round(),
                                     ", which was to certify its block, had under t_H good seats")};
}

// Step m + 3 certifies the empty block even if the adversary hides a certificate of another.
std::optional<Excuse> excuse_for_fork(const History& history, const BlockLog& block) {
  if (auto excuse = unsound_step(history, block, block.last_used)) return excuse;
  const auto by_last_step = [&](const BlockLog* child) { return child->certified_in == history.rules->last_step; };
  if (!is_first(history) || block.children.size() > 2 || std::ranges::none_of(block.children, by_last_step))
    return std::nullopt;
  const auto agreed =
      leader_if_honest(history, block) ? first_binary_step : settling_coin(history, block, first_coin_step);
  return agreed ? no_step_could_certify(history, block, *agreed) : no_lucky_coin(history, block);
}

// Any coin that settles ends the round, if the steps around it are sound.
std::optional<Excuse> excuse_for_stall(const History& history, const BlockLog& block) {
  if (!is_disturbed(history, block)) return no_lucky_coin(history, block);
  std::optional<Excuse> excuse = no_coin_after_healing(history, block);
  for (auto coin = settling_coin(history, block, first_step_in_time(history, block)); coin;
       coin = settling_coin(history, block, coin->next())) {
    excuse.reset();
    for (Step step = *coin - Step{2}; step <= coin->next() && !excuse; ++step)
      excuse = unsound_at(history, block, step);
    if (!excuse) break;
  }
  return excuse;
}

std::optional<Excuse> excuse_for_two_branches(const History& history, const BlockLog& one, const BlockLog& other) {
  const Seats together = count_branches(history, one, other).most;
  if (together < 2 * history.rules->threshold) return std::nullopt;
  return Excuse{&branch_seats, text("the two branches of round ", one.round(), " had ", together,
                                    " seats, where the paper needs under 2 t_H")};
}

}  // namespace touchstone::algorand::chain
