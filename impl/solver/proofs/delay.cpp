#include "impl/solver/proofs/families.hpp"
#include "spec/delay/thresholds.hpp"
#include "spec/model/text.hpp"

// "A Lower Bound for Byzantine Agreement and Consensus for Adaptive Adversaries using VDFs". Replicas run (1) to (5)
// and (16). The inequalities between them exist only in the proof of Lemma 6.2, and are written here as printed.

namespace touchstone::solver {
namespace {

using Difficulties = std::array<Term, 4>;

struct Epoch {
  explicit Epoch(Lemma& of)
      : lemma(of),
        fastest(of.positive("fastest")),
        adversary(of.positive("adversary")),
        slowest(of.positive("slowest")),
        delta(of.positive("delta")),
        length(of.positive("X")) {}

  [[nodiscard]] Difficulties any_difficulties() const {
    return {lemma.positive("D_m"), lemma.positive("D_v"), lemma.positive("D_p"), lemma.positive("D_c")};
  }
  // (1) to (4), by number.
  [[nodiscard]] Truth outlasts(const Difficulties& difficulties, std::size_t number) const {
    Term earlier = 0;
    for (std::size_t i = 0; i + 1 < number; ++i) earlier = earlier + difficulties.at(i);
    return delay::outlasts_epoch(earlier, difficulties.at(number - 1), fastest, adversary, length);
  }
  // Any difficulties that meet (1) to (4); returns their sum.
  [[nodiscard]] Term safe_total() const {
    const Difficulties all = any_difficulties();
    for (std::size_t number = 1; number <= all.size(); ++number) lemma.assume(outlasts(all, number));
    return all[0] + all[1] + all[2] + all[3];
  }
  void assume_1_to_5() const {
    const Term total = safe_total();
    lemma.assume(delay::fits_epoch(total, lemma.positive("logarithms"), slowest, delta, length));
  }

  // a / s - b h / s^2 + c h^2 / s^3 - d h^3 / s^4, for h = fastest and s = fastest + adversary.
  [[nodiscard]] Term series(int a, int b, int c, int d) const {
    const Term& h = fastest;
    const Term s = fastest + adversary;
    return (a * s * s * s - b * h * s * s + c * h * h * s - d * h * h * h) / delay::fourth_power(s);
  }
  // The right sides of (6) to (9).
  [[nodiscard]] Difficulties printed_bounds() const {
    return {length * series(1, 0, 0, 0), length * series(1, 1, 0, 0), length * series(1, 2, 1, 0),
            length * series(1, 3, 3, 1)};
  }
  // The bracket of (11) to (15).
  [[nodiscard]] Term bracket() const { return series(4, 6, 4, 1); }

  Lemma& lemma;
  Term fastest;
  Term adversary;
  Term slowest;
  Term delta;
  Term length;
};

// Difficulties and an epoch that meet (1) to (5), with the times at which the repair of fault 27 opens the steps.
struct OpenedSteps {
  explicit OpenedSteps(Lemma& lemma) : epoch(lemma), difficulties(epoch.any_difficulties()) {
    lemma.assume(epoch.slowest >= epoch.fastest);
    Term total = 0;
    Term verification = 0;
    for (std::size_t i = 0; i < difficulties.size(); ++i) {
      logarithms.at(i) = lemma.positive("log_" + difficulties.at(i).smt);
      lemma.assume(epoch.outlasts(difficulties, i + 1));
      openings.at(i + 1) =
          openings.at(i) + delay::step_length(difficulties.at(i), logarithms.at(i), epoch.slowest, epoch.delta);
      total = total + difficulties.at(i);
      verification = verification + logarithms.at(i);
    }
    lemma.assume(delay::fits_epoch(total, verification, epoch.slowest, epoch.delta, epoch.length));
  }

