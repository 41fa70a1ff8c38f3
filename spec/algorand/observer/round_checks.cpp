#include "spec/algorand/observer/round_checks.hpp"

#include "spec/algorand/observer/backing.hpp"
#include "spec/algorand/observer/invariants.hpp"
#include "spec/algorand/observer/premises.hpp"
#include "spec/algorand/observer/round_clock.hpp"
#include "spec/model/text.hpp"

namespace touchstone::algorand::chain {
namespace {

std::string name(const BlockLog& block) {
  return text(block.header.proposer ? "block " : "the empty block ", to_hex(ByteView(block.header.hash).first(3)));
}

class RoundChecks {
 public:
  RoundChecks(const History& history, Time stopped_at, Findings& findings)
      : history_(history), rules_(*history.rules), stopped_at_(stopped_at), findings_(findings) {}

  void run() {
    for (const BlockLog& block : history_.blocks) {
      if (!block.checker) continue;
      const Time calm = std::min(calm_until(history_, block), stopped_at_);
      check_paysets(block);
      check_forks(block, calm);
      check_branches(block);
      check_leaders_block(block, calm);
      check_time(block, calm);
      check_spread(block, calm);
      check_laziness(block);
      if (const auto vote = unbacked_vote(history_, block)) breach(backed_votes, block, std::nullopt, *vote);
    }
    if (stopped_at_ != never) return;
    check_old_forks();
    check_completion();
  }

 private:
  // Theorem 5.1 is an induction: each round assumes that the one before left all honest users with one block, in time.
  struct Upset {
    Round round;
    Excuse excuse;
  };

  void breach(const Invariant& invariant, const BlockLog& block, std::optional<Excuse> excuse,
              const std::string& what) {
    if (!excuse && upset_ && upset_->round < block.round()) excuse = upset_->excuse;
    findings_.breach_unless(excuse, invariant, text("round ", block.round(), ": ", what));
  }

  void note_upset(const BlockLog& block, const std::optional<Excuse>& excuse) {
    if (excuse && (!upset_ || block.round() < upset_->round)) upset_ = {block.round(), *excuse};
  }

  // A breach that leaves the later rounds without their assumption.
  void upsetting_breach(const Invariant& invariant, const BlockLog& block, const std::optional<Excuse>& excuse,
                        const std::string& what) {
    breach(invariant, block, excuse, what);
    note_upset(block, excuse);
  }

  [[nodiscard]] std::optional<Excuse> any_unsound_step(const BlockLog& block) const {
    return unsound_step(history_, block, block.last_used);
  }

  void check_paysets(const BlockLog& block) {
    for (const BlockLog* child : block.children) {
      if (child->flaw) upsetting_breach(valid_payset, block, any_unsound_step(block), *child->flaw);
      // No deadline binds under a partition, but a block that never comes stops the rounds that it is to weigh.
      if (!late_users(child->applied_at, never.previous()).empty()) note_upset(block, any_unsound_step(block));
    }
  }

  void check_forks(const BlockLog& block, Time calm) {
    if (block.children.size() < 2) return;
    const std::string both =
        text("honest users certified both ", name(*block.children[0]), " and ", name(*block.children[1]));
    if (rules_.embodiment == Embodiment::first || block.round_end() + rules_.lambda < calm) {
      upsetting_breach(one_block, block, excuse_for_fork(history_, block), both);
    } else if (std::ranges::count_if(block.children, [](auto* child) { return child->header.proposer.has_value(); }) >
               1) {
      upsetting_breach(one_non_empty, block, any_unsound_step(block), both);
    } else {
      findings_.reach(fork);
    }
  }

  void check_branches(const BlockLog& block) {
    if (!block.has_rival() || block.children.empty() || rules_.embodiment == Embodiment::first) return;
    findings_.reach(growth_after_fork);
    for (const BlockLog* rival : block.parent->children) {
      if (rival == &block) break;
      if (rival->children.empty()) continue;
      upsetting_breach(one_branch, block, excuse_for_two_branches(history_, block, *rival),
                       text("it was certified on top of both ", name(*rival), " and ", name(block)));
    }
  }

  void check_leaders_block(const BlockLog& block, Time calm) {
    if (block.round_end() >= calm) return;
    const auto leader = leader_if_honest(history_, block);
    findings_.reach(leader ? honest_leader : malicious_leader);
    if (!leader) return;
    const BlockLog& chosen = *block.children.front();
    const auto proposed = block.proposed.find(*leader);
    if (proposed != block.proposed.end() && proposed->second == chosen.header.hash) return;
    breach(leaders_block, block, excuse_for_lost_block(history_, block),
           text("the leader, node ", *leader, ", was honest, but ", name(chosen), " is not its block"));
  }

  void check_time(const BlockLog& block, Time calm) {
    if (const auto due = block.round_end() < calm ? deadline_of(history_, block) : std::nullopt)
      findings_.measure(*due->invariant, block.round_end() - block.first_known, due->time - block.first_known);
    const auto missed = missed_deadline(history_, block, stopped_at_);
    if (!missed) return;
    breach(*missed->invariant, block, excuse_for_delay(history_, block, missed->certifying_step),
           text("it began at time ", block.first_known, " and ", missed->reason,
                ", but no honest user had its block by time ", missed->time));
  }

  [[nodiscard]] NodeSet late_users(const std::vector<Time>& times, Time due) const {
    NodeSet late;
    for (NodeId user; user.value < times.size(); ++user) {
      if (times[user.value] > due && history_.users[user.value].is_present(due)) late.insert(user);
    }
    return late;
  }

