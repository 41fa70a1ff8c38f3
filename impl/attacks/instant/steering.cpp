#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/instant/rusher.hpp"

namespace touchstone::attacks::instant {
namespace {

// Votes for one value in each graded broadcast, and equivocates in its echo: believers accept the corrupt votes and
// cross the threshold, while doubters are shown a contradiction and do not. If it has seen an iteration's coin
// by then, it votes against it (fault 5). As the leader of a coin it gives the
// doubters the other bit than the believers', and as a proposer it tells two halves different things.
class Steering final : public Rusher {
 private:
  // The grades differ most narrowly if just under half endorse a value, and only corrupt nodes make a set of that.
  // If half believe it each time, half get grade 2, and the binary agreement that follows starts evenly split.
  enum class Aim : std::uint8_t { edge, halves, any };

  void before_step() override {
    if (step() != Step{1}) return;
    const Aim favourite = rules().algorithm == Algorithm::blocks ? Aim::halves : Aim::edge;
    aim_ = std::array{favourite, Aim::edge, Aim::halves, Aim::any}.at(choices().below(4));
  }

  // Whether to try something that must be refused, at the price of its aim.
  bool strays(std::uint64_t one_in) { return aim_ != Aim::halves && choices().chance(1, one_in); }

  void after_honest() override {
    if (purpose().act == Act::forward && choices().chance(1, 4)) {
      const Claims claims = padded(claims_of(step().previous()));
      forward_all(claims, random_subset(powers().honest(), choices()));
    }
    if (claims_of(step()).empty()) return;
    if (purpose().act == Act::election) purpose().topic == Topic::bit ? toss() : propose();
    if (purpose().act == Act::speech) purpose().topic == Topic::bit ? vote() : speak();
    if (purpose().act == Act::echo) echo();
  }

  // It makes sure of the coin in case it leads: the honest leader's if the vote is still to come, and else the other
  // bit than it has voted for.
  void toss() {
    const Claims honest = claims_of(step());
    const View leader = committee_of(honest);
    for (const auto& claim : honest) {
      if (leader[claim->content.speaker.value] > Seats{0}) coin_ = claim->content.value.value().number;
    }
    const bool has_voted = std::exchange(awaits_coin_, false) && value_;
    claim_all(has_voted ? other_bit(value_->number) : Value{coin_.value_or(0)}, {}, powers().honest());
    if (has_voted) coin_.reset();
  }

  static Value other_bit(std::uint64_t bit) { return {bit == 0 ? 1U : 0U}; }

  // Without a coin to vote against, it backs the bit that needs the least help.
  void vote() {
    const Claims honest = claims_of(step());
    const View seats = committee_of(honest);
    Seats ones;
    for (const auto& claim : honest) {
      if (claim->content.value == Value{1}) ones += seats[claim->content.speaker.value];
    }
    value_ = coin_ ? other_bit(*coin_) : Value{ones + ones > size_of(seats) ? 1U : 0U};
    awaits_coin_ = !std::exchange(coin_, std::nullopt);
    claim_all(value_, {}, powers().honest());
  }

  void propose() {
    Value first = choices().pick(claims_of(step()))->content.value.value();
    Value second = first;
    second.number = first.number == 0 ? 1 : 0;
    if (first.block && strays(2)) {
      spoil(*first.block);
      claim_all(first, {}, powers().honest());
      return;
    }
    const NodeSet some = strays(2) ? random_subset(powers().honest(), choices()) : honest_half(powers(), choices());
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
    if (topic == Topic::value) value_ = choices().pick(claims_of(step()))->content.value;
    if (strays(topic == Topic::endorsement_set ? 3 : 9)) value_ = Value{7};
    Claims set;
    if (topic == Topic::endorsement_set) set = claims_of(step() - Step{4});
    std::erase_if(set, [&](const auto& claim) { return claim->content.value != value_; });
    claim_all(value_, value_ == Value{7} || choices().chance(1, 4) ? padded(set) : set, powers().honest());
  }

  NodeSet any_believers() {
    const Topic topic = purpose().topic;
    if (topic == Topic::bit || aim_ == Aim::halves) return honest_half(powers(), choices());
    if (aim_ == Aim::any) return random_subset(powers().honest(), choices());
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
  Aim aim_ = Aim::any;
  std::optional<std::uint64_t> coin_;  // Of an iteration whose vote is still to come.
  bool awaits_coin_ = false;           // It has voted in an iteration whose coin is still to come.
};

}  // namespace

std::unique_ptr<Strategy> steering() { return std::make_unique<Steering>(); }

}  // namespace touchstone::attacks::instant
