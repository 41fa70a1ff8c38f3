#include "spec/algorand/agreement/observer.hpp"

#include "spec/algorand/agreement/bba.hpp"
#include "spec/algorand/agreement/invariants.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/grading.hpp"
#include "spec/model/text.hpp"

namespace touchstone::algorand {
namespace {

using namespace agreement;

// A correct run lasts this long with probability below (2/3)^100, or 2.5e-18.
constexpr std::int64_t most_loops = 100;

std::string show(const std::optional<Value>& value) { return value ? text(*value) : "none"; }

}  // namespace

AgreementObserver::AgreementObserver(AgreementKind kind, std::size_t players, std::int64_t quorum, Oracle& oracle)
    : kind_(kind), quorum_(quorum), oracle_(oracle), players_(players), honest_(NodeSet::first(players)) {}

void AgreementObserver::on_input(Time /*now*/, NodeId node, const Message& input) {
  if (started_) return;
  if (const auto* initial = input.as<InitialBit>()) players_[node.value].initial = {number(initial->bit)};
  if (const auto* initial = input.as<InitialValue>()) players_[node.value].initial = initial->value;
}

void AgreementObserver::on_multicast(Time /*now*/, NodeId node, const Message& message) {
  started_ = true;
  const auto* vote = message.as<BitVote>();
  if (vote == nullptr) return;
  if (held_bits_.size() <= vote->step.value) held_bits_.resize(vote->step.value + 1, final_bits_);
  held_bits_[vote->step.value][vote->bit] = true;
  players_[node.value].bits.resize(vote->step.value, vote->bit);
  if (vote->coin && !coins_.is_fresh(node, *vote->coin, vote->step))
    findings_.breach_once(fresh_coin, text("node ", node, " had shown its coin of step ", vote->step, " before"));
  if (!vote->final) return;
  final_bits_[vote->bit] = true;
  players_[node.value].halted_after = vote->step.previous();
  findings_.reach(vote->bit == Bit::zero ? halt_on_zero : halt_on_one);
}

void AgreementObserver::on_output(Time /*now*/, NodeId node, const Message& output) {
  Player& player = players_[node.value];
  if (const auto* graded = output.as<Graded>()) {
    player.graded = *graded;
  } else if (const auto* bit = output.as<DecidedBit>()) {
    player.decided = true;
    player.decision = Value{number(bit->bit)};
  } else if (const auto* value = output.as<DecidedValue>()) {
    player.decided = true;
    player.decision = value->value;
  }
}

void AgreementObserver::on_corruption(Time /*now*/, NodeId node) {
  honest_.erase(node);
  if (started_) findings_.reach(late_corruption);
}

void AgreementObserver::on_injection(Time now, NodeId node, const Message& message) {
  if (findings_.has_reached(equivocation)) return;
  Player& player = players_[node.value];
  if (player.last_injected && player.injected_at == now && encode(*player.last_injected) != encode(message)) {
    findings_.reach(equivocation);
  }
  player.last_injected = message;
  player.injected_at = now;
}

Time AgreementObserver::horizon() const { return Time{kind_ == AgreementKind::gc ? 2 : 3 * most_loops + 4}; }

Findings AgreementObserver::judge() {
  if (honest_.empty()) return findings_;
  findings_.reach(common_input() ? same_inputs : mixed_inputs);
  if (kind_ != AgreementKind::gc) {
    check_agreement(kind_ == AgreementKind::bba ? bba_agreement : ba_agreement);
    check_consistency(kind_ == AgreementKind::bba ? bba_consistency : ba_consistency);
    check_termination();
    try_first_coin();
    for (Step step{3}; disagreed_in(step.next()); step += Step{3}) check_coin(step);
  }
  if (kind_ != AgreementKind::bba) check_grades();
  return std::move(findings_);
}

std::optional<Value> AgreementObserver::common_input() const {
  std::optional<Value> first;
  bool same = true;
  honest_.for_each([&](NodeId node) {
    if (!first) first = players_[node.value].initial;
    same = same && first == players_[node.value].initial;
  });
  return same ? first : std::nullopt;
}

bool AgreementObserver::disagreed_in(Step step) const {
  return step.value < held_bits_.size() && held_bits_[step.value][Bit::zero] && held_bits_[step.value][Bit::one];
}

void AgreementObserver::check_agreement(const Invariant& invariant) {
  std::optional<NodeId> first;
  honest_.for_each([&](NodeId node) {
    const Player& player = players_[node.value];
    if (!player.decided) return;
    if (!first) first = node;
    const Player& witness = players_[first->value];
    if (player.halted_after != witness.halted_after) findings_.reach(staggered_halt);
    if (player.decision == witness.decision) return;
    findings_.violate(invariant, text("node ", *first, " output ", show(witness.decision), " and node ", node,
                                      " output ", show(player.decision)));
  });
}

void AgreementObserver::check_consistency(const Invariant& invariant) {
  const auto input = common_input();
  honest_.for_each([&](NodeId node) {
    const Player& player = players_[node.value];
    if (!input || !player.decided || player.decision == input) return;
    findings_.violate(invariant,
                      text("all started with ", show(input), " and node ", node, " output ", show(player.decision)));
  });
}

void AgreementObserver::check_termination() {
  Step agreed{1};
  while (disagreed_in(agreed)) ++agreed;
  Step last;
  honest_.for_each([&](NodeId node) {
    const Player& player = players_[node.value];
    last = std::max(last, player.halted_after);
    if (!player.decided) {
      findings_.violate(termination, text("node ", node, " never halted"));
    } else if (player.halted_after > agreed + Step{2}) {
      findings_.violate(termination, text("all held one bit in step ", agreed, " and node ", node,
                                          " halted only after step ", player.halted_after));
    }
  });
  findings_.measure(termination, Time{last.value}, Time{agreed.value + 2});
  if (held_bits_.size() > 8) findings_.reach(third_loop);
}

// One trial a run keeps the trials independent.
void AgreementObserver::try_first_coin() {
  const Step first_coin{3};
  if (!disagreed_in(first_coin)) return;
  findings_.reach(coin_flip);
  findings_.trials.push_back({&loop_agreement, 1.0 / 3, !disagreed_in(first_coin.next())});
}

// The claim's proof, for one coin: pooled over many adversaries, the rate would hide one that always wins.
void AgreementObserver::check_coin(Step step) {
  std::optional<std::pair<Digest, NodeId>> least;
  PerBit<std::int64_t> honest_votes;
  for (NodeId node; node.value < players_.size(); ++node) {
    const Player& player = players_[node.value];
    if (honest_.contains(node) && (player.bits.size() <= step.value)) return;  // It has halted.
    if (honest_.contains(node)) ++honest_votes[player.bits[step.value - 1]];
    const std::pair coin(oracle_.draw(node, Bba::coin_input(step)), node);
    least = std::min(least.value_or(coin), coin);
  }
  const Bit coin = least_significant_bit(least.value().first);
  if (!honest_.contains(least->second) || std::ssize(players_) - honest_votes[coin] >= quorum_) return;
  honest_.for_each([&](NodeId node) {
    if (players_[node.value].bits[step.value] == coin) return;
    findings_.breach_once(lucky_coin, text("node ", least->second, " had the least coin of step ", step, ", and node ",
                                           node, " went on with the other bit"));
  });
}

void AgreementObserver::check_grades() {
  Grading<Value> grading({close_grades, same_values, graded_validity}, common_input());
  const auto breach = [&](const Invariant& invariant, std::string what) {
    findings_.violate(invariant, std::move(what));
  };
  honest_.for_each([&](NodeId node) {
    if (const auto& graded = players_[node.value].graded) {
      grading.add(node, graded->value, graded->grade, breach);
    } else {
      breach(close_grades, text("node ", node, " output no grade"));
    }
  });
  if (grading.has(0)) findings_.reach(grade_zero);
  if (grading.has(1)) findings_.reach(grade_one);
  if (grading.has(2)) findings_.reach(grade_two);
  if (grading.has(1) && (grading.has(0) || grading.has(2))) findings_.reach(mixed_grades);
}

}  // namespace touchstone::algorand
