#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/instant/rusher.hpp"

namespace touchstone::attacks::instant {
namespace {

// Votes for one value in each graded broadcast, and equivocates in its echo: believers accept the corrupt votes and
// cross the threshold, while doubters are shown a contradiction and do not. If it knows the coin already, it votes
// against it (fault 5). As a leader, it tells two halves different things.
class Steering final : public Rusher {
 private:
  void after_honest() override {
    if (purpose().act == Act::forward && choices().chance(1, 4)) {
      const Claims claims = padded(claims_of(step().previous()));
      forward_all(claims, random_subset(powers().honest(), choices()));
    }
    if (claims_of(step()).empty()) return;
    if (purpose().act == Act::election) elect();
    if (purpose().act == Act::speech) speak();
    if (purpose().act == Act::echo) echo();
  }

  void elect() {
    const Claims honest = claims_of(step());
    const View leader = committee_of(honest);
    for (const auto& claim : honest) {
      if (leader[claim->content.speaker.value] > Seats{0}) coin_ = {step(), claim->content.value.value().number};
    }
    Value first = choices().pick(honest)->content.value.value();
    Value second = first;
    second.number = first.number == 0 ? 1 : 0;
    if (first.block && choices().chance(1, 3)) {
      spoil(*first.block);
      claim_all(first, {}, powers().honest());
      return;
    }
    const NodeSet some = purpose().topic == Topic::bit || choices().chance(1, 2)
                             ? honest_half(powers(), choices())
                             : random_subset(powers().honest(), choices());
    claim_all(first, {}, powers().honest() - some);
    claim_all(second, {}, some);
  }

  void spoil(Block& block) {
    const std::uint64_t flaw = choices().below(3);
    if (flaw == 0) block.parent[0] ^= 1U;
    if (flaw == 1) block.transactions.insert(block.transactions.begin(), Transaction{0});
    if (flaw == 2) block.transactions.insert(block.transactions.end(), 2, Transaction{1U << 30U});
  }

  void speak() {
    const Topic topic = purpose().topic;
    const bool knows_coin = topic == Topic::bit && coin_.first.next() == step() && rules().as_published();
    if (topic == Topic::value || topic == Topic::bit) value_ = choices().pick(claims_of(step()))->content.value;
    if (knows_coin) value_ = Value{1 - coin_.second};
    if (topic != Topic::bit && choices().chance(1, topic == Topic::endorsement_set ? 4 : 12)) value_ = Value{7};
    Claims set;
    if (topic == Topic::endorsement_set) set = claims_of(step() - Step{4});
    std::erase_if(set, [&](const auto& claim) { return claim->content.value != value_; });
    claim_all(value_, value_ == Value{7} || choices().chance(1, 4) ? padded(set) : set, powers().honest());
  }

  // The grades differ most narrowly if just under half endorse a value, and only corrupt nodes make a set of that.
  NodeSet any_believers() {
    const Topic topic = purpose().topic;
    if (topic == Topic::value) goes_for_the_edge_ = choices().chance(1, 2);
    if (topic != Topic::bit && !goes_for_the_edge_) return random_subset(powers().honest(), choices());
    if (topic == Topic::value) return honest_group(0.4, powers(), choices());
    return topic == Topic::endorsement ? NodeSet{} : honest_half(powers(), choices());
  }

  void echo() {
    const Step spoken = step() - Step{2};
    const NodeSet believers = any_believers();
    claim_all(std::nullopt, claims_of(spoken), believers);
    Claims contradictions;
    for (const Statement& other : statements(spoken, Value{99}, {})) contradictions.push_back(other.claim);
    claim_all(std::nullopt, contradictions, powers().honest() - believers);
  }

  std::optional<Value> value_;
  bool goes_for_the_edge_ = false;
  std::pair<Step, std::uint64_t> coin_;
};

}  // namespace

std::unique_ptr<Strategy> steering() { return std::make_unique<Steering>(); }

}  // namespace touchstone::attacks::instant
