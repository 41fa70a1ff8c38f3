#include <set>

#include "impl/attacks/delay/attacks.hpp"
#include "impl/attacks/delay/plotter.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::delay {
namespace {

// Faults 8 and 29. Two camps start with a bit each, and before GST hear only their own ACKs. The corrupt replicas lead
// one replica to a certificate or a commit, and then turn to the other bit.
class Betrayal final : public Plotter {
 private:
  void on_start() override {
    const bool is_even = rules().ack_quorum < rules().quorum || choices().chance(1, 4);
    camp_ = is_even ? honest_half(powers(), choices()) : short_of_quorum();
    favoured_ = Value{choices().below(2)};
    powers().honest().for_each(
        [&](NodeId node) { powers().give(node, Initial{camp_.contains(node) ? favoured_ : rival()}); });
    victim_ = random_group(camp_, 1, choices());
    certified_ = rules().as_published() || choices().chance(1, 2) ? victim_ : camp_;
    if (is_even) certified_ = powers().honest();
    turns_at_lock_ = !rules().as_published() && choices().chance(3, 4);
  }

  [[nodiscard]] Value rival() const { return Value{1} - favoured_; }

  void on_turn() override {
    for (const Happening::Output& output : powers().fresh_outputs()) {
      const bool is_locked =
          turns_at_lock_ && output.message.as<Reached<Milestone::confirmed>>() != nullptr && has_certified_;
      has_certified_ = has_certified_ || output.message.as<Reached<Milestone::certified>>() != nullptr;
      has_turned_ = has_turned_ || is_locked || output.message.as<Reached<Milestone::committed>>() != nullptr;
    }
  }

  void on_ballot(const Ballot& ballot, PostId post) override {
    const Claim& claim = ballot.claim;
    const bool is_first = heard_.insert(claim).second;
    const Time now = powers().now();
    const NodeSet& all = powers().honest();
    if (claim.stage < Stage::ack) {
      powers().deliver(post, all, now);
      if (is_first && claim.stage != Stage::announcement) all_speak(claim, all, now);
    } else if (has_turned_) {
      if (claim.value == rival()) powers().deliver(post, all - victim_, now);
      if (is_first) all_speak({claim.epoch, claim.stage, rival()}, all - victim_, now);
    } else {
      const NodeSet own = claim.value == favoured_ ? camp_ : all - camp_;
      powers().deliver(post, claim.stage == Stage::ack ? own : own & victim_, now);
      if (is_first) all_speak(claim, own & (claim.stage == Stage::ack ? certified_ : victim_), now);
    }
  }

  NodeSet camp_;
  NodeSet victim_;
  NodeSet certified_;
  Value favoured_;
  bool turns_at_lock_ = false;  // Rather than wait for a commit.
  bool has_certified_ = false;
  bool has_turned_ = false;
  std::set<Claim> heard_;
};

}  // namespace

std::unique_ptr<Strategy> betray() { return std::make_unique<Betrayal>(); }

}  // namespace touchstone::attacks::delay
