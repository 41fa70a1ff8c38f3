#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "spec/enig/observer/forest.hpp"

namespace touchstone::attacks::enig {
namespace {

// Carries a disagreement from the leader's vote into YABBA. It waits for all honest ballots of a step, and then orders
// them so that the honest parties end the step as n - 2t against the rest.
class Wedge final : public Schemer {
 private:
  void on_turn(const std::vector<Heard>& fresh) override {
    if (!forest_) forest_.emplace(static_cast<std::size_t>(rules().parties));
    for (seen_ = std::max(seen_, powers().oldest_post()); seen_ < powers().posts(); ++seen_) {
      forest_->take_note(powers().now(), powers().post(seen_).message, true);
    }
    for (const Heard& heard : fresh) {
      const Slot& slot = heard.ballot.claim.slot;
      if (slot.phase > Step{0} || slot < slot_) continue;
      if (std::exchange(slot_, slot) != slot) ballots_.clear();
      ballots_.push_back(heard);
      if (ballots_.size() == powers().honest().size()) drive();
    }
  }

  void drive() {
    const NodeSet& all = powers().honest();
    const Time now = powers().now();
    const NodeSet few = random_group(all, std::ssize(powers().captives()), choices());
    const Choice rival = slot_.stage == Stage::filtered ? rival_ : std::nullopt;
    const bool tips_few = slot_.stage == Stage::freeze_vote || rival;
    if (tips_few) {
      all_speak({slot_, rival}, few, now);
      for (const Heard& heard : ballots_) {
        if (heard.ballot.claim.value == rival) hasten(heard.post, few, now);
      }
    }
    for (const Heard& heard : ballots_) hasten(heard.post, all, now);
    if (tips_few) all_speak({slot_, rival}, all - few, now);

    if (slot_.stage == Stage::prevote) prevotes_.clear();
    for (const auto& [ballot, post] : ballots_) {
      if (slot_.stage == Stage::prevote)
        prevotes_.push_back({ballot.from, ballot.claim.value.value(), ballot.office.seats});
    }
    if (slot_.stage == rules().leader_stage()) split_leader(few);
    if (slot_.stage != Stage::proposal) return;
    const auto popularity = [&](const Heard& heard) {
      return std::ranges::count(ballots_, heard.ballot.claim, [](const Heard& other) { return other.ballot.claim; });
    };
    rival_ = std::ranges::min_element(ballots_, {}, popularity)->ballot.claim.value;
    all_speak({slot_, rival_}, all, now);
  }

  // Late prevotes justify a block above the honest votes. This works if the best ticket is corrupt.
  void split_leader(const NodeSet& few) {
    const std::vector<Value> blocks = ghost(forest_->tree(), prevotes_, validity(rules().ghost_threshold(), rules().t));
    if (blocks.empty()) return;
    const Value higher = choices().pick(blocks);
    all_speak({{slot_.round, {}, {}, Stage::prevote}, higher}, powers().honest(), powers().now());
    all_speak({slot_, higher}, few, powers().now());
    all_speak(ballots_.front().ballot.claim, powers().honest() - few, powers().now());
  }

  std::optional<Forest> forest_;
  PostId seen_ = 0;
  Slot slot_;
  std::vector<Heard> ballots_;
  std::vector<Prevote> prevotes_;
  Choice rival_;
};

}  // namespace

std::unique_ptr<Strategy> drive_wedge() { return std::make_unique<Wedge>(); }

}  // namespace touchstone::attacks::enig
