#include "spec/enig/sleepy_tree.hpp"

namespace touchstone::enig {

using sleepy::Chain;

bool SleepyTree::step(const Event& event, Context& context) {
  const auto* timeout = std::get_if<Timeout>(&event);
  const auto* received = std::get_if<Received>(&event);
  const auto block = received != nullptr ? Shared<sleepy::Block>::from(received->message) : std::nullopt;
  const bool starts = std::holds_alternative<Start>(event);
  if (!starts && !block && (timeout == nullptr || timeout->timer != 0)) return false;

  if (starts) lottery_.emplace(*rules_, context.verifier().common_string());
  bool grew = false;
  if (block) {
    // A prevote may name any valid chain, so all of them are passed on, not only the longest.
    const Chain* chain = sleepy::validate(*block, *rules_, lottery_.value(), context);
    grew = chain != nullptr && chain->time() <= context.now() && learn(*chain);
    if (grew) context.relay(*block);
  }
  node_.step(event, context);
  grew = learn(node_.chain()) || grew;
  move_to(name_of(node_.chain().hash), context);
  return grew;
}

bool SleepyTree::learn(const Chain& chain) {
  std::vector<const Chain*> unknown;
  for (const Chain* part = &chain; !blocks_.contains(name_of(part->hash)); part = part->parent) unknown.push_back(part);
  for (auto part = unknown.rbegin(); part != unknown.rend(); ++part) {
    blocks_.add(name_of((*part)->hash), name_of((*part)->parent->hash));
    candidates_.push_back(*part);
  }
  return !unknown.empty();
}

void SleepyTree::set_final(Value block, Context& context) {
  const auto found = std::ranges::find(candidates_, block, [](const Chain* chain) { return name_of(chain->hash); });
  if (found == candidates_.end()) return;  // F_Tree has exploded.
  const Chain& final = **found;
  std::erase_if(candidates_, [&](const Chain* chain) { return !chain->extends(final); });
  node_.finalize(final, **std::ranges::max_element(candidates_, {}, &Chain::length), context);
  move_to(name_of(node_.chain().hash), context);
}

}  // namespace touchstone::enig
