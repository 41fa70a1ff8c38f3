// What happens under every adversary: inputs or a growing tree, and lapses of synchrony.

#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/generic/scheduling.hpp"
#include "spec/enig/given_tree.hpp"

namespace touchstone::attacks::enig {
namespace {

// Any number of parties share one value, and the others a second or several. All start within Delta (Lemma 6).
class Inputs final : public Schemer {
 private:
  void on_start() override {
    const NodeSet others = random_subset(powers().honest(), choices());
    const std::uint64_t first = choices().below(std::min<std::uint64_t>(rules().values, 2));
    const std::uint64_t kinds = choices().chance(2, 3) ? 1 : 3;
    const bool staggered = choices().chance(1, 2);
    for (const NodeId node : powers().honest().members()) {
      const std::uint64_t value = others.contains(node) ? first + 1 + choices().below(kinds) : first;
      const Time start = staggered ? choices().between(Time{0}, delta()) : Time{0};
      powers().give(node, Initial{{value % rules().values}, static_cast<std::uint16_t>(start.value)});
    }
  }
  void on_turn(const std::vector<Heard>& /*fresh*/) override {}
};

// The adversary of F_Tree (3.1). In a calm run all parties follow one chain; otherwise groups move among forks.
class Gardener final : public Schemer {
 private:
  void on_start() override {
    is_calm_ = choices().chance(1, 4);
    for (std::uint64_t moves = 1 + choices().below(4); moves > 0; --moves) grow();
  }

  void on_final() override {
    if (!is_calm_) dead_ = live_;
    std::erase_if(live_, [&](Value block) { return !extends_final(block); });
    std::erase_if(dead_, [&](Value block) { return extends_final(block); });
    if (live_.empty()) live_.push_back(last_final());
    if (choices().chance(1, 2)) next_ = powers().now();
  }

  void on_turn(const std::vector<Heard>& /*fresh*/) override {
    if (powers().now() >= next_) grow();
  }

  [[nodiscard]] bool extends_final(Value block) const {
    while (block > last_final()) block = powers().fetch(address_of(block))->known_to_be<Link>().parent;
    return block == last_final();
  }

  void grow() {
    next_ = powers().now() + choices().between(Time{1}, 8 * delta());
    powers().set_alarm(next_);
    const NodeSet movers = is_calm_ ? powers().honest() : random_subset(powers().honest(), choices());
    if (movers.empty()) return;
    if (!dead_.empty() && choices().chance(1, 8)) {  // F_Tree must refuse this.
      const Value dead = choices().pick(dead_);
      movers.for_each([&](NodeId node) { powers().give(node, MoveTo{{dead, dead}}); });
    }
    Value block = is_calm_ || choices().chance(1, 4) ? live_.back() : choices().pick(live_);
    for (std::int64_t more = is_calm_ ? 1 : choices().among({1, 1, 1, 2, 4, 0}); more > 0; --more) {
      newest_ = unused_name(std::max(newest_, block));
      powers().give(movers.members().front(), MoveTo{{newest_, std::exchange(block, newest_)}});
      live_.push_back(newest_);
    }
    movers.for_each([&](NodeId node) { powers().give(node, MoveTo{{block, block}}); });
  }

  bool is_calm_ = false;
  Time next_;
  Value newest_;
  std::vector<Value> live_{genesis};
  std::vector<Value> dead_;
};

}  // namespace

std::unique_ptr<Strategy> environment(const Instance& instance) {
  Team parts = team(lose_synchrony());
  if (!enig_instance(instance).rules().is_layer()) parts.push_back(std::make_unique<Inputs>());
  if (enig_instance(instance).grower() == Grower::adversary) parts.push_back(std::make_unique<Gardener>());
  return std::make_unique<Together>(std::move(parts));
}

}  // namespace touchstone::attacks::enig
