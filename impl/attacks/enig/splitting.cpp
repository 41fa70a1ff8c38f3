#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::enig {
namespace {

// In each step it forms two camps, and shows each a value of its own: the honest ballots for it at once, and the
// corrupt ones at once or just as a wait runs out.
class Splitting final : public Schemer {
 private:
  struct Camp {
    NodeSet members;
    Choice value;
  };

  void on_turn(const std::vector<Heard>& fresh) override {
    for (const Heard& heard : fresh) remember(heard.ballot.claim);
    for (const auto& [ballot, post] : fresh) {
      const Slot& slot = ballot.claim.slot;
      const auto [plan, is_new] = plans_.try_emplace(slot);
      if (is_new) plan->second = make_camps(slot, fresh);
      for (const Camp& camp : plan->second) {
        if (camp.value == ballot.claim.value) hasten(post, camp.members, powers().now());
      }
    }
  }

  void on_final() override {
    if (!plans_.empty()) plans_.erase(plans_.begin(), plans_.lower_bound({plans_.rbegin()->first.round, {}, {}, {}}));
  }

  void remember(const Claim& claim) {
    constexpr std::size_t most = 6;
    if (!claim.value || claim.slot.phase > Step{0} || std::ranges::count(recent_, *claim.value) > 0) return;
    if (recent_.size() == most) recent_.erase(recent_.begin());
    recent_.push_back(*claim.value);
  }

  Choice any_value(const Slot& slot, const std::vector<Heard>& fresh) {
    const bool may_be_blank = slot.stage == Stage::freeze_vote || slot.stage == Stage::double_proposal;
    if (may_be_blank && choices().chance(1, 3)) return std::nullopt;
    if (slot.phase > Step{0}) return Value{choices().below(2)};
    const Claim& heard = choices().pick(fresh).ballot.claim;
    if (heard.slot == slot && choices().chance(2, 3)) return heard.value;
    if (recent_.empty() || choices().chance(1, 5)) return last_final();
    const Value known = choices().pick(recent_);
    return choices().chance(1, 5) ? Value{known.value - 1 + 2 * choices().below(2)} : known;
  }

  // A step is hardest on the protocol when a camp is just at a threshold.
  NodeSet any_camp() {
    const std::int64_t t = std::ssize(powers().captives());
    const std::int64_t n = rules().parties;
    if (choices().chance(1, 3)) return random_subset(powers().honest(), choices());
    return random_group(powers().honest(), choices().among({n - 2 * t, n - 2 * t, t, 1, n - 3 * t}), choices());
  }

  Time any_arrival(const Slot& slot) {
    const bool has_leader = rules().is_layer() && slot.stage == rules().leader_stage();
    if (!choices().chance(has_leader ? 3 : 1, 4)) return powers().now();
    Time wait = has_leader ? rules().leader_wait(slot.attempt) : 2 * delta();
    if (slot.phase > Step{0}) wait = choices().among({1, 2, 3}) * rules().phase_delay(slot.phase);
    return powers().now() + (choices().chance(1, 4) ? choices().between(Time{0}, wait) : wait);
  }

  std::array<Camp, 2> make_camps(const Slot& slot, const std::vector<Heard>& fresh) {
    std::array<Camp, 2> camps{Camp{any_camp(), {}}, {}};
    camps[1].members = powers().honest() - camps[0].members;
    camps[0].value = any_value(slot, fresh);
    camps[1].value = any_value(slot, fresh);
    for (int tries = 0; tries < 3 && camps[1].value == camps[0].value; ++tries) camps[1].value = any_value(slot, fresh);
    for (const Camp& camp : camps) {
      if (choices().chance(1, 8)) continue;
      all_speak({slot, camp.value}, camp.members, any_arrival(slot));
    }
    return camps;
  }

  std::map<Slot, std::array<Camp, 2>> plans_;
  std::vector<Value> recent_;
};

}  // namespace

std::unique_ptr<Strategy> split_every_step() { return std::make_unique<Splitting>(); }

}  // namespace touchstone::attacks::enig
