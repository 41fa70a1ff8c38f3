#include "impl/solver/proofs/families.hpp"
#include "spec/algorand/agreement/decisions.hpp"
#include "spec/algorand/thresholds.hpp"
#include "spec/model/text.hpp"

// "Algorand", section 3. In a step every honest player gets all honest votes, and from each corrupt player any one
// vote or none. A player that has halted counts as voting its bit.

namespace touchstone::solver {
namespace {

using algorand::Bit;
using algorand::Coin;
using algorand::Ruling;

struct Players {
  Players(Lemma& of, std::string_view protocol)
      : lemma(of), n(of.count("n")), t(of.count("t")), corrupt(of.count("corrupt")) {
    lemma.assume(algorand::tolerates(n, t) && corrupt <= t);
    lemma.demonstration = {text(protocol, " --variant as-published --runs 4000"), {{"n", n}, {"t", t}}, corrupt >= 1};
  }

  [[nodiscard]] Term honest() const { return n - corrupt; }
  [[nodiscard]] Term quorum() const { return algorand::quorum(lemma.variant, n, t); }
  // A count of the corrupt votes that reach one player.
  [[nodiscard]] Term pushed(std::string name) const {
    Term votes = lemma.count(std::move(name));
    lemma.assume(votes <= corrupt);
    return votes;
  }

  Lemma& lemma;
  Term n;
  Term t;
  Term corrupt;
};

struct BitStep : Players {
  BitStep(Lemma& of, Coin kind) : Players(of, "bba"), coin(kind), zeros(of.count("honest_zeros")) {
    lemma.assume(zeros <= honest());
  }

  [[nodiscard]] Cases<Ruling> ruling_of(std::string_view player) const {
    const Term more_zeros = lemma.count(text("corrupt_zeros_to_", player));
    const Term more_ones = lemma.count(text("corrupt_ones_to_", player));
    lemma.assume(more_zeros + more_ones <= corrupt);
    return Cases([&] { return rule_on_bits(coin, zeros + more_zeros, honest() - zeros + more_ones, quorum()); });
  }
  [[nodiscard]] Truth all_hold(Bit bit) const { return zeros == (bit == Bit::zero ? honest() : 0); }

