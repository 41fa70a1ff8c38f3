#include "impl/solver/proofs/families.hpp"
#include "spec/algorand/thresholds.hpp"
#include "spec/model/text.hpp"

// "Algorand", sections 5 and 6: what follows from a sound committee, and the step timers.

namespace touchstone::solver {
namespace {

// A step of Algorand'1, in which each honest verifier gets all good votes and some of the bad ones.
struct FirstCommittee {
  struct View {
    Term for_value;
    Term total;
  };

  explicit FirstCommittee(Lemma& of) : lemma(of), n(of.count("n")), good(of.count("good")), bad(of.count("bad")) {
    lemma.assume(algorand::first_committee_is_sound(good, bad, n));
  }

  [[nodiscard]] Term some_good(std::string name) const {
    Term seats = lemma.count(std::move(name));
    lemma.assume(seats <= good);
    return seats;
  }
  [[nodiscard]] View view(std::string_view verifier, const Term& good_for_value) const {
    const Term with = lemma.count(text("bad_for_it_to_", verifier));
    const Term against = lemma.count(text("bad_against_it_to_", verifier));
    lemma.assume(with + against <= bad);
    return {good_for_value + with, good + with + against};
  }
  [[nodiscard]] Truth sees_two_thirds(std::string_view verifier, const Term& good_for_value) const {
    const auto [part, whole] = view(verifier, good_for_value);
    return algorand::over_two_thirds(part, whole);
  }
  [[nodiscard]] Truth sees_one_third(std::string_view verifier, const Term& good_for_value) const {
    const auto [part, whole] = view(verifier, good_for_value);
    return algorand::over_one_third(part, whole);
  }

  Lemma& lemma;
  Term n;
  Term good;
  Term bad;
};

struct SecondCommittee {
  explicit SecondCommittee(Lemma& lemma)
      : threshold(lemma.count("t_H")), good(lemma.count("good")), bad(lemma.count("bad")) {
    lemma.assume(algorand::second_committee_is_sound(good, bad, threshold));
  }

  Term threshold;
  Term good;
  Term bad;
};

// Two honest users begin a round at most lambda apart.
struct Clocks {
  explicit Clocks(Lemma& lemma)
      : lambda(lemma.positive("lambda")), block_lambda(lemma.positive("block_lambda")), lag(lemma.real("lag")) {
    lemma.assume(lag >= 0 && lag <= lambda);
  }
  [[nodiscard]] Term deadline(const Term& step) const { return algorand::step_deadline(step, lambda, block_lambda); }

