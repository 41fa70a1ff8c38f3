#pragma once

#include "spec/model/findings.hpp"

// A breach is excused only where committees are drawn, and then only by the steps that observer/grounds.cpp lists for
// it. Under periods of synchrony, a time bound is checked wherever its interval lies within one.

namespace touchstone::enig {

// The premises.
inline constexpr Invariant few_malicious{"appendix-b-few-malicious-seats",
                                         "A step has over t malicious seats no more often than the Poisson tail says."};
inline constexpr Invariant enough_honest{
    "appendix-b-enough-honest-seats", "A step has under n - t honest seats no more often than the Poisson tail says."};
inline constexpr Invariant intersecting{
    "appendix-b-quorums-intersect",
    "A step has room for two quorums without a common honest seat no more often than the Poisson tails say."};

inline constexpr Invariant justified{"section-2.5-justified",
                                     "Every honest message and decision is justified when it is made."};
inline constexpr Invariant speaks_once{"section-2.4-speaks-once", "An honest party floods at most one message a step."};

inline constexpr Invariant fresh_tickets{"section-2.3-fresh-tickets", "No honest ticket is public before its step."};
inline constexpr Invariant keys_erased{"appendix-b-keys-erased",
                                       "Where committees are drawn, a role's key is gone once the role has spoken."};
inline constexpr Invariant one_double{"lemma-2-one-double",
                                      "In no phase are double proposals justified for both bits."};
inline constexpr Invariant yabba_consistency{"lemma-5-consistency", "All honest parties output the same bit."};
inline constexpr Invariant yabba_validity{"corollary-1-validity",
                                          "If all honest parties input one bit, they output it."};
inline constexpr Invariant two_phases{"lemma-4-two-phases",
                                      "Once all honest parties propose one bit, they end within two phases."};
inline constexpr Invariant phases_in_step{"lemma-6-in-step",
                                          "All join a timely phase within Delta of its first double proposal, and "
                                          "before a blank one shows a ticket (not as published)."};
inline constexpr Invariant lucky_phase{
    "lemma-7-lucky-phase",
    "A timely phase whose best ticket is honest brings agreement if it gives the majority's bit; or, not as published, "
    "any bit of which all had t + 1 proposals before the tickets."};
inline constexpr Invariant agreement_rate{
    "corollary-3-agreement-rate",
    "A timely phase brings agreement with probability 1/3, and so four do with 1 - (2/3)^4."};
inline constexpr Invariant yabba_time{
    "theorem-5-time",
    "YABBA ends within 2 (2 + k) Delta, where each phase without agreement adds 2 to k; as published, 1."};
inline constexpr Invariant yabba_mean_time{
    "theorem-5-expected-time",
    "Theorem 5's k is expected constant: with probability 1 - (2/3)^4 it is at most 8; as published, 4."};
inline constexpr Invariant termination{"theorems-3-4-10-termination",
                                       "Every honest party ends, within 100 timely phases and 60 timely attempts."};

inline constexpr Invariant freeze_consistency{"lemma-8-weak-consistency",
                                              "No two honest parties freeze different values."};
inline constexpr Invariant freeze_validity{"lemma-8-validity",
                                           "If all honest parties input one value, they freeze it."};
inline constexpr Invariant freeze_support{"lemma-8-support", "A frozen value was the input of an honest party."};
inline constexpr Invariant freeze_time{"lemma-9-time", "FilteredFreeze ends within 3 Delta."};
inline constexpr Invariant only_decision{"lemma-10-only-decision",
                                         "If all honest parties input one value, no other decision is justified."};

inline constexpr Invariant wba_consistency{"lemma-11-consistency", "All honest parties decide alike."};
inline constexpr Invariant wba_validity{"lemma-11-validity", "If all honest parties input one value, they decide it."};
inline constexpr Invariant wba_support{"lemma-11-support", "A decided value was the input of an honest party."};
inline constexpr Invariant wba_fast{"lemma-12-time", "On pre-agreement, wBA ends within 5 Delta."};
inline constexpr Invariant wba_time{
    "lemma-13-time",
    "wBA ends within (5 + k) Delta, where k is 0 on pre-agreement, and otherwise 2 more than twice Theorem 5's."};
inline constexpr Invariant wba_mean_time{
    "lemma-13-expected-time",
    "Lemma 13's k is expected constant: with probability 1 - (2/3)^4 it is at most 18; as published, 10."};

inline constexpr Invariant same_final{"corollaries-4-5-consistency",
                                      "All honest parties finalize one block in a round."};
inline constexpr Invariant finals_chain{"section-3.2-finals-form-a-chain", "Each final block extends the one before."};
inline constexpr Invariant obeys_finality{"section-3.1-position",
                                          "A party prevotes its position, which extends its last final block. Sleepy's "
                                          "gets longer unless finality moves it."};
inline constexpr Invariant honest_prevotes{
    "lemma-1-honest-prevotes",
    "Every justified vote, and so every proposal, has T - t honest prevotes in its subtree."};
inline constexpr Invariant witnessed{"remark-3-witness", "A third party accepts the witness of every final block."};
inline constexpr Invariant in_step{"section-5-in-step", "All honest parties begin a timely round within Delta."};
inline constexpr Invariant leader_rate{
    "section-2.3-honest-leader-rate",
    "The best ticket is honest with probability (n - t) / n; as published, (n - t) / t, which is at least 1."};
inline constexpr Invariant leaders_lead{
    "theorem-15-leaders-lead",
    "Under finality too, an honest party makes a block in each step that Sleepy elects it for."};
inline constexpr Invariant growth_rate{
    "theorem-15-growth-rate", "In at least half of long runs, Sleepy's chain keeps the rate g_0 of its Theorem 3."};
inline constexpr Invariant quality_rate{
    "theorem-15-quality-rate", "In at least half of long runs, Sleepy's chain keeps the quality mu of its Theorem 3."};

inline constexpr Invariant hbd_validity{"theorem-8-validity", "n - 3t honest parties have held every final block."};
inline constexpr Invariant hbd_stem{"theorem-9-honest-stem", "A round finalizes an honest stem of its first Delta."};
inline constexpr Invariant hbd_leader{
    "theorem-10-honest-leader", "An attempt that waits 2 Delta, and whose best ticket is honest, finalizes that vote."};
inline constexpr Invariant hbd_time{"theorem-11-time",
                                    "On pre-agreement, a round ends within 4 Delta + 3 max(Delta, delta)."};

inline constexpr Invariant sps_validity{"theorem-12-validity", "n - 2t honest parties have held every final block."};
inline constexpr Invariant votes_chain{"lemma-14-votes-form-a-chain", "All justified votes lie on one chain."};
inline constexpr Invariant sps_stem{"theorem-13-honest-stem",
                                    "A timely round finalizes an honest stem of its first Delta."};
inline constexpr Invariant wba_begins{"lemma-15-time", "In a timely round, all begin wBA within 6 Delta."};
inline constexpr Invariant sps_leader{"theorem-14-honest-leader",
                                      "A timely attempt whose best ticket is honest finalizes that vote."};
inline constexpr Invariant sps_time{
    "theorem-14-time", "On pre-agreement or with an honest best ticket, a timely round ends within 11 Delta."};

inline constexpr Situation same_inputs{"same-inputs"};
inline constexpr Situation mixed_inputs{"mixed-inputs"};
inline constexpr Situation equivocation{"equivocation"};
inline constexpr Situation late_corruption{"late-corruption"};
inline constexpr Situation unjustified{"unjustified-message"};
inline constexpr Situation buffer_full{"buffer-full"};
inline constexpr Situation asynchrony{"asynchrony"};
inline constexpr Situation sound_committees{"sound-committees"};
inline constexpr Situation seatless{"party-without-a-seat"};

inline constexpr Situation contested_phase{"contested-phase"};
inline constexpr Situation third_phase{"third-contested-phase"};
inline constexpr Situation lucky{"lucky-phase"};
inline constexpr Situation split_freeze{"split-freeze"};
inline constexpr Situation no_decision{"no-decision"};

inline constexpr Situation block_final{"block-final"};
inline constexpr Situation contested_round{"prevotes-on-forks"};
inline constexpr Situation validity_at_bound{"validity-at-the-bound"};
inline constexpr Situation sleepy_block_final{"sleepy-block-final"};
inline constexpr Situation fork_undone{"fork-of-3-undone"};
inline constexpr Situation longer_chain_left{"longer-chain-left"};

}  // namespace touchstone::enig