  Coin coin;
  Term zeros;
};

Truth takes(const Cases<Ruling>& player, Bit bit) {
  return player.where([&](const Ruling& ruling) { return ruling.bit == bit; });
}

Truth halts_with(const Cases<Ruling>& player, Bit bit) {
  return player.where([&](const Ruling& ruling) { return ruling.halts && ruling.bit == bit; });
}

template <class Claim>
Truth for_both_bits(const Claim& claim) {
  return claim(Bit::zero) && claim(Bit::one);
}

template <Coin Kind>
Truth halting_binds(Lemma& lemma) {
  const BitStep step(lemma, Kind);
  const auto i = step.ruling_of("i");
  const auto j = step.ruling_of("j");
  return for_both_bits([&](Bit bit) { return implies(halts_with(i, bit), takes(j, bit)); });
}

template <Coin Kind>
Truth agreement_persists(Lemma& lemma) {
  const BitStep step(lemma, Kind);
  const auto i = step.ruling_of("i");
  return for_both_bits([&](Bit bit) { return implies(step.all_hold(bit), takes(i, bit)); });
}

template <Coin Kind, Bit Held>
Truth agreement_halts(Lemma& lemma) {
  const BitStep step(lemma, Kind);
  lemma.assume(step.all_hold(Held));
  return halts_with(step.ruling_of("i"), Held);
}

Truth one_bit_beside_the_coin(Lemma& lemma) {
  const BitStep step(lemma, Coin::flipped);
  const auto i = step.ruling_of("i");
  const auto j = step.ruling_of("j");
  return !(takes(i, Bit::zero) && takes(j, Bit::one)) && !halts_with(i, Bit::zero) && !halts_with(i, Bit::one);
}

Cases<std::uint8_t> grade_of(const Players& players, const Term& votes) {
  return Cases([&] { return algorand::grade_for(votes, players.quorum(), algorand::weak_quorum(players.t)); });
}

Family quorum_family() {
  return {"algorand-3",
          {"bba", "gc", "ba"},
          {{"quorums-intersect", "Two quorums share an honest player.",
            [](Lemma& lemma) {
              const Players players(lemma, "bba");
              return 2 * players.quorum() - players.n > players.corrupt;
            }},
           {"quorum-available", "The honest players alone make a quorum.", [](Lemma& lemma) {
              const Players players(lemma, "bba");
              return players.honest() >= players.quorum();
            }}}};
}

Family bba_family() {
  constexpr std::string_view binds = "If an honest player halts with a bit, all honest players take that bit.";
  constexpr std::string_view persists = "If all honest players hold one bit, each takes it again.";
  return {"algorand-3.4",
          {"bba", "ba"},
          {{"halting-binds-in-step-1", binds, halting_binds<Coin::fixed_to_zero>},
           {"halting-binds-in-step-2", binds, halting_binds<Coin::fixed_to_one>},
           {"one-bit-beside-the-coin", "In step 3 nobody halts, and all who do not take the coin take one bit.",
            one_bit_beside_the_coin},
           {"agreement-persists-in-step-1", persists, agreement_persists<Coin::fixed_to_zero>},
           {"agreement-persists-in-step-2", persists, agreement_persists<Coin::fixed_to_one>},
           {"agreement-persists-in-step-3", persists, agreement_persists<Coin::flipped>},
           {"zeros-halt-in-step-1", "If all honest players hold 0, each halts with it.",
            agreement_halts<Coin::fixed_to_zero, Bit::zero>},
           {"ones-halt-in-step-2", "If all honest players hold 1, each halts with it.",
            agreement_halts<Coin::fixed_to_one, Bit::one>}}};
}

Family gc_family() {
  return {"algorand-3.5",
          {"gc", "ba"},
          {{"one-value-echoed", "Honest players echo at most one value.",
            [](Lemma& lemma) {
              const Players players(lemma, "gc");
              const Term for_v = lemma.count("honest_for_v");
              const Term for_w = lemma.count("honest_for_w");
              lemma.assume(for_v + for_w <= players.honest());
              const Truth i_echoes = algorand::echoes(for_v + players.pushed("corrupt_to_i"), players.quorum());
              return !(i_echoes && algorand::echoes(for_w + players.pushed("corrupt_to_j"), players.quorum()));
            }},
           {"grade-needs-an-honest-echo", "A value that no honest player echoed has grade 0.",
            [](Lemma& lemma) {
              const Players players(lemma, "gc");
              return grade_of(players, players.pushed("corrupt_to_i")).is(0);
            }},
           {"grades-are-close", "If one honest player has grade 2, that value leads at all others, with a grade.",
            [](Lemma& lemma) {
              const Players players(lemma, "gc");
              const Term echoes = lemma.count("honest_echoes");
              lemma.assume(grade_of(players, echoes + players.pushed("corrupt_to_i")).is(2));
              return echoes > players.corrupt && !grade_of(players, echoes + players.pushed("corrupt_to_j")).is(0);
            }},
           {"common-input-gets-grade-2", "A value that all honest players hold leads, is echoed and gets grade 2.",
            [](Lemma& lemma) {
              const Players players(lemma, "gc");
              const Term votes = players.honest() + players.pushed("corrupt_to_i");
              return votes > players.corrupt && algorand::echoes(votes, players.quorum()) &&
                     grade_of(players, votes).is(2);
            }}}};
}

Family ba_family() {
  return {"algorand-3.6",
          {"ba"},
          {{"zero-means-all-have-the-value",
            "An honest player starts BBA* with 0 only if all have its value, and does so if all echoed it.",
            [](Lemma& lemma) {
              const Players players(lemma, "ba");
              const Term echoes = lemma.count("honest_echoes");
              const Truth starts_with_zero =
                  grade_of(players, echoes + players.pushed("corrupt_to_i")).where([](std::uint8_t grade) {
                    return algorand::bit_for_grade(grade) == Bit::zero;
                  });
              return implies(starts_with_zero, !grade_of(players, echoes + players.pushed("corrupt_to_j")).is(0)) &&
                     implies(echoes == players.honest(), starts_with_zero);
            }}}};
}

}  // namespace

std::vector<Family> algorand_agreement_families() { return {quorum_family(), bba_family(), gc_family(), ba_family()}; }

}  // namespace touchstone::solver