  Epoch epoch;
  Difficulties difficulties;
  std::array<Term, 4> logarithms;
  std::array<Term, 5> openings;
};

// A replica shows its ticket only when it speaks, and the adversary can start on a second message only then. The leader
// of a later step may be corrupt, with its proposal ready at any time. As published, a step begins once an honest
// replica has spoken in the one before.
template <std::size_t Number>
Truth second_message_is_late(Lemma& lemma) {
  const OpenedSteps times(lemma);
  const bool is_printed = lemma.variant == Variant::as_published;
  lemma.demonstration = {"--scenario vdf-consensus-early-leader", {}};
  Term spoken = lemma.real("proposal_is_ready");
  lemma.assume(spoken >= 0);
  for (std::size_t i = Number == 1 ? 0 : 1; i < Number; ++i) {
    const Term next = lemma.real(text("speaks_in_step_", i + 1));
    lemma.assume(next >= (is_printed ? spoken : times.openings.at(i)) + times.epoch.fastest * times.difficulties.at(i));
    spoken = next;
  }
  return spoken + times.epoch.adversary * times.difficulties[Number - 1] > times.epoch.length;
}

Truth honest_steps_fit(Lemma& lemma) {
  const OpenedSteps times(lemma);
  Truth in_time = times.openings.back() <= times.epoch.length;
  for (std::size_t i = 0; i < times.difficulties.size(); ++i) {
    const Term work = lemma.positive(text("evaluation_", i + 1));
    const Term travel = lemma.positive(text("delay_", i + 1));
    const Term check = lemma.positive(text("verification_", i + 1));
    lemma.assume(work <= times.epoch.slowest * times.difficulties.at(i) && travel <= times.epoch.delta &&
                 check <= times.epoch.slowest * times.logarithms.at(i));
    in_time = in_time && times.openings.at(i) + work + travel + check <= times.openings.at(i + 1);
  }
  return in_time;
}

template <std::size_t Number>
Truth printed_bound_is_least(Lemma& lemma) {
  const Epoch epoch(lemma);
  Difficulties all = epoch.printed_bounds();
  const Term bound = std::exchange(all[Number - 1], lemma.positive("D"));
  return iff(epoch.outlasts(all, Number), all[Number - 1] > bound);
}

Truth inequality_10(Lemma& lemma) {
  const Epoch epoch(lemma);
  const Term total = lemma.positive("total");
  const Term logarithms = lemma.positive("logarithms");
  const Term epsilon = lemma.positive("epsilon");
  lemma.assume(logarithms <= epsilon * total && epoch.length > epoch.slowest * (1 + epsilon) * total + 4 * epoch.delta);
  return delay::fits_epoch(total, logarithms, epoch.slowest, epoch.delta, epoch.length);
}

// (11) to (14) hold for any value of the bracket.
struct Substituted {
  explicit Substituted(Lemma& lemma)
      : epoch(lemma), bracket(lemma.positive("bracket")), factor(1 + lemma.positive("epsilon")) {}
  [[nodiscard]] Truth eleven() const {
    const Term total = epoch.length * bracket;
    return delay::fits_epoch(total, (factor - 1) * total, epoch.slowest, epoch.delta, epoch.length);
  }
  [[nodiscard]] Term thirteen() const { return 1 - epoch.slowest * factor * bracket; }

