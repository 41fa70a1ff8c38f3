#include "impl/solver/proofs/families.hpp"
#include "spec/enig/thresholds.hpp"
#include "spec/model/text.hpp"

// "Enig". An honest party sends one message in a step, and a corrupt one may send every message. A party may have any
// subset of them.

namespace touchstone::solver {
namespace {

struct Parties {
  explicit Parties(Lemma& of) : lemma(of), n(of.count("n")), t(of.count("t")), corrupt(of.count("corrupt")) {
    lemma.assume(enig::tolerates(n, t) && corrupt <= t);
  }

  [[nodiscard]] Term honest() const { return n - corrupt; }
  [[nodiscard]] Term up_to(const Term& most, std::string name) const {
    Term count = lemma.count(std::move(name));
    lemma.assume(count <= most);
    return count;
  }
  [[nodiscard]] Truth is_quorum(const Term& count) const { return enig::is_quorum(count, n, t); }
  [[nodiscard]] Truth includes_honest(const Term& count) const { return enig::includes_honest(count, t); }

  [[nodiscard]] Truth is_certain(const Term& for_bit, const Term& for_other) const {
    return enig::is_certain(lemma.variant, for_bit, for_other, n, t);
  }
  // For a fault whose stored scenario has four parties.
  void show_by(std::string_view scenario) const {
    lemma.demonstration = {text("--scenario ", scenario), {{"n", n}, {"t", t}}, n == 4 && t == 1};
  }

  Lemma& lemma;
  Term n;
  Term t;
  Term corrupt;
};

// The messages of one step that a party has. A sender counts once in all, and once for each bit.
struct BitTally {
  explicit BitTally(const Parties& parties)
      : senders(parties.up_to(parties.n, "senders")),
        zeros(parties.up_to(senders, "zeros")),
        ones(parties.up_to(senders, "ones")) {
    parties.lemma.assume(zeros + ones >= senders && parties.is_quorum(senders));
  }

