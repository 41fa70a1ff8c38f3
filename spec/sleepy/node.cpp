#include "spec/sleepy/node.hpp"

#include <set>

namespace touchstone::sleepy {

void SleepyNode::step(const Event& event, Context& context) {
  if (std::holds_alternative<Timeout>(event)) {
    take_step(context);
  } else if (const auto* received = std::get_if<Received>(&event)) {
    receive(received->message, context);
  } else if (const auto* input = std::get_if<Input>(&event)) {
    context.multicast(input->message);
  } else if (std::holds_alternative<Start>(event)) {
    lottery_.emplace(*rules_, context.verifier().common_string());
    context.set_timer(Time{0}, 0);
  } else {
    // What came during the sleep has waited long enough, unless it is from a clock that is ahead.
    for (Queued& queued : queue_) queued.due = std::min(queued.due, queued.block->body.time);
  }
}

void SleepyNode::receive(const Message& message, Context& context) {
  if (const auto* transaction = message.as<Transaction>()) {
    heard_.push_back(*transaction);
    pool_.push_back(*transaction);
  }
  const auto block = Shared<Block>::from(message);
  if (!block) return;
  if (rules_->offset == Time{0} && !must_wait(*block, context.now())) {
    consider(*block, context);
  } else {
    queue_.push_back({context.now() + rules_->offset, *block});
  }
}

// Fault 21: a leader cannot extend a chain that ends in its own step, so such a chain waits until the step is taken.
bool SleepyNode::must_wait(const Shared<Block>& block, Time now) const {
  return block->body.time == now && stepped_through_ < now && !rules_->as_published();
}

void SleepyNode::consider_queue(Context& context) {
  std::erase_if(queue_, [&](const Queued& queued) {
    const bool ready = queued.due <= context.now() && !must_wait(queued.block, context.now());
    if (ready) consider(queued.block, context);
    return ready;
  });
}

// "On receive chain'".
void SleepyNode::consider(const Shared<Block>& block, Context& context) {
  const Chain* chain = validate(block, *rules_, lottery_.value(), context);
  if (chain == nullptr || chain->length <= chain_->length || chain->time() > context.now()) return;
  if (!chain->extends(*final_)) return;
  adopt(*chain, context);
  context.relay(block);
}

// "Every time step".
void SleepyNode::take_step(Context& context) {
  const Time now = context.now();
  if (now > rules_->steps) return;
  consider_queue(context);
  if (now > Time{0} && lottery_.value().elects(context.self(), now, context.keys(), context.verifier())) lead(context);
  stepped_through_ = now;
  consider_queue(context);
  context.set_timer(Time{1}, 0);
}

void SleepyNode::lead(Context& context) {
  const Body body{chain_->hash, missing_transactions(), context.now(), context.self(), std::nullopt};
  if (body.transactions.size() > 1) context.leaves_choice(Block::kind);
  const Shared block(make_block(body, *rules_, context.keys(), context.verifier()));
  context.multicast(block);
  adopt(extend(*chain_, block, *rules_), context);
}

std::vector<Transaction> SleepyNode::missing_transactions() {
  if (!chain_->confirmed->extends(*searched_)) {  // A log that is undone gives its transactions back.
    pool_ = heard_;
    searched_ = &Chain::genesis();
  }
  std::set<Transaction> in_log;
  std::set<Transaction> in_chain;
  for (const Chain* part = chain_; part->length > searched_->length; part = part->parent) {
    const auto& transactions = part->last->transactions;
    (part->length > chain_->confirmed->length ? in_chain : in_log).insert(transactions.begin(), transactions.end());
  }
  searched_ = chain_->confirmed;
  std::erase_if(pool_, [&](const Transaction& transaction) { return in_log.contains(transaction); });
  std::vector<Transaction> missing;
  for (const Transaction& transaction : pool_) {
    if (missing.size() < max_list_length && in_chain.insert(transaction).second) missing.push_back(transaction);
  }
  return missing;
}

void SleepyNode::finalize(const Chain& final, const Chain& best, Context& context) {
  final_ = &final;
  if (chain_->extends(final)) return;
  const bool is_queued = best.time() == context.now() && stepped_through_ < context.now() && &best != &final;
  adopt(is_queued ? *best.parent : best, context);
}

void SleepyNode::adopt(const Chain& chain, Context& context) {
  chain_ = &chain;
  context.output(Adopted{chain.length, chain.hash, chain.confirmed->hash});
}

}  // namespace touchstone::sleepy
