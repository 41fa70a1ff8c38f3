#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"
#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::enig {
namespace {

// Fault 23, with adaptive corruption. It splits the honest parties evenly, and waits for the coin. Then it corrupts
// just enough of the coin's proposers to give the other bit n - t proposals, and shows that bit doubled to half of the
// parties at the last moment. Each phase costs about half of the corruptions that are left.
class CoinReading final : public Schemer {
 private:
  void on_start() override {
    if (rules().values < 2) return;
    const NodeSet ones = larger_half();
    powers().honest().for_each([&](NodeId node) { powers().give(node, Initial{{ones.contains(node) ? 1U : 0U}}); });
  }

  void on_turn(const std::vector<Heard>& fresh) override {
    for (const auto& [ballot, post] : fresh) {
      const Slot& slot = ballot.claim.slot;
      hasten(post, powers().honest(), powers().now());
      if (slot.phase > phase_.phase) begin_phase(slot);
      if (slot.phase < phase_.phase) continue;
      if (slot.stage == Stage::bit_proposal) proposers_[ballot.claim.value.value().value].insert(ballot.from);
      if (slot.stage != rules().coin_stage()) continue;
      if (!best_ || ballot.office.priority > best_->office.priority) best_ = ballot;
      if (++tickets_ == powers().honest().size()) oppose(coin());
    }
  }

  void begin_phase(const Slot& slot) {
    phase_ = {slot.round, slot.attempt, slot.phase, Stage::bit_proposal};
    deadline_ = powers().now() + (rules().as_published() ? 2 : 3) * rules().phase_delay(slot.phase);
    proposers_ = {};
    tickets_ = 0;
    best_.reset();
  }

  [[nodiscard]] Value coin() const {
    return rules().as_published() ? best_->claim.value.value() : Value{best_->office.priority % 2};
  }

  [[nodiscard]] std::int64_t corruptible() const {
    return static_cast<std::int64_t>(powers().assumptions().corruptible.value);
  }

  // Where that is too few for the corrupt parties to make a quorum of, n - 2t.
  NodeSet larger_half() {
    const std::int64_t honest = std::ssize(powers().honest());
    const std::int64_t size = std::max((honest + 1) / 2, rules().parties - 2 * corruptible());
    return random_group(powers().honest(), std::min(size, honest - 1), choices());
  }

  void oppose(Value coin) {
    const Value other{1 - coin.value};
    const NodeSet turnable = proposers_[coin.value] & powers().honest();
    const std::int64_t missing =
        quorum(rules().parties, corruptible()) - std::ssize(proposers_[other.value]) - std::ssize(powers().captives());
    if (missing > 0 && missing <= corruptible() - std::ssize(powers().captives())) {
      random_group(turnable, missing, choices()).for_each([&](NodeId node) { powers().corrupt(node); });
    }
    if (powers().captives().empty()) return;

    const Time arrival = std::max(deadline_, powers().now());
    const NodeSet camp = larger_half();
    all_speak({phase_, coin}, powers().honest() - camp, arrival);
    all_speak({phase_, other}, camp, arrival);
    const Slot doubles{phase_.round, phase_.attempt, phase_.phase, Stage::double_proposal};
    speak(powers().captives().front().id, {doubles, other}, camp, arrival);
    offer_coins(phase_, other, camp, arrival);
  }

  Slot phase_;
  Time deadline_;
  std::array<NodeSet, 2> proposers_;
  std::size_t tickets_ = 0;
  std::optional<Ballot> best_;
};

}  // namespace

std::unique_ptr<Strategy> read_coin() { return std::make_unique<CoinReading>(); }

}  // namespace touchstone::attacks::enig
