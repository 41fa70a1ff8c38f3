// What the adversary can do with the steps that it leads.

#include "impl/attacks/generic/forgery.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/sleepy/attacks.hpp"
#include "impl/attacks/sleepy/miner.hpp"

namespace touchstone::attacks::sleepy {
namespace {

// One race from the genesis: it shows its chain once that is longer than a public one that has confirmed a block.
class PrivateChain final : public Miner {
 private:
  void on_step() override {
    const std::uint64_t length = public_tip().length;
    if (struck_ || length <= rules().depth || potential(genesis()) <= length) return;
    struck_ = true;
    publish(genesis(), length + 1, powers().honest());
  }

  bool struck_ = false;
};

// Races from every block at once, and strikes whenever it can undo enough of them: T + 1, or in some runs fewer.
// It shows the fork to some nodes only, which leaves the others behind for Delta steps.
class DeepFork final : public Miner {
 private:
  [[nodiscard]] bool heeds_finality() const override { return wanted_ % 2 == 1; }
  void on_start() override { wanted_ = choices().chance(1, 2) ? rules().depth + 1 : choices().below(5); }

  void on_step() override {
    const Tip& tip = public_tip();
    const std::pair state(&tip, potential(genesis()));
    if (std::exchange(looked_at_, state) == state) return;
    const Tip* base = deepest_base(tip, tip.length + 1, 2 * wanted_ + 8);
    if (base == nullptr || tip.length - base->length < wanted_) return;
    const NodeSet some = random_subset(powers().honest(), choices());
    publish(*base, tip.length + 1, some.empty() ? powers().honest() : some);
  }

  std::uint64_t wanted_ = 0;
  std::pair<const Tip*, std::uint64_t> looked_at_;
};

// Answers each honest block with a rival of the same length that reaches everyone first. So each corrupt step
// pushes one honest block out of the chain.
class SelfishMining final : public Miner {
 private:
  void on_block(const Tip& block, PostId /*post*/) override {
    constexpr std::uint64_t reach = 64;
    const Tip* base = deepest_base(block, block.length, reach);
    if (base != nullptr && &block == &public_tip()) publish(*base, block.length, powers().honest());
  }
};

// Keeps two camps on chains of equal length. When one camp gets ahead, it extends the other's chain before the news
// arrives, with steps that it has already used on the first.
class Balancing final : public Miner {
 private:
  void on_start() override {
    first_camp_ = honest_half(powers(), choices());
    tips_ = {&genesis(), &genesis()};
  }

  void on_block(const Tip& block, PostId post) override {
    const std::size_t camp = first_camp_.contains(powers().post(post).from) ? 0 : 1;
    const NodeSet near = camp == 0 ? first_camp_ : powers().honest() - first_camp_;
    powers().deliver(post, near, powers().now());
    if (block.length > tips_[camp]->length) tips_[camp] = &block;
    const Tip*& other = tips_[1 - camp];
    if (other->length >= block.length) return;
    const Tip* base = potential(*other) >= block.length ? other : deepest_base(block, block.length, 8);
    other = base == nullptr ? &block : &publish(*base, block.length, powers().honest() - near);
  }

  NodeSet first_camp_;
  std::array<const Tip*, 2> tips_{};
};

// Sends chains whose times are wrong or only just right: from the future, repeated, falling, and not its own.
class FalseTimes final : public Miner {
 private:
  void on_step() override {
    const Time now = powers().now();
    // Once its time has come, a chain goes to those who were not sent it early.
    for (; !due_.empty() && due_.begin()->first <= now; due_.erase(due_.begin())) {
      const Repeat& repeat = due_.begin()->second;
      send_block(*repeat.block->parent, repeat.block->time, repeat.leader, repeat.to);
    }
    const Time ahead = now + choices().between(Time{0}, rules().local_delta().next());
    const auto leader = corrupt_leader(ahead);
    if (!leader) return;
    const NodeSet some = random_subset(powers().honest(), choices());
    const Tip& block = send_block(public_tip(), ahead, *leader, some);
    const std::array<Time, 3> bad_times{ahead, last_used_, ahead.next()};
    if (choices().chance(1, 2)) send_block(block, choices().pick(bad_times), *leader, powers().honest());
    if (choices().chance(1, 4) && ahead > Time{1}) {  // A good block on top of a doubtful one.
      const Tip& hidden = send_block(public_tip(), ahead.previous(), *leader, {});
      send_block(hidden, ahead, *leader, powers().honest());
    }
    if (choices().chance(1, 4)) send_with_false_proof(ahead, *leader);
    due_.emplace(ahead, Repeat{&block, *leader, powers().honest() - some});
    last_used_ = ahead;
  }

  void send_with_false_proof(Time time, NodeId leader) {
    Keys& keys = powers().keys(leader);
    const Message right =
        make_block({public_tip().hash, {}, time, leader, std::nullopt}, rules(), keys, powers().verifier());
    const Message wrong = tweaked(right, {Role::proof}, choices());
    powers().send(leader, powers().instance().signed_again(wrong, keys), powers().honest(), time);
  }

  struct Repeat {
    const Tip* block;
    NodeId leader;
    NodeSet to;
  };
  std::multimap<Time, Repeat> due_;
  Time last_used_;
};

}  // namespace

std::unique_ptr<Strategy> private_chain() { return std::make_unique<PrivateChain>(); }
std::unique_ptr<Strategy> deep_fork() { return std::make_unique<DeepFork>(); }
std::unique_ptr<Strategy> selfish_mining() { return std::make_unique<SelfishMining>(); }
std::unique_ptr<Strategy> balancing() { return std::make_unique<Balancing>(); }
std::unique_ptr<Strategy> false_times() { return std::make_unique<FalseTimes>(); }

}  // namespace touchstone::attacks::sleepy
