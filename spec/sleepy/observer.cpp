#include "spec/sleepy/observer.hpp"

#include "spec/model/text.hpp"
#include "spec/sleepy/chain.hpp"
#include "spec/sleepy/chain_checks.hpp"
#include "spec/sleepy/invariants.hpp"

namespace touchstone::sleepy {

SleepyObserver::SleepyObserver(std::shared_ptr<const Rules> rules, Oracle& oracle)
    : rules_(std::move(rules)), oracle_(oracle), tree_(*rules_, oracle), nodes_(rules_->difficulty.size()) {
  for (NodeLog& node : nodes_) node.chain = &tree_.branches.front();
}

void SleepyObserver::on_multicast(Time now, NodeId node, const Message& message) {
  if (const auto* transaction = message.as<Transaction>()) transactions_.emplace_back(now, *transaction);
  const auto block = Shared<Block>::from(message);
  if (!block) return;
  tree_.offer(*block, true);
  NodeLog& log = nodes_[node.value];
  const Body& body = (*block)->body;
  log.mined.push_back(body.time);
  if (body.leader == node && body.time == now + log.offset && tree_.find(body.parent) == log.chain) return;
  findings_.breach_once(ideal_protocol, text("at time ", now, " node ", node,
                                             " made a block that is not its own, for now, on its chain"));
}

void SleepyObserver::on_delivery(Time now, NodeId node, const Message& message) {
  const auto block = Shared<Block>::from(message);
  if (!block) return;
  check_debt(now, node);
  NodeLog& log = nodes_[node.value];
  const Branch* chain = tree_.find(hash_of(*block));
  if (chain == nullptr) {
    findings_.reach(invalid_chain);
  } else if (chain->time > now + log.offset + rules_->offset) {
    findings_.reach(future_block);
  } else if (chain->length > log.owed && rules_->offset == Time{0}) {  // With a queue, consistent length covers this.
    log.owed = chain->length;
    log.owed_at = now;
  }
}

void SleepyObserver::check_debt(Time now, NodeId node) {
  const NodeLog& log = nodes_[node.value];
  if (now <= log.owed_at || log.chain->length >= log.owed) return;
  findings_.breach_once(ideal_protocol,
                        text("at time ", log.owed_at, " node ", node, " did not take a longer valid chain"));
}

void SleepyObserver::on_output(Time now, NodeId node, const Message& output) {
  const auto& adopted = output.known_to_be<Adopted>();
  NodeLog& log = nodes_[node.value];
  Branch* chain = tree_.find(adopted.tip);
  if (chain == nullptr || chain->time > now + log.offset || std::cmp_not_equal(chain->length, adopted.length)) {
    findings_.breach_once(ideal_tree,
                          text("at time ", now, " node ", node, " took a chain that is invalid, or from the future"));
    if (chain == nullptr) return;
  }
  if (chain->length <= log.chain->length) {
    findings_.breach_once(ideal_protocol,
                          text("at time ", now, " node ", node, " took a chain that is no longer than its own"));
  }
  // All nodes that hold a chain give the same log for it, so a walk down the chain for the first few will do.
  if (!chain->was_held() &&
      &chain->cut_to(chain->length - static_cast<std::int64_t>(rules_->depth)) != tree_.find(adopted.confirmed)) {
    findings_.breach_once(log_consistency,
                          text("at time ", now, " the log of node ", node, " was not its chain without T blocks"));
  }
  if (log.chain->length >= 3 && &chain->cut_to(log.chain->length - 2) != &log.chain->cut_to(log.chain->length - 2))
    findings_.reach(deep_fork);

  close_holding(now, node);
  log.chain = chain;
}

void SleepyObserver::close_holding(Time now, NodeId node) {
  NodeLog& log = nodes_[node.value];
  const Time last = std::min((now + log.offset).previous(), rules_->steps);
  if (last >= log.since) {
    log.chain->first_held = std::min(log.chain->first_held, log.since);
    log.chain->last_held = std::max(log.chain->last_held, last);
  }
  log.since = now + log.offset;
}

void SleepyObserver::on_roster(Time now, const NodeSet& asleep) {
  const NodeSet before = rosters_.rbegin()->second;
  (asleep - before).for_each([&](NodeId node) {
    close_holding(now, node);
    if (now == Time{0}) nodes_[node.value].has_been_awake = false;
  });
  (before - asleep - corrupt_).for_each([&](NodeId node) {
    nodes_[node.value].since = now + nodes_[node.value].offset;
    findings_.reach(waking);
    if (!std::exchange(nodes_[node.value].has_been_awake, true)) findings_.reach(spawning);
  });
  rosters_[now] = asleep;
}

void SleepyObserver::on_clock(NodeId node, Time offset) {
  nodes_[node.value].offset = nodes_[node.value].since = offset;
  findings_.reach(clock_offset);
}

void SleepyObserver::on_corruption(Time now, NodeId node) {
  if (is_alert(node)) close_holding(now, node);
  corrupt_.insert(node);
  nodes_[node.value].corrupted = now;
  if (now > Time{0}) findings_.reach(late_corruption);
}

void SleepyObserver::on_injection(Time /*now*/, NodeId /*node*/, const Message& message) {
  const auto block = Shared<Block>::from(message);
  if (!block) return;
  tree_.offer(*block, false);
  const Body& body = (*block)->body;
  if (corrupt_slots_.try_emplace({body.leader, body.time}, body.parent).first->second != body.parent)
    findings_.reach(slot_reused);
}

std::vector<Slot> SleepyObserver::draw_slots() {
  std::vector<Slot> slots(static_cast<std::size_t>(rules_->steps.value) + 1);
  for (NodeId node; node.value < nodes_.size(); ++node) {
    const NodeLog& log = nodes_[node.value];
    auto roster = rosters_.begin();
    for (Time step{1}; step <= rules_->steps; ++step) {
      Slot& slot = slots[static_cast<std::size_t>(step.value)];
      const Time when = step - log.offset;
      while (std::next(roster) != rosters_.end() && std::next(roster)->first <= when) ++roster;
      const bool is_awake = when >= Time{0} && !roster->second.contains(node);
      if ((!is_awake && !corrupt_.contains(node)) || !tree_.is_leader(node, step)) continue;
      const bool made_block = std::ranges::binary_search(log.mined, step);
      if (corrupt_.contains(node)) {
        slot.corrupt = true;
        // In the step of its corruption, a leader may or may not have had its turn.
        slot.turncoats += is_awake && (when < log.corrupted || made_block) ? 1U : 0U;
      } else {
        ++slot.alert;
        if (!made_block)
          findings_.breach_once(ideal_protocol, text("node ", node, " led step ", step, " and made no block"));
      }
    }
  }
  return slots;
}

Liberties SleepyObserver::liberties_taken() const {
  Liberties taken;
  corrupt_.for_each([&](NodeId node) {
    const std::uint64_t key = oracle_.registered_key(node);
    if (key > 0) taken.keys = std::max({taken.keys, rules_->keys, key + 1});
    taken.corrupts_late = taken.corrupts_late || nodes_[node.value].corrupted > Time{0};
  });
  return taken;
}

Findings SleepyObserver::judge() {
  for (NodeId node; node.value < nodes_.size(); ++node) {
    if (is_alert(node)) close_holding(rules_->steps.next(), node);
    check_debt(never, node);
  }
  const std::vector<Slot> slots = draw_slots();
  const LotteryRecord lottery(slots, rules_->local_delta());
  const Anchors anchors(slots, rules_->local_delta(), static_cast<std::int64_t>(rules_->depth));
  const Chances chances(*rules_, liberties_taken());
  const Execution run{*rules_, tree_.branches, lottery, anchors, chances, corrupt_, transactions_};
  check_growth_and_quality(run, findings_);
  check_consistency(run, findings_);
  check_liveness(run, findings_);
  return std::move(findings_);
}

}  // namespace touchstone::sleepy
