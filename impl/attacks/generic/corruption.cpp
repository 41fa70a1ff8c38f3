#include "impl/attacks/generic/corruption.hpp"

#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks {
namespace {

// The costliest of a few random ways to fill the budget.
std::vector<NodeId> victims_within(Stake budget, const Powers& powers, Choices& choices) {
  const NodeSet candidates = powers.honest() - powers.asleep();
  std::vector<NodeId> best;
  Stake least_left = budget;
  for (int attempt = 0; attempt < 16 && least_left > Stake{0}; ++attempt) {
    std::vector<NodeId> victims = in_random_order(candidates, choices);
    Stake left = budget;
    std::erase_if(victims, [&](NodeId node) {
      if (powers.price(node) == Stake{0} || powers.price(node) > left) return true;
      left -= powers.price(node);
      return false;
    });
    if (left >= least_left) continue;
    least_left = left;
    best = std::move(victims);
  }
  return best;
}

enum class Habit : std::uint8_t { at_once, gradually, speakers, not_at_all };

class Corruption final : public Strategy {
 public:
  explicit Corruption(Habit habit) : habit_(habit) {}

  void act(Powers& powers, Choices& choices) override {
    if (!powers.started()) {
      begin(powers, choices);
      return;
    }
    for (const PostId id : powers.fresh_posts()) {
      if (habit_ == Habit::speakers) {
        const NodeId speaker = powers.post(id).from;
        if (powers.can_corrupt(speaker) && choices.chance(1, patience_)) powers.corrupt(speaker);
      } else if (!victims_.empty() && choices.chance(1, patience_)) {
        if (powers.can_corrupt(victims_.back())) powers.corrupt(victims_.back());
        victims_.pop_back();
      }
    }
    if (grows_ && powers.quiet()) follow_participation(powers, choices);
  }

 private:
  // Sleepers come first, since taking them leaves as much stake alert as before.
  void follow_participation(Powers& powers, Choices& choices) {
    if (std::exchange(asleep_, powers.asleep()) == powers.asleep()) return;
    for (const NodeSet& group : {powers.honest() & powers.asleep(), powers.honest() - powers.asleep()}) {
      for (const NodeId node : in_random_order(group, choices)) {
        if (powers.can_corrupt(node)) powers.corrupt(node);
      }
    }
  }

  void begin(Powers& powers, Choices& choices) {
    for (const NodeId node : victims_within(powers.assumptions().may_be_offline, powers, choices)) {
      powers.take_offline(node);
    }
    if (habit_ == Habit::not_at_all) return;
    if (powers.assumptions().corruption != Timing::at_any_time) habit_ = Habit::at_once;
    if (habit_ != Habit::at_once) patience_ = std::uint64_t{2} << choices.below(5);
    if (habit_ == Habit::speakers) return;
    // What it has taken keeps participation from falling again, so it does not always take more.
    grows_ = powers.assumptions().corrupt_of_awake.millionths > 0 && choices.chance(2, 3);
    victims_ = victims_within(powers.budget(), powers, choices);
    const std::size_t for_later = habit_ == Habit::at_once ? 0 : 1 + choices.below(victims_.size() + 1);
    for (; victims_.size() > for_later; victims_.pop_back()) powers.corrupt(victims_.back());
  }

  Habit habit_;
  std::uint64_t patience_ = 1;  // The mean number of honest messages between two corruptions.
  std::vector<NodeId> victims_;
  bool grows_ = false;
  NodeSet asleep_;  // When it last looked.
};

}  // namespace

std::unique_ptr<Strategy> corrupt_at_once() { return std::make_unique<Corruption>(Habit::at_once); }
std::unique_ptr<Strategy> corrupt_gradually() { return std::make_unique<Corruption>(Habit::gradually); }
std::unique_ptr<Strategy> corrupt_speakers() { return std::make_unique<Corruption>(Habit::speakers); }
std::unique_ptr<Strategy> corrupt_nobody() { return std::make_unique<Corruption>(Habit::not_at_all); }

std::unique_ptr<Strategy> any_corruption(Choices& choices) {
  return choices.chance(1, 4) ? corrupt_gradually() : corrupt_at_once();
}

}  // namespace touchstone::attacks