  Epoch epoch;
  Term bracket;
  Term factor;
};

Truth inequality_16(Lemma& lemma) {
  const Epoch epoch(lemma);
  const auto& [h, a] = std::pair(epoch.fastest, epoch.adversary);
  const Term printed = delay::fourth_power(h + a) / (h * h * h + 4 * h * h * a + 6 * h * a * a + 4 * a * a * a);
  const Truth are_close = delay::speeds_are_close(epoch.slowest, h, a);
  return iff(are_close, epoch.slowest < printed) && iff(are_close, epoch.slowest * epoch.bracket() < 1);
}

std::vector<Obligation> difficulty_obligations() {
  constexpr std::string_view late = "A second message from a replica that has spoken comes after the epoch.";
  constexpr std::string_view least = "With the earlier difficulties at their bounds, this is the bound on the next.";
  return {{"1-second-proposal-is-late", late, second_message_is_late<1>},
          {"2-second-vote-is-late", late, second_message_is_late<2>},
          {"3-second-precommit-is-late", late, second_message_is_late<3>},
          {"4-second-commit-is-late", late, second_message_is_late<4>},
          {"5-honest-steps-fit",
           "At any honest pace, a step's messages are in when the next opens, and the last by the epoch's end.",
           honest_steps_fit},
          {"6-solves-1", least, printed_bound_is_least<1>},
          {"7-solves-2", least, printed_bound_is_least<2>},
          {"8-solves-3", least, printed_bound_is_least<3>},
          {"9-solves-4", least, printed_bound_is_least<4>},
          {"10-gives-5", "(10) gives (5), if no logarithm is above epsilon' D.", inequality_10},
          {"11-sums-the-bounds",
           "X times the bracket of (11) is the sum of (6) to (9), and below any sum that is safe.", [](Lemma& lemma) {
             const Epoch epoch(lemma);
             const auto [m, v, p, c] = epoch.printed_bounds();
             return m + v + p + c == epoch.length * epoch.bracket() && epoch.safe_total() > m + v + p + c;
           }}};
}

std::vector<Obligation> epoch_obligations() {
  return {{"12-solves-11", "Given (13), the bound on X in (12) is that of (11).",
           [](Lemma& lemma) {
             const Substituted step(lemma);
             lemma.assume(step.thirteen() > 0);
             return iff(step.eleven(), step.epoch.length >= 4 * step.epoch.delta / step.thirteen());
           }},
          {"13-is-needed", "No X meets (11) without (13).",
           [](Lemma& lemma) {
             const Substituted step(lemma);
             lemma.assume(step.eleven());
             return step.thirteen() > 0;
           }},
          {"14-solves-13", "Some X meets (11) just if (14) holds.",
           [](Lemma& lemma) {
             const Substituted step(lemma);
             const Truth fourteen = step.epoch.slowest < 1 / (step.factor * step.bracket);
             const Truth is_long = step.epoch.length * step.thirteen() >= 4 * step.epoch.delta;
             return iff(fourteen, step.thirteen() > 0) && iff(step.eleven(), fourteen && is_long);
           }},
          {"15-always-holds", "The bracket is positive.", [](Lemma& lemma) { return Epoch(lemma).bracket() > 0; }},
          {"16-is-14", "The replicas' rule is (16) as printed, which is (14) without epsilon'.", inequality_16},
          {"16-is-needed", "(1) to (5) have no solution without (16).",
           [](Lemma& lemma) {
             const Epoch epoch(lemma);
             epoch.assume_1_to_5();
             return delay::speeds_are_close(epoch.slowest, epoch.fastest, epoch.adversary);
           }},
          {"16-holds-with-padding", "Corollary 6.3: equal honest paces meet (16) against any adversary.",
           [](Lemma& lemma) {
             const Epoch epoch(lemma);
             return delay::speeds_are_close(epoch.slowest, epoch.slowest, epoch.adversary);
           }},
          {"least-epoch", "Fault 10: (1) to (5) force X > 4 Delta (1 + fastest / adversary)^4.",
           [](Lemma& lemma) {
             const Epoch epoch(lemma);
             lemma.assume(epoch.slowest >= epoch.fastest);
             epoch.assume_1_to_5();
             return delay::exceeds_least_epoch(epoch.length, epoch.delta, epoch.fastest, epoch.adversary);
           }},
          {"least-epoch-at-tenfold", "Against a tenfold faster adversary, (1) to (5) force X > 58,564 Delta.",
           [](Lemma& lemma) {
             const Epoch epoch(lemma);
             lemma.assume(epoch.slowest >= epoch.fastest && epoch.fastest == 10 * epoch.adversary);
             epoch.assume_1_to_5();
             return epoch.length > 58'564 * epoch.delta;
           }}};
}

struct SafeCommittee {
  explicit SafeCommittee(Lemma& lemma)
      : quorum(delay::committee_quorum(lemma.count("L"))),
        honest(lemma.count("honest")),
        byzantine(lemma.count("byzantine")) {
    lemma.assume(delay::is_safe_committee(honest, byzantine, quorum));
  }

