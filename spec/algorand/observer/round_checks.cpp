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
      check_forks(block, calm);
      check_branches(block);
      check_leaders_block(block, calm);
      check_time(block, calm);
      check_spread(block, calm);
      check_laziness(block);
      if (const auto vote = unbacked_vote(history_, block)) breach(backed_votes, block, Concern::safety, *vote);
    }
    if (stopped_at_ == never && findings_.breaches.empty()) check_completion();
  }

 private:
  void breach(const Invariant& invariant, const BlockLog& block, Concern concern, const std::string& what) {
    findings_.breaches.push_back(
        {&invariant, text("round ", block.round(), ": ", what), failed_premise(history_, block.round(), concern)});
  }

  void check_forks(const BlockLog& block, Time calm) {
    if (block.children.size() < 2) return;
    const std::string both =
        text("honest users certified both ", name(*block.children[0]), " and ", name(*block.children[1]));
    if (rules_.embodiment == Embodiment::first || block.round_end() + rules_.lambda < calm) {
      breach(one_block, block, Concern::safety, both);
    } else if (std::ranges::count_if(block.children, [](auto* child) { return child->header.proposer.has_value(); }) >
               1) {
      breach(one_non_empty, block, Concern::safety, both);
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
      findings_.breaches.push_back(
          {&one_branch,
           text("round ", block.round(), " was certified on top of both ", name(*rival), " and ", name(block)),
           failed_branch_premise(history_, block, *rival)});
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
    // Footnote 19: a step with too few honest seats only delays the leader's block, unless step m + 3 comes first.
    const bool ran_out = rules_.embodiment == Embodiment::first && block.steps.contains(rules_.last_step);
    breach(leaders_block, block, ran_out ? Concern::progress : Concern::safety,
           text("the leader, node ", *leader, ", was honest, but ", name(chosen), " is not its block"));
  }

  void check_time(const BlockLog& block, Time calm) {
    if (const auto due = block.round_end() < calm ? deadline_of(history_, block) : std::nullopt)
      findings_.measure(*due->invariant, block.round_end() - block.first_known, due->time - block.first_known);
    const auto missed = missed_deadline(history_, block, stopped_at_);
    if (!missed) return;
    breach(*missed->invariant, block, Concern::progress,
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
      breach(invariant, block, Concern::safety,
             text(name(chosen), " was certified at time ", chosen.first_known, ", but ", name_nodes(late),
                  " did not have it by time ", due));
    };
    require(within_lambda, chosen.known_at, rules_.lambda);
    if (rules_.embodiment == Embodiment::second) require(block_arrives, chosen.applied_at, rules_.block_lambda);
  }

  void check_laziness(const BlockLog& block) {
    if (block.first_known >= history_.partition.from || block.has_rival()) return;
    if (const auto user = absent_verifier(history_, block)) {
      breach(lazy_honesty, block, Concern::safety, text("node ", *user, " had a seat and was offline"));
    } else if (const auto careless = reckless_sleeper(history_, block)) {
      breach(lazy_honesty, block, Concern::safety,
             text("node ", *careless, " had a seat, and would have missed it had the rounds been quick"));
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

  // No deadline was missed, yet the run may have ended short of its last block.
  void check_completion() {
    const BlockLog& top = *std::ranges::max_element(history_.blocks, {}, &BlockLog::round);
    const bool partitioned = history_.partition.from != never;
    const Invariant& progress = partitioned ? recovery : malicious_time;
    if (top.round() == rules_.rounds) {
      NodeSet behind;
      for (NodeId user; user.value < history_.users.size(); ++user) {
        const UserLog& log = history_.users[user.value];
        if (log.is_present(never.previous()) && log.following->round() < top.round()) behind.insert(user);
      }
      if (behind.empty() && history_.partition.from < top.first_known) findings_.reach(partition_survived);
      if (behind.empty()) return;
      breach(partitioned ? recovery : within_lambda, *top.parent, Concern::progress,
             text(name_nodes(behind), " never got this far"));
    } else if (top.has_rival()) {
      findings_.breaches.push_back(
          {&progress, text("round ", top.round(), " never ended"),
           "the honest users were split between two branches, where the paper promises nothing"});
    } else if (top.last_begun < rules_.last_step) {
      breach(progress, top, Concern::progress, text("it never ended, and stopped at step ", top.last_begun));
    } else if (is_locked(top)) {
      breach(progress, top, Concern::progress, "it never ended, though the honest users kept casting the same bit");
    } else {
      findings_.breaches.push_back({&progress, text("round ", top.round(), " never ended"),
                                    text("no coin was lucky within ", rules_.last_step, " steps")});
    }
  }

  const History& history_;
  const Rules& rules_;
  Time stopped_at_;
  Findings& findings_;
};

}  // namespace

void check_rounds(const History& history, Time stopped_at, Findings& findings) {
  RoundChecks(history, stopped_at, findings).run();
}

// Each claim gets at most one trial a run, which keeps the trials independent.
void try_claims(const History& history, double honest_share, Findings& findings) {
  const Rules& rules = *history.rules;
  const double p_h = honest_leader_probability(rules.variant, honest_share);
  bool coin_tried = !rules.as_published();  // Fault 17: the claim is false, and has no repair within the time bound.
  for (const BlockLog& block : history.blocks) {
    if (!block.checker || calm_until(history, block) != never) continue;
    if (block.round().next() == rules.rounds && history.least_credential(block, proposal_step)) {
      findings.trials.push_back({&honest_leader_rate, p_h, leader_if_honest(history, block).has_value()});
    }
    const Step first_coin{7};
    if (!coin_tried && first_coin < rules.last_step && block.step(first_coin.previous()).is_split()) {
      findings.trials.push_back({&coin_agreement, p_h / 2, !block.step(first_coin).is_split()});
      coin_tried = true;
    }
  }
}

}  // namespace touchstone::algorand::chain
