#include "impl/attacks/generic/scheduling.hpp"

#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks {
namespace {

// Offers each fresh post to `hasten`, unless the model leaves no choice.
class Scheduler : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) final {
    const Assumptions& model = powers.assumptions();
    if (model.least_delay == model.usual_delay) return;
    if (!powers.started()) begin(powers, choices);
    for (const PostId id : powers.fresh_posts()) {
      const Post& post = powers.post(id);
      hasten(id, post, (powers.reach(post.spreader) & powers.honest()) - post.delivered, powers, choices);
    }
  }

 private:
  virtual void begin(const Powers& powers, Choices& choices) = 0;
  virtual void hasten(PostId id, const Post& post, const NodeSet& to, Powers& powers, Choices& choices) = 0;
};

class Paced final : public Scheduler {
 public:
  explicit Paced(Pace pace) : pace_(pace) {}

 private:
  void begin(const Powers& powers, Choices& choices) override {
    if (pace_ == Pace::two_sides) side_ = random_subset(powers.honest(), choices);
  }

  void hasten(PostId id, const Post& post, const NodeSet& to, Powers& powers, Choices& choices) override {
    const Time soon = powers.earliest_arrival();
    if (pace_ == Pace::jitter) {
      for (int group = 0; group < 3; ++group) {
        const NodeSet some = random_subset(to, choices);
        powers.deliver(id, some, choices.between(soon, powers.now() + post.propagation.bound));
      }
    } else if (pace_ == Pace::two_sides) {
      powers.deliver(id, side_.contains(post.spreader) ? to & side_ : to - side_, soon);
    } else if (pace_ == Pace::fastest ||
               (pace_ == Pace::small_first && post.propagation.bound <= powers.assumptions().usual_delay)) {
      powers.deliver(id, to, soon);
    }
  }

  Pace pace_;
  NodeSet side_;
};

class Favouring final : public Scheduler {
 public:
  explicit Favouring(double share) : share_(share) {}

 private:
  // With an arrival at once the gap is the whole delay bound, and with one a tick later just under it.
  void begin(const Powers& powers, Choices& choices) override {
    if (share_ > 0) {
      favoured_ = honest_group(share_, powers, choices);
      return;
    }
    favoured_ = random_subset(powers.honest(), choices);
    delay_ = choices.between(Time{0}, Time{1});
  }

  void hasten(PostId id, const Post& /*post*/, const NodeSet& to, Powers& powers, Choices& /*choices*/) override {
    powers.deliver(id, to & favoured_, powers.earliest_arrival() + delay_);
  }

  double share_;
  NodeSet favoured_;
  Time delay_{1};
};

class PartitionOnce final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (!powers.can_partition()) return;
    if (!powers.started()) {
      start_ = choices.between(Time{0}, 16 * powers.assumptions().usual_delay);
      powers.set_alarm(start_);
    }
    if (powers.now() < start_) return;
    const NodeSet side = random_subset(NodeSet::first(powers.assumptions().stakes.size()), choices);
    const Time longest = choices.between(Time{1}, powers.assumptions().longest_partition);
    powers.partition(side, powers.now() + choices.between(Time{1}, longest));
  }

 private:
  Time start_;
};

class LoseSynchrony final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    const Assumptions& model = powers.assumptions();
    if (powers.now() < next_ || powers.now() >= model.stable_from) return;
    Time until = powers.now();
    if (powers.started() || choices.chance(1, 2)) {
      const Time longest = choices.between(powers.now().next(), model.stable_from);
      until = choices.between(powers.now().next(), longest);
      powers.suspend_bounds(until);
    }
    next_ = until + choices.between(Time{1}, 16 * model.usual_delay);
    if (next_ < model.stable_from) powers.set_alarm(next_);
  }

 private:
  Time next_;
};

class DelayProcessors final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    const Assumptions& model = powers.assumptions();
    if (model.processor_delay == Time{0} || powers.now() < next_) return;
    next_ = powers.now() + choices.among({1000, 40, 4}) * model.usual_delay;
    const NodeSet slow = random_subset(powers.honest(), choices);
    (slow - slow_).for_each([&](NodeId node) { powers.set_lag(node, model.processor_delay); });
    (slow_ - slow).for_each([&](NodeId node) { powers.set_lag(node, Time{0}); });
    slow_ = slow;
  }

 private:
  Time next_;
  NodeSet slow_;
};

}  // namespace

std::unique_ptr<Strategy> delay_processors() { return std::make_unique<DelayProcessors>(); }
std::unique_ptr<Strategy> lose_synchrony() { return std::make_unique<LoseSynchrony>(); }
std::unique_ptr<Strategy> schedule(Pace pace) { return std::make_unique<Paced>(pace); }
std::unique_ptr<Strategy> favour(double share) { return std::make_unique<Favouring>(share); }
std::unique_ptr<Strategy> partition_once() { return std::make_unique<PartitionOnce>(); }

std::unique_ptr<Strategy> any_schedule(Choices& choices) {
  constexpr std::uint64_t paces = 5;
  const std::uint64_t choice = choices.below(paces + 1);
  return choice < paces ? schedule(static_cast<Pace>(choice)) : favour(0);
}

}  // namespace touchstone::attacks
