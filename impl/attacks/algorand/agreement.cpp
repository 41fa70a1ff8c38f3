// The environment and the pointed adversary of BBA*, GC and BA*.

#include "impl/attacks/algorand/subjects.hpp"
#include "impl/attacks/generic/adversaries.hpp"
#include "impl/attacks/generic/corruption.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "spec/algorand/agreement/bba.hpp"
#include "spec/algorand/agreement/gc.hpp"
#include "spec/algorand/agreement/instance.hpp"
#include "spec/algorand/protocols.hpp"

namespace touchstone::attacks::algorand {
namespace {

using namespace touchstone::algorand;

const AgreementInstance& agreement(const Instance& instance) {
  return dynamic_cast<const AgreementInstance&>(instance);
}

// Any number of players, from none to all, share one value; the others share a second or scatter.
class InitialValues final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (powers.started()) return;
    const bool binary = agreement(powers.instance()).kind() == AgreementKind::bba;
    const NodeSet minority = random_subset(powers.honest(), choices);
    const std::uint64_t other_values = binary || choices.chance(2, 3) ? 1 : 3;
    for (const NodeId node : powers.honest().members()) {
      const std::uint64_t value = minority.contains(node) ? 1 + choices.below(other_values) : 0;
      powers.give(node, binary ? Message(InitialBit{static_cast<Bit>(value)}) : Message(InitialValue{{value}}));
    }
  }
};

// Sees a step's honest votes, and lets a chosen number of players cross a threshold: mostly so many that the next
// step can be tipped again, either way.
class TipPlayers final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (powers.fresh_posts().empty() || powers.captives().empty()) return;
    const Message& sample = powers.post(powers.fresh_posts().back()).message;
    if (const auto* vote = sample.as<ValueVote>()) tip_values(vote->step, powers, choices);
    if (const auto* vote = sample.as<BitVote>()) tip_bits(vote->step, powers, choices);
  }

 private:
  // Just enough honest players for the corrupt ones to complete a quorum; now and then any number.
  static NodeSet near_quorum(const Powers& powers, Choices& choices) {
    if (choices.chance(1, 5)) return random_subset(powers.honest(), choices);
    const std::int64_t quorum = agreement(powers.instance()).quorums().strong;
    const std::size_t corrupt = powers.captives().size();
    std::int64_t wanted = quorum - 1 - static_cast<std::int64_t>(choices.below(corrupt));
    NodeSet chosen;
    for (const NodeId node : in_random_order(powers.honest(), choices)) {
      if (wanted-- > 0) chosen.insert(node);
    }
    return chosen;
  }

  template <class Make>
  static void send_from_all(const NodeSet& to, Powers& powers, const Make& make) {
    if (to.empty()) return;
    for (const Captive& captive : powers.captives())
      powers.send(captive.id, make(captive.id), to, powers.earliest_arrival());
  }

  static void tip_values(Step step, Powers& powers, Choices& choices) {
    const auto honest_value = [&] {
      return powers.post(choices.pick(powers.fresh_posts())).message.known_to_be<ValueVote>().value;
    };
    NodeSet pushed = near_quorum(powers, choices);
    if (step == Gc::second_step && choices.chance(1, 2)) pushed = powers.honest() - pushed;
    const ValueVote first{step, honest_value()};
    send_from_all(pushed, powers, [&](NodeId /*from*/) { return first; });
    if (choices.chance(1, 3)) return;
    const ValueVote second{step, choices.chance(1, 4) ? Value{7} : honest_value()};
    send_from_all(powers.honest() - pushed, powers, [&](NodeId /*from*/) { return second; });
  }

  // A step can push players only away from its fixed bit, so that bit must be the scarcer one going in.
  static void tip_bits(Step step, Powers& powers, Choices& choices) {
    const Coin next = Bba::coin_of(step.next());
    Bit most = next == Coin::fixed_to_zero ? Bit::one : Bit::zero;
    if (choices.chance(1, next == Coin::flipped ? 2 : 6)) most = other(most);
    const NodeSet many = near_quorum(powers, choices);
    const bool final = choices.chance(1, 12);
    for (const Bit bit : {Bit::zero, Bit::one}) {
      send_from_all(bit == most ? many : powers.honest() - many, powers,
                    [&](NodeId from) { return BitVote{step, bit, final, helpful_coin(from, step, bit, powers)}; });
    }
  }

  static std::optional<Ticket> helpful_coin(NodeId from, Step step, Bit wanted, Powers& powers) {
    if (Bba::coin_of(step) != Coin::flipped) return std::nullopt;
    const Bytes input = Bba::coin_input(step);
    if (least_significant_bit(powers.keys(from).draw(input)) != wanted) return std::nullopt;
    return powers.keys(from).prove(input);
  }
};

Subject subject(Protocol protocol) {
  return {std::move(protocol),
          [](const Instance& /*instance*/) -> std::unique_ptr<Strategy> { return std::make_unique<InitialValues>(); },
          with_generic_adversaries({{"threshold", "holds the honest players just at the thresholds, and games the coin",
                                     [](const Instance& /*instance*/, Choices& choices) {
                                       return team(any_corruption(choices), std::make_unique<TipPlayers>());
                                     },
                                     6}})};
}

}  // namespace

Subject bba() { return subject(bba_protocol()); }
Subject gc() { return subject(gc_protocol()); }
Subject ba() { return subject(ba_protocol()); }

}  // namespace touchstone::attacks::algorand