  Term lambda;
  Term block_lambda;
  Term lag;
};

// One step of Algorand'2 for users i and j. Gossip brings j every vote within lambda of i, but the bad verifiers may
// have shown j other votes first. A user ends the step when it has a quorum, or else at its timeout.
Truth wait_covers_the_lag(Lemma& lemma) {
  const SecondCommittee step(lemma);
  const Clocks clocks(lemma);
  const Term good_for_it = lemma.count("good_for_it");
  const Term bad_for_it = lemma.count("bad_for_it");
  const Term contradicted = lemma.count("contradicted_before_j");
  lemma.assume(good_for_it <= step.good && bad_for_it <= step.bad && contradicted <= bad_for_it);
  lemma.demonstration = {"--scenario algorand2-contradiction-fork", {}};

  const Term wait = algorand::step_wait(clocks.lambda);
  const Term votes_reach_i = lemma.positive("votes_reach_i");  // i begins at 0, and j at `lag`.
  const auto end_of = [&](const Term& begins, const Term& seats, const Term& seen) {
    return if_else(seats >= step.threshold && seen < begins + wait, seen, begins + wait);
  };
  const Term seats = good_for_it + bad_for_it;
  const Term i_ends = end_of(0, seats, votes_reach_i);
  const Term j_ends =
      end_of(clocks.lag, algorand::counts_contradicted_votes(lemma.variant) ? seats : seats - contradicted,
             votes_reach_i + clocks.lambda);
  return j_ends <= i_ends + clocks.lambda && j_ends + clocks.lambda <= i_ends + wait;
}

// Fault 17: while either bit can still get a quorum, more than `late_seats` good seats have yet to show their
// credentials.
Truth late_seats_are_hidden(Lemma& lemma) {
  const FirstCommittee step(lemma);
  const Term zeros = step.some_good("good_zeros_so_far");
  const Term ones = step.some_good("good_ones_so_far");
  lemma.assume(zeros + ones <= step.good);
  lemma.assume(step.sees_two_thirds("i", step.good - ones) && step.sees_two_thirds("j", step.good - zeros));
  const Term all = step.good + step.bad;
  return step.good - zeros - ones > algorand::late_seats(step.good, all, ratio(2, 3) * all);
}

Family first_committee_family() {
  return {"algorand-5",
          {"algorand1"},
          {{"one-two-thirds-majority", "Lemma 5.5: honest verifiers never see over two thirds for different values.",
            [](Lemma& lemma) {
              const FirstCommittee step(lemma);
              const Term for_v = step.some_good("good_for_v");
              lemma.assume(step.sees_two_thirds("i", for_v));
              return !step.sees_two_thirds("j", step.good - for_v);
            }},
           {"certificate-excludes-a-majority",
            "Lemma 5.5: if t_H seats vote one bit, no honest verifier sees over two thirds for the other.",
            [](Lemma& lemma) {
              const FirstCommittee step(lemma);
              const Term for_v = step.some_good("good_for_v");
              lemma.assume(for_v + step.bad >= algorand::first_threshold(step.n));
              return !step.sees_two_thirds("j", step.good - for_v);
            }},
           {"certificate-needs-a-good-seat", "The bad seats alone stay under t_H.",
            [](Lemma& lemma) {
              const FirstCommittee step(lemma);
              return step.bad < algorand::first_threshold(step.n);
            }},
           {"unanimity-is-seen", "Lemma 5.2: a value of all good seats has over two thirds in every view.",
            [](Lemma& lemma) {
              const FirstCommittee step(lemma);
              return step.sees_two_thirds("i", step.good);
            }},
           {"grades-are-close", "Lemma 5.3: over two thirds in one view is over one third in every view.",
            [](Lemma& lemma) {
              const FirstCommittee step(lemma);
              const Term for_v = step.some_good("good_for_v");
              lemma.assume(step.sees_two_thirds("i", for_v));
              return step.sees_one_third("j", for_v);
            }},
           {"grade-needs-a-good-seat", "Lemma 5.3: the bad seats alone are never over one third of a view.",
            [](Lemma& lemma) { return !FirstCommittee(lemma).sees_one_third("i", 0); }},
           {"late-seats-hide-the-coin",
            "Fault 17: one bit is out of reach before the last good - 2/3 (good + bad) seats have voted.",
            late_seats_are_hidden}}};
}

Family second_committee_family() {
  return {"algorand-6",
          {"algorand2"},
          {{"one-quorum-a-step", "Two values never both get t_H seats, even if every bad seat votes for both.",
            [](Lemma& lemma) {
              const SecondCommittee step(lemma);
              const Term for_v = lemma.count("good_for_v");
              lemma.assume(for_v + step.bad >= step.threshold);
              return step.good - for_v + step.bad < step.threshold;
            }},
           {"two-thirds-are-good", "6.1: the two conditions together give good > 2 bad.",
            [](Lemma& lemma) {
              const SecondCommittee step(lemma);
              return algorand::good_outnumber_bad(step.good, step.bad);
            }},
           {"quorum-shows-half", "Step 4: the good seats of any quorum reach t_H / 2.",
            [](Lemma& lemma) {
              const SecondCommittee step(lemma);
              return algorand::reaches_half(step.threshold - step.bad, step.threshold);
            }},
           {"half-needs-a-good-seat", "Step 4: the bad seats alone stay under t_H / 2.",
            [](Lemma& lemma) {
              const SecondCommittee step(lemma);
              return !algorand::reaches_half(step.bad, step.threshold);
            }},
           {"threshold-exists", "Some t_H suits the expected committee just if h > 2/3.",
            [](Lemma& lemma) {
              const Term h = lemma.positive("h");
              const Term n = lemma.positive("n");
              const auto suits = [&](const Term& threshold) {
                return algorand::second_committee_is_sound(h * n, (1 - h) * n, threshold);
              };
              return implies(suits(lemma.real("t_H")), 3 * h > 2) && implies(3 * h > 2, suits((2 + h) * n / 4));
            }},
           {"wait-covers-the-lag",
            "Users who begin a step within lambda end it within lambda, so a wait of 2 lambda hears them all.",
            wait_covers_the_lag}}};
}

// 5.9, with all of its cases. With x malicious users ahead of the first honest one, which has probability (1 - h)^x h,
// the adversary has x + 2 seeds, and all must give an honest leader. So each case is (1 - h) h times the one before.
Truth leader_bound_holds(Lemma& lemma) {
  const Term h = lemma.real("h");
  const Term after_malicious = lemma.real("sum_of_malicious_cases");
  lemma.assume(3 * h > 2 && h <= 1);
  lemma.assume(after_malicious == (1 - h) * h * (h * h * h + after_malicious));
  lemma.demonstration = {
      "--scenario scenarios/long/algorand1-grinding-below-p-h.toml", {{"corrupt", 1 - h}}, h == ratio(7, 10)};
  return algorand::honest_leader_probability(lemma.variant, h) <= h * h + after_malicious;
}

Family timer_family() {
  return {
      "algorand-5",
      {"algorand1", "algorand2"},
      {{"block-arrives-for-step-2", "Lemma 5.2: an honest leader's block reaches all by their t_2.",
        [](Lemma& lemma) {
          const Clocks clocks(lemma);
          return clocks.lag + clocks.block_lambda <= clocks.deadline(2);
        }},
       {"votes-arrive-for-the-next-step", "Lemma 5.5: honest votes sent at t_s reach all by their t_(s+1).",
        [](Lemma& lemma) {
          const Clocks clocks(lemma);
          const Term step = lemma.positive("s");
          return clocks.lag + clocks.deadline(step) + clocks.lambda <= clocks.deadline(step + 1);
        }},
       {"honest-leader-time", "Theorem 5.1 (2): step 5 ends within 8 lambda + Lambda.",
        [](Lemma& lemma) {
          const Clocks clocks(lemma);
          return clocks.lag + clocks.deadline(5) <= algorand::honest_leader_bound(clocks.lambda, clocks.block_lambda);
        }},
       {"malicious-leader-time", "Theorem 5.1 (3): step 3L + 6 ends within (6L + 10) lambda + Lambda.",
        [](Lemma& lemma) {
          const Clocks clocks(lemma);
          const Term loops = lemma.positive("L");
          return clocks.lag + clocks.deadline(3 * loops + 6) <=
                 algorand::malicious_leader_bound(loops, clocks.lambda, clocks.block_lambda);
        }},
       {"honest-leader-rate", "Lemma 5.4: p_h is no more than the sum of all its cases, if a leader may also yield.",
        leader_bound_holds}}};
}

}  // namespace

std::vector<Family> algorand_chain_families() {
  return {first_committee_family(), timer_family(), second_committee_family()};
}

}  // namespace touchstone::solver
