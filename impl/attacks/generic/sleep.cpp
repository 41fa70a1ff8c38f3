#include "impl/attacks/generic/sleep.hpp"

#include "impl/attacks/generic/groups.hpp"
#include "spec/model/sleepy_model.hpp"

namespace touchstone::attacks {
namespace {

// Bounds the length of a trace; a longer run changes its roster less often.
constexpr std::int64_t most_rosters = 2000;

enum class Tide : std::uint8_t { low, rising, falling, changing };

class AnySleep final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    const Assumptions& model = powers.assumptions();
    if (model.sleep == Timing::not_at_all || powers.wave() != 0) return;
    if (!powers.started()) begin(powers, choices);
    const Time plan_until = model.sleep == Timing::at_any_time ? powers.now() : model.duration;
    for (; next_change_ <= plan_until && powers.can_set_roster(); next_change_ = following(model.duration)) {
      const bool last = next_change_ == model.duration;
      const Stake alert = participation(powers, choices).of(powers.stake_of(powers.honest()));
      const NodeSet asleep =
          last ? NodeSet{} : all_but_enough(in_random_order(powers.honest(), choices), powers, alert);
      if (asleep != planned_) powers.set_roster(next_change_, asleep);
      wakings_[next_change_] = std::exchange(planned_, asleep) - asleep;
    }
    if (next_change_ != never) powers.set_alarm(next_change_);
    if (auto waking = wakings_.extract(powers.now()); waking && reverses_) reverse_backlog(waking.mapped(), powers);
  }

 private:
  void begin(Powers& powers, Choices& choices) {
    const Assumptions& model = powers.assumptions();
    const std::int64_t steps = choices.among({1, 1, 1, 3, 20, 500});
    period_ = std::max(steps * model.usual_delay, Time{model.duration.value / most_rosters});
    reverses_ = choices.chance(1, 3);
    if (model.corrupt_of_awake.millionths > 0) tide_ = static_cast<Tide>(1 + choices.below(3));
    if (model.largest_clock_offset == Time{0}) return;
    for (const NodeId node : random_subset(powers.honest(), choices).members()) {
      const Time offset =
          choices.chance(1, 2) ? model.largest_clock_offset : choices.between(Time{0}, model.largest_clock_offset);
      if (offset > Time{0}) powers.set_clock(node, offset);
    }
  }

  // The share of the honest stake that the next roster keeps awake, if the model asks for no more.
  [[nodiscard]] Share participation(const Powers& powers, Choices& choices) const {
    if (tide_ == Tide::low) return {};
    if (tide_ == Tide::changing) return {static_cast<std::int64_t>(choices.below(Share::whole))};
    const std::int64_t duration = std::max<std::int64_t>(powers.assumptions().duration.value, 1);
    const auto elapsed =
        static_cast<std::int64_t>(static_cast<Wide>(next_change_.value) * Share::whole / static_cast<Wide>(duration));
    return {tide_ == Tide::rising ? elapsed : Share::whole - elapsed};
  }

  [[nodiscard]] Time following(Time duration) const {
    return next_change_ == duration ? never : std::min(next_change_ + period_, duration);
  }

  // The latest messages first, as far back as one for each node.
  static void reverse_backlog(const NodeSet& waking, Powers& powers) {
    const std::size_t oldest = powers.posts() - std::min(powers.posts(), powers.assumptions().stakes.size());
    for (PostId id = powers.posts(); id-- > oldest;) {
      if (powers.post(id).is_honest())
        powers.deliver(id, waking - powers.post(id).delivered, powers.earliest_arrival());
    }
  }

  Time period_;
  Time next_change_;
  bool reverses_ = false;
  Tide tide_ = Tide::low;
  NodeSet planned_;
  std::map<Time, NodeSet> wakings_;
};

}  // namespace

std::unique_ptr<Strategy> any_sleep() { return std::make_unique<AnySleep>(); }

NodeSet all_but_enough(const std::vector<NodeId>& preferred, const Powers& powers, Stake at_least) {
  // A budget that is not spent yet needs alert stake to spare, or no speaker could be corrupted.
  const bool may_corrupt_more =
      powers.assumptions().corruption == Timing::at_any_time &&
      std::ranges::any_of(preferred, [&](NodeId node) { return powers.price(node) <= powers.budget(); });
  const Stake corrupt = powers.stake_of(NodeSet::first(powers.assumptions().stakes.size()) - powers.honest());
  const Stake needed = alert_needed(powers.assumptions(), corrupt);
  const Stake wanted = std::max(at_least, needed + (may_corrupt_more ? powers.budget() : Stake{0}));
  NodeSet asleep = powers.honest();
  Stake alert;
  for (const NodeId node : preferred) {
    if (alert >= wanted) break;
    asleep.erase(node);
    alert += powers.assumptions().stakes[node.value];
  }
  return asleep;
}

}  // namespace touchstone::attacks