  void check_spread(const BlockLog& block, Time calm) {
    if (block.children.size() != 1) return;
    const BlockLog& chosen = *block.children.front();
    const auto require = [&](const Invariant& invariant, const std::vector<Time>& times, Time allowed) {
      const Time due = chosen.first_known + allowed;
      const NodeSet late = due < calm ? late_users(times, due) : NodeSet{};
      if (late.empty()) return;
      // A certificate spreads by itself. A block does only if honest verifiers have voted for it.
      const bool needs_block = rules_.embodiment == Embodiment::first || &invariant == &block_arrives;
      upsetting_breach(invariant, block, needs_block ? any_unsound_step(block) : std::nullopt,
                       text(name(chosen), " was certified at time ", chosen.first_known, ", but ", name_nodes(late),
                            " did not have it by time ", due));
    };
    require(within_lambda, chosen.known_at, rules_.lambda);
    if (rules_.embodiment == Embodiment::second) require(block_arrives, chosen.applied_at, rules_.block_lambda);
  }

  // A lazy user counts on each round's taking some time, which it need not if the bad seats alone are a quorum.
  [[nodiscard]] std::optional<Excuse> round_certified_by_bad_seats(const BlockLog& block) const {
    for (Round back{1}; back <= std::min(rules_.notice, block.round()); ++back) {
      const BlockLog& earlier = block.ancestor(back);
      if (auto excuse = earlier.checker ? unsound_step(history_, earlier, Step{0}) : std::nullopt) return excuse;
    }
    return std::nullopt;
  }

  void check_laziness(const BlockLog& block) {
    if (block.first_known >= history_.partition.from || block.has_rival()) return;
    if (const auto user = absent_verifier(history_, block)) {
      breach(lazy_honesty, block, round_certified_by_bad_seats(block),
             text("node ", *user, " had a seat and was offline"));
    } else if (const auto careless = reckless_sleeper(history_, block)) {
      breach(lazy_honesty, block, std::nullopt,
             text("node ", *careless, " had a seat, and would have missed it had the rounds been quick"));
    }
  }

  // It rests on no premise, since section 9 is for the case that they fail.
  void check_old_forks() {
    bool has_forked = false;
    for (const BlockLog& block : history_.blocks) {
      has_forked |= block.has_rival();
      if (!has_forked) continue;
      // Algorand'1 takes no certificate without its block, which a corrupt leader may have kept to itself.
      const auto& proposer = block.header.proposer;
      if (rules_.embodiment == Embodiment::first && proposer && !block.parent->proposed.contains(proposer->leader))
        continue;
      const NodeSet unaware =
          late_users(block.known_at, never.previous()) - late_users(block.parent->applied_at, never.previous());
      if (unaware.empty()) continue;
      findings_.breach_unless(
          std::nullopt, old_forks,
          text("round ", block.parent->round(), ": ", name_nodes(unaware), " never learnt of ", name(block)));
    }
  }

  // Whether all honest verifiers cast one and the same bit in each of the last nine steps.
  [[nodiscard]] bool is_locked(const BlockLog& block) const {
    constexpr Step three_loops{9};
    StepLog together;
    for (Step step = rules_.last_step - three_loops; step < rules_.last_step; ++step) {
      for (const Bit bit : {Bit::zero, Bit::one}) together.has_bit[bit] |= block.step(step).has_bit[bit];
    }
    return !together.is_split();
  }

  // The run may have ended short of its last block, although no deadline was missed.
  void check_completion() {
    const BlockLog& top = *std::ranges::max_element(
        history_.blocks, {}, [](const BlockLog& block) { return std::pair(block.round(), block.last_begun); });
    const bool partitioned = history_.partition.from != never;
    const Invariant& progress = partitioned ? recovery : malicious_time;
    if (top.round() == rules_.rounds) {
      check_all_arrive(top, partitioned ? recovery : within_lambda);
      return;
    }
    if (top.checker && missed_deadline(history_, top, never)) return;
    if (top.last_begun < rules_.last_step) {
      breach(progress, top, std::nullopt, text("it never ended, and stopped at step ", top.last_begun));
    } else if (is_locked(top)) {
      breach(progress, top, excuse_for_lock(top), "it never ended, though the honest users kept casting the same bit");
    } else {
      breach(progress, top, top.checker ? excuse_for_stall(history_, top) : std::nullopt, "it never ended");
    }
  }

  // No coin is to blame where all agree.
  [[nodiscard]] std::optional<Excuse> excuse_for_lock(const BlockLog& block) const {
    const auto excuse = block.checker ? excuse_for_stall(history_, block) : std::nullopt;
    return excuse && excuse->premise == &second_committees ? excuse : std::nullopt;
  }

  void check_all_arrive(const BlockLog& top, const Invariant& invariant) {
    NodeSet behind;
    for (NodeId user; user.value < history_.users.size(); ++user) {
      const UserLog& log = history_.users[user.value];
      if (log.is_present(never.previous()) && log.following->round() < top.round()) behind.insert(user);
    }
    if (behind.empty() && history_.partition.from < top.first_known) findings_.reach(partition_survived);
    if (behind.empty()) return;
    const auto excuse = upset_ ? std::optional(upset_->excuse) : std::nullopt;
    breach(invariant, *top.parent, excuse, text(name_nodes(behind), " never got this far"));
  }

  const History& history_;
  const Rules& rules_;
  Time stopped_at_;
  Findings& findings_;
  std::optional<Upset> upset_;  // The earliest.
};

}  // namespace

void check_rounds(const History& history, Time stopped_at, Findings& findings) {
  RoundChecks(history, stopped_at, findings).run();
}

}  // namespace touchstone::algorand::chain