  Term senders;
  Term zeros;
  Term ones;
};

Truth one_value_has_a_quorum(Lemma& lemma) {
  const Parties parties(lemma);
  const Term for_v = parties.up_to(parties.honest(), "honest_for_v");
  lemma.assume(parties.is_quorum(for_v + parties.corrupt));
  return !parties.is_quorum(parties.honest() - for_v + parties.corrupt);
}

Family party_family() {
  return {
      "enig",
      {"yabba", "freeze", "wba", "enig-hbd", "enig-sps"},
      {{"2.4-one-quorum-a-step",
        "No two values get n - t messages in a step: one bit is doubled (Lemma 2), and one value voted (Lemma 8).",
        one_value_has_a_quorum},
       {"2.4-quorum-available", "The honest parties alone make a quorum.",
        [](Lemma& lemma) {
          const Parties parties(lemma);
          return parties.is_quorum(parties.honest());
        }},
       {"appendix-b-h-over-2t", "The t taken for committees of n seats is the largest with h > 2t.",
        [](Lemma& lemma) {
          const Term n = lemma.count("n");
          lemma.assume(n >= 1);
          const Term t = enig::tolerated_seats(n);
          return enig::quorum(n, t) > 2 * t && !(enig::quorum(n, t + 1) > 2 * (t + 1));
        }},
       {"appendix-b-margins-suffice", "If E[H] - 2 E[M] > alpha N, margins of alpha N / 5 leave h > 2t.",
        [](Lemma& lemma) {
          const Term honest = lemma.positive("mean_honest");
          const Term malicious = lemma.positive("mean_malicious");
          const Term margin = lemma.positive("alpha_N") / 5;
          lemma.assume(honest - 2 * malicious > 5 * margin);
          const Term n = honest + malicious + margin;
          return enig::tolerates(n, n - (honest - margin));
        }},
       {"appendix-b-quorums-intersect", "In a sound committee, two quorums share an honest seat.", [](Lemma& lemma) {
          const Term n = lemma.count("n");
          const Term honest = lemma.count("honest");
          const Term malicious = lemma.count("malicious");
          const Term t = enig::tolerated_seats(n);
          lemma.assume(n >= 1 && enig::is_sound_committee(honest, malicious, n, t));
          const Term in_first = lemma.count("honest_in_first");
          const Term in_second = lemma.count("honest_in_second");
          lemma.assume(enig::is_quorum(in_first + malicious, n, t) && enig::is_quorum(in_second + malicious, n, t));
          return enig::quorums_intersect(honest, malicious, n, t) && in_first + in_second > honest;
        }}}};
}

// By Lemma 2, the other bit has no double proposal.
Truth closing_locks_the_bit(Lemma& lemma) {
  const Parties parties(lemma);
  const Term for_b = parties.up_to(parties.honest(), "honest_doubles_for_b");
  lemma.assume(parties.is_quorum(for_b + parties.corrupt));
  const Term blanks = parties.up_to(parties.honest() - for_b + parties.corrupt, "blank_doubles");
  return !enig::justifies_next_proposal<Term>(0, lemma.count("proposals_for_the_other"), blanks, parties.n, parties.t);
}

Truth agreement_locks_the_bit(Lemma& lemma) {
  const Parties parties(lemma);
  const Term proposals = parties.up_to(parties.corrupt, "proposals_for_the_other");
  return !parties.is_quorum(proposals) &&
         !enig::justifies_next_proposal<Term>(0, proposals, lemma.count("blank_doubles"), parties.n, parties.t);
}

Truth lone_bit_closes(Lemma& lemma) {
  const Parties parties(lemma);
  const BitTally proposals(parties);
  lemma.assume(proposals.zeros == 0 || proposals.ones == 0);
  return !enig::justifies_blank_double(proposals.zeros, proposals.ones) &&
         iff(parties.is_certain(proposals.zeros, proposals.ones), !parties.is_certain(proposals.ones, proposals.zeros));
}

Truth double_is_justified(Lemma& lemma) {
  const Parties parties(lemma);
  const BitTally proposals(parties);
  lemma.assume(!parties.is_certain(proposals.zeros, proposals.ones) &&
               !parties.is_certain(proposals.ones, proposals.zeros));
  return enig::justifies_blank_double(proposals.zeros, proposals.ones);
}

// A party that has no double proposal to follow takes the one bit with t + 1 proposals, or else either coin.
Truth next_bit_is_justified(Lemma& lemma) {
  const Parties parties(lemma);
  const BitTally proposals(parties);
  const Term doublers = parties.up_to(parties.n, "senders_of_doubles");
  const Term blanks = parties.up_to(doublers, "blank_doubles");
  const Term for_one = parties.up_to(doublers, "doubles_for_one");  // By Lemma 2, one bit has none.
  lemma.assume(parties.is_quorum(doublers) && blanks + for_one >= doublers);
  const Truth tosses = for_one == 0 || parties.is_quorum(blanks);
  const Truth may_take_zero =
      tosses && (!parties.includes_honest(proposals.ones) || parties.includes_honest(proposals.zeros));
  const Truth may_take_one = !tosses || parties.includes_honest(proposals.ones);
  return implies(may_take_zero,
                 enig::justifies_next_proposal<Term>(0, proposals.zeros, blanks, parties.n, parties.t)) &&
         implies(may_take_one, enig::justifies_next_proposal(for_one, proposals.ones, blanks, parties.n, parties.t));
}

// The first quorum is everywhere before a blank double proposal shows a ticket. After that, parties may be corrupted
// whatever they have proposed, and propose again.
Truth coin_meets_one_bit(Lemma& lemma) {
  const Parties parties(lemma);
  parties.show_by("yabba-adaptive-coin");
  const BitTally first(parties);
  const Term later_zeros = parties.up_to(parties.n - first.senders + parties.corrupt, "later_zeros");
  const Term later_ones = parties.up_to(parties.n - first.senders + parties.corrupt, "later_ones");
  return !(parties.is_certain(first.zeros + later_zeros, first.ones) &&
           parties.is_certain(first.ones + later_ones, first.zeros));
}

Family yabba_family() {
  return {
      "enig",
      {"yabba", "wba", "enig-hbd", "enig-sps"},
      {{"lemma-2-minority-is-not-doubled", "If half of the honest parties propose b, the other bit gets no quorum.",
        [](Lemma& lemma) {
          const Parties parties(lemma);
          const Term for_b = parties.up_to(parties.honest(), "honest_for_b");
          lemma.assume(2 * for_b >= parties.honest());
          return !parties.is_quorum(parties.n - for_b);
        }},
       {"lemma-3-lone-bit-closes", "If only one bit is justified, it is the only justified double proposal.",
        lone_bit_closes},
       {"lemma-4-agreement-locks-the-bit",
        "If all honest parties propose b, the other bit is neither doubled nor justified in the next phase.",
        agreement_locks_the_bit},
       {"lemma-5-closing-locks-the-bit",
        "After n - t double proposals for b, the other bit is not justified in the next phase.", closing_locks_the_bit},
       {"6-double-is-justified", "An honest party's blank double proposal is justified.", double_is_justified},
       {"6-next-bit-is-justified", "Whichever way step 3 goes, its bit is justified in the next phase.",
        next_bit_is_justified},
       {"lemma-7-one-bit-against-the-coin",
        "The first quorum of a phase leaves the adversary at most one bit to have doubled by an honest party.",
        coin_meets_one_bit}}};
}

// Definition 15 also accepts n - t proposals in which no value has more than t.
Truth common_input_alone_is_justified(Lemma& lemma) {
  const Parties parties(lemma);
  const Term others = parties.up_to(parties.corrupt, "proposals_for_other_values");
  const Term for_p = lemma.count("proposals_for_p");
  const Truth is_scattered = !parties.includes_honest(for_p) && parties.is_quorum(for_p + others);
  return !parties.includes_honest(others) && !is_scattered &&
         !enig::justifies_freeze_vote<Term>(0, parties.n, parties.t);
}

// Step 3, seen by a party that has yet to hear from the corrupt senders of a value.
Truth vote_is_justified(Lemma& lemma) {
  const Parties parties(lemma);
  const Term senders = parties.up_to(parties.n, "senders");
  const Term for_commonest = parties.up_to(senders, "filtered_for_the_commonest");
  const Term from_corrupt = parties.up_to(parties.corrupt, "of_those_corrupt");
  const Term values = lemma.count("values");
  lemma.assume(parties.is_quorum(senders) && for_commonest >= 1 && values >= 1 &&
               implies(values == 1, for_commonest == senders));
  const Truth votes_for_it = parties.is_quorum(for_commonest);
  return implies(votes_for_it, enig::justifies_freeze_vote(for_commonest - from_corrupt, parties.n, parties.t)) &&
         implies(!votes_for_it, enig::justifies_blank_vote(values, senders));
}

Family freeze_family() {
  return {
      "enig",
      {"freeze", "wba", "enig-hbd", "enig-sps"},
      {{"lemma-8-frozen-needs-honest-support",
        "The t + 1 votes, the n - 2t filtered proposals and the t + 1 proposals behind a value each hold an honest "
        "one.",
        [](Lemma& lemma) {
          const Parties parties(lemma);
          const Term alone = parties.up_to(parties.corrupt, "from_corrupt");
          return !parties.includes_honest(alone) && !enig::justifies_freeze_vote(alone, parties.n, parties.t);
        }},
       {"lemma-8-vote-is-justified",
        "An honest vote for a value is justified by its honest filtered proposals alone, and a blank one by two "
        "values.",
        vote_is_justified},
       {"lemma-8-some-decision-is-reached", "Honest votes are for one value or blank, and one of the two has t + 1.",
        [](Lemma& lemma) {
          const Parties parties(lemma);
          const Term for_v = parties.up_to(parties.honest(), "honest_for_v");
          return parties.includes_honest(for_v) || parties.includes_honest(parties.honest() - for_v);
        }},
       {"lemma-10-common-input-alone-is-justified",
        "If all honest parties input p, no other value is justified as filtered, or as a vote.",
        common_input_alone_is_justified}}};
}

// The honest prevotes below a block that Definition 6 supports at this threshold.
Term honest_support(const Parties& parties, const Term& threshold, std::string_view block) {
  const Term equivocators = parties.up_to(parties.corrupt, text("equivocators_for_", block));
  const Term corrupt = parties.up_to(parties.corrupt - equivocators, text("corrupt_below_", block));
  Term honest = parties.up_to(parties.honest(), text("honest_below_", block));
  parties.lemma.assume(honest + corrupt >= threshold - equivocators);
  return honest;
}

// Theorems 1 and 2 need so many sets of t parties beside those that hold the block.
template <int Sets>
Truth validity_is_tight(Lemma& lemma) {
  const Parties parties(lemma);
  const auto& [n, t] = std::pair(parties.n, parties.t);
  const Term threshold = Sets == 3 ? enig::hbd_ghost_threshold(n, t) : enig::sps_ghost_threshold(n, t);
  const Term validity = enig::validity(threshold, t);
  return honest_support(parties, threshold, "b") >= validity && validity >= 1 && validity + Sets * t == n;
}

Truth hbd_stem_is_supported(Lemma& lemma) {
  const Parties parties(lemma);
  parties.show_by("enig-hbd-remark-1-too-few");
  const Term threshold = enig::hbd_ghost_threshold(parties.n, parties.t);
  const Term honest = lemma.count("honest_prevotes");
  lemma.assume(honest + parties.corrupt >= enig::least_prevoters(lemma.variant, threshold, parties.n, parties.t));
  return honest >= threshold;
}

// The decision of the round before reaches all within Delta. As published (fault 24), a party may still have waits of
// that round to sit out.
Truth sps_stem_is_supported(Lemma& lemma) {
  const Parties parties(lemma);
  parties.show_by("enig-sps-left-behind");
  const Term slow = parties.up_to(parties.honest(), "slow_parties");
  const Term delta = lemma.count("delta");
  const Term waits_left = lemma.variant == Variant::as_published ? lemma.count("waits_left") : Term(0);
  const Term last_arrival = delta + waits_left + delta;
  const Term heard = parties.honest() - if_else(last_arrival <= enig::prevote_wait(delta), 0, slow);
  lemma.assume(delta >= 1 && parties.is_quorum(heard + parties.corrupt));
  return heard >= enig::sps_ghost_threshold(parties.n, parties.t);
}

Family hbd_family() {
  return {"enig",
          {"enig-hbd"},
          {{"theorem-8-validity", "A justified vote has n - 3t >= 1 honest prevotes, which is Theorem 2's bound.",
            validity_is_tight<3>},
           {"theorem-9-stem-is-supported", "The honest prevotes behind any justified vote reach the threshold of 5.1.",
            hbd_stem_is_supported}}};
}

Family sps_family() {
  return {"enig",
          {"enig-sps"},
          {{"theorem-12-validity", "A justified vote has n - 2t honest prevotes, which is Theorem 1's bound.",
            validity_is_tight<2>},
           {"theorem-13-stem-is-supported", "The honest prevotes that come within the wait of 5.2 reach its threshold.",
            sps_stem_is_supported},
           {"lemma-14-votes-form-a-chain", "Two justified votes have an honest prevote in common.", [](Lemma& lemma) {
              const Parties parties(lemma);
              const Term threshold = enig::sps_ghost_threshold(parties.n, parties.t);
              const Term below_a = honest_support(parties, threshold, "a");
              return below_a + honest_support(parties, threshold, "b") > parties.honest();
            }}}};
}

}  // namespace

std::vector<Family> enig_families() {
  return {party_family(), yabba_family(), freeze_family(), hbd_family(), sps_family()};
}

}  // namespace touchstone::solver
