#include "spec/algorand/observer/chain_observer.hpp"

#include <numeric>

#include "spec/algorand/observer/books.hpp"
#include "spec/algorand/observer/invariants.hpp"
#include "spec/algorand/observer/premises.hpp"
#include "spec/algorand/observer/round_checks.hpp"
#include "spec/algorand/observer/round_clock.hpp"
#include "spec/algorand/observer/trials.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/text.hpp"

namespace touchstone::algorand::chain {

namespace {

// The checker weighs votes with the users' own code, so a gap in that would be a gap in it too.
bool is_genuine(const Shared<Vote>& vote, const BlockLog& parent, Oracle& oracle) {
  return vote.checked(parent.header.hash, [&] {
    const Ballot& ballot = vote->ballot;
    return ballot.round == parent.round() && ballot.parent == parent.header.hash &&
           oracle.verify(ballot.voter, parent.checker.value().basis().lottery.input(ballot.step), vote->ticket) &&
           oracle.verify(ballot.voter, {ballot.round, ballot.step}, encode(ballot), vote->signature);
  });
}

// Whether the honest votes of some step, with every corrupt seat, reach t_H.
bool may_be_quorate(const History& history, const BlockLog& block) {
  return std::ranges::any_of(block.steps, [&](const auto& entry) {
    Seats seats;
    for (NodeId user; user.value < history.users.size(); ++user) {
      if (entry.second.choices.contains(user) || history.users[user.value].corrupted_at != never)
        seats += history.seats(block, entry.first)[user.value];
    }
    return seats >= history.rules->threshold;
  });
}

}  // namespace

ChainObserver::ChainObserver(std::shared_ptr<const Rules> rules, double honest_share, Stake corruptible, Oracle& oracle)
    : history_{std::move(rules), honest_share, corruptible, oracle, {}, {}, {}},
      rules_(*history_.rules),
      conduct_(rules_.genesis.size()) {
  history_.users.resize(rules_.genesis.size());
  log_block(Time{0}, Header::genesis(), nullptr);
}

void ChainObserver::on_multicast(Time now, NodeId node, const Message& message) {
  if (const auto* vote = message.as<Vote>()) saw_vote(node, *vote);
  if (const auto proposal = Shared<Proposal>::from(message)) saw_proposal(now, node, *proposal);
}

void ChainObserver::on_delivery(Time /*now*/, NodeId node, const Message& message) {
  if (auto payment = Shared<Payment>::from(message)) conduct_[node.value].payments.push_back(std::move(*payment));
}

void ChainObserver::on_output(Time now, NodeId node, const Message& output) {
  last_activity_ = std::max(last_activity_, now);
  if (const auto* waiting = output.as<Waiting>()) saw_waiting(now, node, *waiting);
  if (const auto* certified = output.as<Certified>()) saw_certified(now, node, *certified);
  if (const auto* applied = output.as<Applied>()) saw_applied(now, node, *applied);
  if (const auto* began = output.as<Began>()) saw_began(node, *began);
}

void ChainObserver::on_erasure(NodeId node, KeySlot slot) { conduct_[node.value].last_erased = slot; }

void ChainObserver::on_sleep(Time now, NodeId node, Time until) {
  UserLog& user = history_.users[node.value];
  if (until == never) {
    user.offline = true;
    return;
  }
  user.rests.push_back({{now, until}, user.following->round()});
  // In a stalled round a lazy user rests again and again; only a rest with news to wake up to keeps the run going.
  if (now <= last_activity_ + rules_.block_lambda) last_waking_ = std::max(last_waking_, until);
  findings_.reach(lazy_rest);
}

void ChainObserver::on_corruption(Time now, NodeId node) {
  history_.users[node.value].corrupted_at = now;
  if (now > Time{0}) findings_.reach(late_corruption);
}

void ChainObserver::on_injection(Time /*now*/, NodeId /*node*/, const Message& message) {
  if (const auto proposal = Shared<Proposal>::from(message)) proposals_.emplace(block_hash(*proposal), *proposal);
  const auto* vote = message.as<Vote>();
  if (vote == nullptr || findings_.has_reached(equivocation)) return;
  const Ballot& ballot = vote->ballot;
  const auto first =
      injected_choices_.emplace(std::tuple(ballot.round, ballot.step, ballot.voter), ballot.choice).first;
  if (first->second != ballot.choice) findings_.reach(equivocation);
}

void ChainObserver::on_partition(Time now, Time until) {
  history_.partition = {now, until};
  last_activity_ = std::max(last_activity_, until);
}

// Every timer and every delivery is shorter than this silence, so the honest users have nothing more to do.
Time ChainObserver::horizon() const {
  if (stopped_at_ != never) return stopped_at_.previous();
  return std::max(last_activity_, last_waking_) + 4 * rules_.lambda + 2 * rules_.block_lambda;
}

Findings ChainObserver::judge() {
  for (NodeId node; node.value < conduct_.size() && stopped_at_ == never; ++node) {
    if (history_.users[node.value].corrupted_at == never) require_best_followed(node);
  }
  evaluate_premises(history_, findings_);
  check_rounds(history_, stopped_at_, findings_);
  try_claims(history_, stopped_at_, findings_);
  return std::move(findings_);
}

void ChainObserver::saw_vote(NodeId node, const Vote& vote) {
  const Ballot& ballot = vote.ballot;
  require_replaceable(node, {ballot.round, ballot.step}, vote.ticket);
  BlockLog& block = *history_.users[node.value].following;
  if (conduct_[node.value].best != nullptr && conduct_[node.value].best->round() == block.round())
    require_best_followed(node);
  conduct_[node.value].has_voted = true;
  StepLog& step = block.steps[ballot.step];
  step.choices.emplace(node, ballot.choice);
  if (ballot.choice.bit) step.has_bit[*ballot.choice.bit] = true;
  block.last_used = std::max(block.last_used, ballot.step);
  if (ballot.step == rules_.last_step) block.finishers[ballot.step].push_back(node);

  if (ballot.step == first_binary_step && ballot.choice.bit == Bit::one && ballot.choice.value)
    findings_.reach(grade_one);
  if (ballot.step == first_coin_step && block.step(first_coin_step.previous()).is_split()) findings_.reach(coin_flip);
  if (ballot.step == rules_.last_step && rules_.embodiment == Embodiment::first) findings_.reach(last_step);
  if (ballot.step > rules_.stash && rules_.embodiment == Embodiment::second) findings_.reach(key_cascade);
  if (rules_.genesis[node.value] == Stake{0}) findings_.reach(newcomer_votes);
}

void ChainObserver::saw_proposal(Time now, NodeId node, const Shared<Proposal>& proposal) {
  BlockLog& parent = *history_.users[node.value].following;
  require_replaceable(node, {parent.round(), proposal_step}, proposal->block.credential.ticket);
  proposals_.emplace(block_hash(proposal), proposal);
  parent.proposed.emplace(node, block_hash(proposal));
  const auto& payset = proposal->block.payset;
  // 6.3, step 1(b): a leader who lacks an earlier block proposes no payments.
  if (parent.applied_at[node.value] > now || !parent.status || payset.size() == max_list_length) return;

  std::vector<PaymentOrder> chosen;
  for (const Payment& payment : payset) chosen.push_back(payment.order);
  std::erase_if(conduct_[node.value].payments, [&](const Shared<Payment>& payment) {
    const PaymentOrder& order = payment->order;
    const auto fault = objection(history_, parent, chosen, *payment);
    if (fault == overdraft) findings_.reach(payment_left_out);
    if (!fault) {
      breach(maximal_payments, parent.round(),
             text("node ", node, " left out a valid payment of ", order.amount, " from node ", order.payer));
    }
    return std::int64_t{parent.round().value} - order.first_round.value > rules_.validity.value;
  });
}

BlockLog& ChainObserver::log_block(Time now, const Header& header, BlockLog* parent) {
  BlockLog& block = history_.blocks.emplace_back();
  block.header = header;
  block.parent = parent;
  block.first_known = now;
  block.known_at.assign(conduct_.size(), parent == nullptr ? now : never);
  block.applied_at = block.known_at;
  if (parent == nullptr) {
    block.status = genesis_status(rules_);
  } else {
    if (parent->children.empty()) findings_.confirmations.add(parent->first_known, now);
    parent->children.push_back(&block);
    const Round round = parent->round();
    if (header.seed != expected_seed(history_, block))
      breach(seed_and_look_back, round, "its block has the wrong seed");
    if (!header.proposer) {
      findings_.reach(empty_block);
      block.status = parent->status;
    } else if (const auto body = proposals_.find(header.hash); body == proposals_.end()) {
      block.flaw = "a block was certified that nobody had proposed";
    } else {
      block.flaw = book_payset(history_, block, body->second->block.payset);
    }
    if (!block.paid.empty()) findings_.reach(payment_made);
  }
  auto lottery = expected_lottery(history_, block);
  if (lottery && header.height < rules_.rounds) block.checker.emplace(RoundBasis{history_.rules, header, *lottery});
  return block;
}

void ChainObserver::saw_certified(Time now, NodeId node, const Certified& certified) {
  BlockLog& parent = *history_.find(certified.header.parent);
  BlockLog* block = history_.find(certified.block);
  if (block == nullptr) block = &log_block(now, certified.header, &parent);
  block->known_at[node.value] = now;
  if (parent.checker) check_certificate(node, *block, certified);

  Conduct& conduct = conduct_[node.value];
  const BlockLog* best = conduct.best != nullptr ? conduct.best : &history_.blocks.front();
  const bool fuller = block->round() == best->round() && block->header.proposer && !best->header.proposer;
  if (block->round() > best->round() || fuller) conduct.best = block;
}

void ChainObserver::check_certificate(NodeId node, BlockLog& block, const Certified& certified) {
  BlockLog& parent = *block.parent;
  const auto proven = parent.checker.value().check(certified.certificate, history_.oracle);
  if (!proven || proven->hash != certified.block || proven->seed != certified.header.seed) {
    breach(certificates, parent.round(), text("a third party refuses the certificate of node ", node));
    return;
  }
  const Step step = certified.certificate.votes.front()->ballot.step;
  parent.last_used = std::max(parent.last_used, step);
  if (block.certified_in == Step{0}) block.certified_in = step;
  const auto& cast = parent.step(step).choices;
  for (const auto& vote : certified.certificate.votes) {
    const NodeId voter = vote->ballot.voter;
    if (history_.users[voter.value].corrupted_at != never) {
      if (is_genuine(vote, parent, history_.oracle)) continue;
      breach(certificates, parent.round(), text("node ", node, " counted a void vote of node ", voter));
    }
    const auto own = cast.find(voter);
    if (own != cast.end() && own->second == vote->ballot.choice) continue;
    breach(certificates, parent.round(), text("node ", node, " counted a vote that node ", voter, " never cast"));
  }
}

void ChainObserver::saw_applied(Time now, NodeId node, const Applied& applied) {
  BlockLog& block = *history_.find(applied.block);
  block.applied_at[node.value] = now;
  if (block.known_at[node.value] < now) findings_.reach(certificate_first);
  const std::vector<Stake>& theirs = applied.status->balances;
  if (std::accumulate(theirs.begin(), theirs.end(), Stake{0}) != history_.blocks.front().status->total) {
    breach(balances, applied.round, text("money was made or lost in the books of node ", node));
  } else if (block.status && theirs != block.status->balances) {
    breach(balances, applied.round, text("the balances of node ", node, " do not follow from the paysets"));
  }
}

void ChainObserver::saw_began(NodeId node, const Began& began) {
  BlockLog& block = *history_.find(began.parent);
  const BlockLog* before = std::exchange(history_.users[node.value].following, &block);
  if (std::exchange(conduct_[node.value].has_voted, false) && before->round() == block.round())
    findings_.reach(late_change_of_branch);
  if (!began.basis || !block.checker) return;
  const Lottery& theirs = began.basis->lottery;
  const Lottery& expected = block.checker->basis().lottery;
  if (theirs.input(proposal_step) != expected.input(proposal_step) ||
      theirs.weights->balances != expected.weights->balances) {
    breach(seed_and_look_back, began.round,
           text("node ", node, " draws verifiers with another seed or other balances"));
  }
}

void ChainObserver::saw_waiting(Time now, NodeId node, const Waiting& waiting) {
  BlockLog& block = *history_.users[node.value].following;
  if (waiting.step > first_binary_step) block.finishers[waiting.step.previous()].push_back(node);
  if (waiting.step <= block.last_begun) return;
  block.last_begun = waiting.step;
  block.last_used = std::max(block.last_used, waiting.step.previous());
  // A stalled round would otherwise run through all of its steps.
  const bool worth_a_look = std::has_single_bit(waiting.step.value) && block.checker;
  if (worth_a_look && stopped_at_ == never && missed_deadline(history_, block, now)) stopped_at_ = now;
}

void ChainObserver::require_replaceable(NodeId node, KeySlot slot, const Ticket& credential) {
  if (!credentials_.is_fresh(node, credential, slot)) {
    findings_.breach_once(secret_verifiers, text("round ", slot.round, ": node ", node,
                                                 " had shown its credential of step ", slot.step, " before"));
  }
  if (conduct_[node.value].last_erased == slot) return;
  findings_.breach_once(keys_erased, text("round ", slot.round, ": node ", node, " kept its key of step ", slot.step));
}

void ChainObserver::require_best_followed(NodeId node) {
  const BlockLog* best = conduct_[node.value].best;
  const BlockLog* followed = history_.users[node.value].following;
  if (best == nullptr || followed->round() > best->round()) return;
  if (followed->round() == best->round() && (followed->header.proposer || !best->header.proposer)) return;
  if (followed->round() == best->round() && rules_.takes_each_step_once() && may_be_quorate(history_, *followed))
    return;
  // It cannot begin a round without the block that fixes the round's weights.
  if (best->round() < rules_.rounds && best->ancestor(rules_.look_back + rules_.notice).applied_at[node.value] == never)
    return;
  breach(fork_choice, best->round(), text("node ", node, " knew a better chain than the one that it followed"));
}

void ChainObserver::breach(const Invariant& invariant, Round round, const std::string& what) {
  findings_.breach_unless(std::nullopt, invariant, text("round ", round, ": ", what));
}

}  // namespace touchstone::algorand::chain
