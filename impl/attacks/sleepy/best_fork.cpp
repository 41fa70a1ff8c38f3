// The play that the recurrence over reach and margin describes.

#include "impl/attacks/sleepy/attacks.hpp"
#include "impl/attacks/sleepy/miner.hpp"

namespace touchstone::attacks::sleepy {
namespace {

std::uint64_t shared_length(const Tip* one, const Tip* other) {
  while (one != other) {
    const Tip*& longer = one->length > other->length ? one : other;
    longer = longer->parent;
  }
  return one->length;
}

// Every honest block is the base of a withheld chain. Whenever a longer honest chain is about to arrive, it first shows
// a rival that can only just match it, and that parts earliest from the strongest withheld chain. So the next honest
// block goes to the rival, and neither of the two falls behind. It strikes once they have been apart for T + 1 blocks.
class BestFork final : public Miner {
 private:
  struct Base {
    const Tip* tip;
    std::optional<PostId> post;
  };

  void on_start() override {
    bases_ = {{&genesis(), std::nullopt}};
    held_ = &genesis();
  }

  void on_block(const Tip& block, PostId post) override {
    bases_.push_back({&block, post});
    arrivals_.emplace_back(powers().now() + powers().assumptions().usual_delay, &block);
  }

  void on_step() override {
    if (struck_) return;
    const Tip* const before = held_;
    for (; !arrivals_.empty() && arrivals_.front().first <= powers().now(); arrivals_.pop_front()) {
      if (arrivals_.front().second->length > held_->length) held_ = arrivals_.front().second;
    }
    const bool has_led = std::exchange(own_steps_, potential(genesis())) != potential(genesis());
    if (held_ == before && !has_led) return;
    constexpr std::uint64_t hopeless = 64;
    std::erase_if(bases_, [&](const Base& base) { return potential(*base.tip) + hopeless < held_->length; });
    const Tip& lead = strongest();
    if (held_ != before) divert_from(lead);
    strike_with(lead);
  }

  [[nodiscard]] const Tip& strongest() const {
    const Tip* best = held_;
    for (const Base& base : bases_) {
      if (potential(*base.tip) > potential(*best)) best = base.tip;
    }
    return *best;
  }

  // Of the bases that pass, the one that parts earliest from `lead`.
  template <class Test>
  [[nodiscard]] const Base* rival_of(const Tip& lead, const Test& passes) const {
    const Base* rival = nullptr;
    std::uint64_t least_shared = lead.length + 1;
    for (const Base& base : bases_) {
      if (!passes(*base.tip)) continue;
      const std::uint64_t shared = shared_length(base.tip, &lead);
      if (shared < least_shared) std::tie(rival, least_shared) = std::pair(&base, shared);
    }
    return rival;
  }

  // A chain of the present step would have to wait, and lose the tie.
  void divert_from(const Tip& lead) {
    const std::uint64_t length = held_->length;
    const Base* rival =
        rival_of(lead, [&](const Tip& base) { return potential(base, powers().now().previous()) == length; });
    if (rival == nullptr || rival->tip == held_) return;
    if (rival->tip->length == length) powers().deliver(rival->post.value(), powers().honest(), powers().now());
    held_ = &publish(*rival->tip, length, powers().honest(), ++editions_);
  }

  // One node confirms the long chain, while the others hold its rival.
  void strike_with(const Tip& lead) {
    const std::uint64_t beyond = public_tip().length + 1;
    const std::uint64_t length = potential(lead);
    const NodeSet alert = powers().honest() - powers().asleep();
    if (length < beyond || alert.empty()) return;
    const auto is_deep = [&](const Tip* other) { return length - shared_length(other, &lead) > rules().depth; };
    const NodeSet victim{alert.members().front()};
    if (!is_deep(held_)) {
      const Base* rival = rival_of(lead, [&](const Tip& base) { return potential(base) >= beyond; });
      if (rival == nullptr || !is_deep(rival->tip)) return;
      publish(*rival->tip, beyond, powers().honest() - victim, ++editions_);
    }
    publish(lead, length, victim, ++editions_);
    struck_ = true;
  }

  std::vector<Base> bases_;
  std::deque<std::pair<Time, const Tip*>> arrivals_;
  const Tip* held_ = nullptr;  // By most honest nodes.
  std::uint64_t own_steps_ = 0;
  std::uint64_t editions_ = 0;
  bool struck_ = false;
};

}  // namespace

std::unique_ptr<Strategy> best_fork() { return std::make_unique<BestFork>(); }

}  // namespace touchstone::attacks::sleepy