  Term quorum;
  Term honest;
  Term byzantine;
};

Truth expected_committee_is_sound(Lemma& lemma) {
  const Term quorum = lemma.positive("two_thirds_L");
  const Term epsilon = lemma.positive("epsilon");
  const Term corrupt = lemma.positive("epsilon_f");
  lemma.assume(corrupt < epsilon && 3 * epsilon < 1);
  const Term seats = quorum / (1 - epsilon);
  return (1 - corrupt) * seats > quorum && 2 * corrupt * seats < quorum &&
         delay::is_safe_committee((1 - corrupt) * seats, corrupt * seats, quorum);
}

// A seat that has spoken gets a second vote unless that comes too late, which as published it need not (fault 27).
Truth one_quorum_a_step(Lemma& lemma) {
  const SafeCommittee seats(lemma);
  const Term for_v = lemma.count("honest_for_v");
  const Term reused = lemma.count("reused");
  lemma.demonstration = {"--scenario vdf-consensus-early-leader-forks", {}};
  lemma.assume(for_v <= seats.honest && reused <= (lemma.variant == Variant::as_published ? for_v : Term(0)));
  lemma.assume(for_v + seats.byzantine >= seats.quorum);
  return seats.honest - for_v + reused + seats.byzantine < seats.quorum;
}

Family delay_committee_family() {
  return {"delay",
          {"vdf-consensus", "clock-sync-sublinear", "psync-bba-sublinear"},
          {{"lemma-6.6-expected-seats", "If epsilon_f < epsilon < 1/3, the expected seats meet Lemmas 6.6 and 6.8.",
            expected_committee_is_sound},
           {"lemma-6.2-quorum-shows-a-weak-one",
            "The honest seats of a quorum make a weak quorum, which the Byzantine seats alone do not (fault 7).",
            [](Lemma& lemma) {
              const SafeCommittee seats(lemma);
              const Term weak = delay::committee_weak_quorum(seats.quorum);
              return seats.quorum - seats.byzantine >= weak && seats.byzantine < weak;
            }}}};
}

Truth weak_quorum_is_in_reach(Lemma& lemma) {
  const Term scale = lemma.count("L");
  const Term f = lemma.count("f");
  lemma.demonstration = {"--scenario psync-bba-sublinear-stuck --set t=1",
                         {{"committee", scale}, {"replicas", f}},
                         scale == 3000 && f == 1'000'000};
  const Term quorum = delay::committee_quorum(scale);
  const bool is_printed = lemma.variant == Variant::as_published;
  return (is_printed ? delay::linear_weak_quorum(f) : delay::committee_weak_quorum(quorum)) <= quorum;
}

struct Replicas {
  explicit Replicas(Lemma& lemma) : n(lemma.count("n")), f(lemma.count("f")) { lemma.assume(delay::tolerates(n, f)); }
  [[nodiscard]] Truth intersect(const Term& quorum) const { return 2 * quorum - n > f; }

  Term n;
  Term f;
};

Truth acks_intersect(Lemma& lemma) {
  const Replicas all(lemma);
  lemma.demonstration = {"--scenario psync-bba-small-quorum", {{"n", all.n}, {"t", all.f}}, all.f >= 1};
  const bool is_printed = lemma.variant == Variant::as_published;
  return all.intersect(is_printed ? delay::published_ack_quorum(all.n) : delay::linear_quorum(all.n));
}

Family linear_family() {
  return {"delay-figure-5",
          {"clock-sync", "psync-bba"},
          {{"quorums-intersect", "Two quorums share an honest replica, and each has f + 1 honest ones (Lemma B.2).",
            [](Lemma& lemma) {
              const Replicas all(lemma);
              const Term quorum = delay::linear_quorum(all.n);
              return all.intersect(quorum) && quorum - all.f >= delay::linear_weak_quorum(all.f);
            }},
           {"quorum-available", "The honest replicas alone make a quorum.", [](Lemma& lemma) {
              const Replicas all(lemma);
              return all.n - all.f >= delay::linear_quorum(all.n);
            }}}};
}

}  // namespace

std::vector<Family> delay_families() {
  return {
      {"delay-lemma-6.2", {"vdf-consensus"}, difficulty_obligations()},
      {"delay-lemma-6.2", {"vdf-consensus"}, epoch_obligations()},
      delay_committee_family(),
      {"delay",
       {"vdf-consensus"},
       {{"lemma-6.10-one-quorum", "In a safe committee, two values never both reach the quorum.", one_quorum_a_step}}},
      linear_family(),
      {"delay",
       {"psync-bba"},
       {{"lemma-b.14-acks-intersect", "Two quorums of ACKs share an honest replica.", acks_intersect}}},
      {"delay",
       {"psync-bba-sublinear"},
       {{"figure-4-weak-quorum-is-in-reach", "Step (f) asks for no more ACKs than a quorum has.",
         weak_quorum_is_in_reach}}}};
}

}  // namespace touchstone::solver
