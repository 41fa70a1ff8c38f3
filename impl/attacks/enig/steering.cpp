#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"

namespace touchstone::attacks::enig {
namespace {

// Keeps YABBA contested. All honest double proposals are blank; at the last moment some parties are shown one for the
// majority's bit, and the others take the coin. Where tickets come with the proposals (fault 23), one party runs a tick
// late, and is steered so that the best ticket so far is in the minority.
class Steering final : public Schemer {
 private:
  void on_start() override {
    if (rules().part != Part::yabba || rules().values < 2) return;
    std::int64_t ones = majority_needed();
    const std::vector<NodeId> parties = powers().honest().members();
    for (const NodeId node : parties) {
      powers().give(node,
                    Initial{{ones-- > 0 ? 1U : 0U}, node == parties.back() ? std::uint16_t{1} : std::uint16_t{0}});
    }
  }

  void on_turn(const std::vector<Heard>& fresh) override {
    for (const Heard& heard : fresh) {
      const Slot& slot = heard.ballot.claim.slot;
      if (slot.stage == Stage::double_proposal) hasten(heard.post, powers().honest(), powers().now());
      if (slot.stage != Stage::bit_proposal || slot < slot_) continue;
      if (std::exchange(slot_, slot) != slot) proposals_.clear();
      proposals_.emplace_back(heard, powers().now());
      if (proposals_.size() + 1 == powers().honest().size()) steer_latecomer();
      if (proposals_.size() == powers().honest().size()) contest();
    }
  }

  [[nodiscard]] std::int64_t majority_needed() const {
    return quorum(rules().parties, static_cast<std::int64_t>(powers().captives().size())) -
           std::ssize(powers().captives());
  }

  void show_majority(const NodeSet& to, Time arrival) const {
    all_speak(majority_, to, arrival);
    Claim doubled = majority_;
    doubled.slot.stage = Stage::double_proposal;
    all_speak(doubled, to, arrival);
  }

  void steer_latecomer() {
    const NodeSet late = std::exchange(latecomer_, {});
    if (late.empty()) return;
    const auto ticket = [](const auto& proposal) { return proposal.first.ballot.office.priority; };
    const Choice leading = std::ranges::max_element(proposals_, {}, ticket)->first.ballot.claim.value;
    if (leading != majority_.value || rules().n > 3 * rules().t + 1) show_majority(late, powers().now());
  }

  void contest() {
    const Time now = powers().now();
    const Time wait = rules().phase_delay(slot_.phase);
    std::size_t ones = 0;
    for (const auto& [heard, time] : proposals_) {
      ones += heard.ballot.claim.value.value().value;
      hasten(heard.post, powers().honest(), now);
    }
    if (ones == 0 || ones == proposals_.size()) return;
    majority_ = {slot_, Value{2 * ones > proposals_.size() ? 1U : 0U}};
    const Value minority{1 - majority_.value->value};

    auto shown = static_cast<std::size_t>(std::max<std::int64_t>(majority_needed(), 1));
    if (rules().as_published() && proposals_.back().second > proposals_.front().second) {
      latecomer_ = {proposals_.back().first.ballot.from};
      --shown;
    }
    NodeSet coin_takers = powers().honest();
    std::map<Time, NodeSet> by_deadline;
    for (const auto& [heard, time] : std::span(proposals_).first(std::min(shown, proposals_.size()))) {
      by_deadline[rules().as_published() ? std::max(now, time + 2 * wait) : now + 3 * wait].insert(heard.ballot.from);
      coin_takers.erase(heard.ballot.from);
    }
    if (rules().as_published()) {
      all_speak({slot_, minority}, powers().honest(), now);
    } else {  // With t + 1 proposals for the minority's bit, the others would take the coin too.
      all_speak({slot_, minority}, coin_takers, now + 3 * wait);
      offer_coins(slot_, minority, powers().honest(), now + wait);
    }
    for (const auto& [deadline, parties] : by_deadline) show_majority(parties, deadline);
  }

  Slot slot_;
  std::vector<std::pair<Heard, Time>> proposals_;
  Claim majority_;
  NodeSet latecomer_;
};

}  // namespace

std::unique_ptr<Strategy> steer_coin() { return std::make_unique<Steering>(); }

}  // namespace touchstone::attacks::enig
