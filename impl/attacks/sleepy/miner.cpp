#include "impl/attacks/sleepy/miner.hpp"

#include "spec/sleepy/chain.hpp"

namespace touchstone::attacks::sleepy {

void Miner::take_turn(Powers& powers) {
  if (instance_ == nullptr) instance_ = &dynamic_cast<const RunsSleepy&>(powers.instance());
  if (!lottery_ && (powers.started() || powers.assumptions().keys_chosen_last))
    lottery_.emplace(rules(), powers.verifier().common_string());
  if (!powers.started()) {
    on_start();
    return;
  }
  if (std::exchange(captives_drawn_, powers.captives().size()) != powers.captives().size()) draw_again();
  draw_until_now();
  follow_finality();
  if (powers.wave() == 0) on_step();
  for (const PostId id : powers.fresh_posts()) {
    const Post& post = powers.post(id);
    const auto block = Shared<Block>::from(post.message);
    if (!block || !post.is_honest()) continue;
    const Tip& tip = tip_of(hash_of(*block));
    if (tip.length > public_tip_->length && extends_final(tip)) public_tip_ = &tip;
    on_block(tip, id);
  }
}

void Miner::draw_again() {
  slots_.clear();
  drawn_through_ = Time{0};
  draw_until_now();
}

void Miner::draw_until_now() {
  while (drawn_through_ < powers().now()) {
    if (const auto leader = corrupt_leader(++drawn_through_)) slots_.push_back({drawn_through_, *leader});
  }
}

void Miner::follow_finality() {
  for (const Happening::Output& output : powers().fresh_outputs()) {
    const auto start = instance_->finalized(output.message);
    const auto found = start ? tips_.lower_bound(*start) : tips_.end();
    if (found == tips_.end() || found->second.length <= final_->length) continue;
    final_ = &found->second;
    if (!extends_final(*public_tip_)) public_tip_ = final_;
  }
}

bool Miner::extends_final(const Tip& tip) const {
  const Tip* part = &tip;
  while (final_->length > 0 && part->length > final_->length) part = part->parent;
  return final_->length == 0 || part == final_;
}

// Another part of the adversary may have made some of the blocks.
const Tip& Miner::tip_of(const Digest& hash) {
  std::vector<std::pair<Digest, const Body*>> unknown;
  Digest next = hash;
  while (!tips_.contains(next)) {
    unknown.emplace_back(next, &powers().fetch(next)->known_to_be<Block>().body);
    next = unknown.back().second->parent;
  }
  const Tip* tip = &tips_.at(next);
  for (; !unknown.empty(); unknown.pop_back()) {
    const auto& [own, body] = unknown.back();
    tip = &(tips_[own] = {tip, own, tip->length + 1, body->time});
  }
  return *tip;
}

std::optional<NodeId> Miner::corrupt_leader(Time step) const {
  for (const Captive& captive : powers().captives()) {
    if (lottery().elects(captive.id, step, powers().keys(captive.id), powers().verifier())) return captive.id;
  }
  return std::nullopt;
}

std::vector<Miner::Slot>::const_iterator Miner::first_slot_after(Time step) const {
  return std::ranges::upper_bound(slots_, step, {}, &Slot::step);
}

std::uint64_t Miner::potential(const Tip& base, Time through) const {
  const auto end = first_slot_after(std::max(through, base.time));
  return base.length + static_cast<std::uint64_t>(end - first_slot_after(base.time));
}

const Tip* Miner::deepest_base(const Tip& tip, std::uint64_t length, std::uint64_t reach) const {
  const Tip* deepest = nullptr;
  for (const Tip* base = &tip; base != nullptr && tip.length - base->length <= reach; base = base->parent) {
    if (base->length < length && potential(*base) >= length) deepest = base;
    if (base->length <= final_->length && heeds_finality()) break;
  }
  return deepest;
}

const Tip& Miner::publish(const Tip& base, std::uint64_t length, const NodeSet& to, std::uint64_t edition) {
  const Tip* tip = &base;
  for (auto slot = first_slot_after(base.time); tip->length < length; ++slot) {
    tip = &send_block(*tip, slot->step, slot->leader, tip->length + 1 == length ? to : NodeSet{}, edition);
  }
  if (tip->length > public_tip_->length && extends_final(*tip)) public_tip_ = tip;
  return *tip;
}

const Tip& Miner::send_block(const Tip& parent, Time time, NodeId leader, const NodeSet& to, std::uint64_t edition) {
  const auto [own, fresh] = own_blocks_.try_emplace({parent.hash, time, edition});
  if (fresh) {
    Body body{parent.hash, {}, time, leader, std::nullopt};
    if (edition > 0) body.transactions.push_back({~edition});  // Far from those of the environment.
    const Shared block(make_block(std::move(body), rules(), powers().keys(leader), powers().verifier()));
    const PostId post = powers().send(leader, block, to, powers().now());
    own->second = {&tip_of(hash_of(block)), post};
  } else {
    powers().deliver(own->second.second, to, powers().now());
  }
  return *own->second.first;
}

}  // namespace touchstone::attacks::sleepy
