#pragma once

#include "spec/model/findings.hpp"

// A committee's honest core is the honest share of the n least tickets of all who are online.

namespace touchstone::instant {

// The two premises.
inline constexpr Invariant large_core{"lemma-1-core-over-half",
                                      "A committee's honest core holds more than n/2, as often as calculated."};
inline constexpr Invariant lucky_coin{
    "lemma-2-lucky-coin",
    "One of the k coins has an honest leader and matches the bit that was settled before it, as often as calculated."};

inline constexpr Invariant common_leader{"proposition-1-leader",
                                         "If the least ticket is honest, all output its holder's message."};
inline constexpr Invariant leader_rate{"proposition-1-leader-rate",
                                       "The least ticket is honest with probability at least 1/2."};
inline constexpr Invariant honest_view{"lemma-1-honest-majority", "Most of each honest view is honest."};
inline constexpr Invariant small_union{"lemma-1-union",
                                       "The views of the nodes that forwarded hold at most n parties between them."};
inline constexpr Invariant common_core{"lemma-1-core", "The honest core is in every honest view."};
inline constexpr Invariant core_rate{
    "lemma-1-core-rate", "The honest core holds more than n/2 with probability 1 - (1 - 4 epsilon^2)^(n/2)."};
inline constexpr Invariant core_accepted{"proposition-2-core-accepted",
                                         "All accept the message of each member of the honest core."};
inline constexpr Invariant one_message{"proposition-2-one-message",
                                       "No two honest nodes accept different messages from one party."};
inline constexpr Invariant accepted_union{
    "algorithm-3-accepted-union",
    "All honest nodes together, those that slept included, accept the messages of at most n parties."};
inline constexpr Invariant one_majority{"proposition-3-one-majority",
                                        "In no iteration do honest nodes see majorities for both bits."};
inline constexpr Invariant persistence{"proposition-4-persistence",
                                       "If all honest voters hold one bit, all honest nodes keep it."};
inline constexpr Invariant iteration_rate{
    "proposition-5-agreement-rate",
    "An iteration that starts without agreement brings it with probability at least 1/4."};
inline constexpr Invariant lucky_iteration{"proposition-5-lucky-iteration",
                                           "A lucky coin that follows its vote leaves all honest nodes with one bit."};
inline constexpr Invariant fair_coins{"proposition-5-fair-coins", "Two honest coins differ with probability 1/2."};
inline constexpr Invariant agreement{"lemma-2-agreement",
                                     "After one lucky coin, all honest nodes output the same bit."};
inline constexpr Invariant consistency{"lemma-2-consistency",
                                       "If all honest nodes start with one bit, they output it."};
inline constexpr Invariant agreement_rate{
    "lemma-2-soundness",
    "If all cores hold more than n/2, agreement and consistency hold with probability 1 - (3/4)^k."};
inline constexpr Invariant same_step{"section-5.2-same-step",
                                     "All halt in the same step, 13 + 5k for a block; a sleeper does so as it wakes."};
inline constexpr Invariant keys_erased{"section-4.2-keys-erased",
                                       "An honest node destroys each key as soon as it has signed."};
inline constexpr Invariant close_grades{"proposition-6-grades", "No two honest grades differ by more than 1."};
inline constexpr Invariant same_values{"proposition-6-values", "Honest nodes with grades above 0 have one value."};
inline constexpr Invariant endorsed{"proposition-6-endorsed",
                                    "Honest nodes endorse at most one value, and no other gets a grade above 0."};
inline constexpr Invariant graded_validity{"proposition-6-validity",
                                           "If all honest voters hold one value, all output it with grade 2."};
inline constexpr Invariant one_block{"theorem-1-one-block", "All honest nodes output the same block."};
inline constexpr Invariant one_block_rate{
    "theorem-1-one-block-rate",
    "All honest nodes output the same block with probability 1 - (3/4)^k - (2k + 6)(1 - 4 epsilon^2)^(n/2)."};
inline constexpr Invariant known_block{
    "theorem-1-known-block",
    "An honest node votes to keep a block only if all honest nodes have it, and outputs it only if that vote is won."};
inline constexpr Invariant valid_block{"theorem-1-valid-block", "A block extends the log, and repeats no transaction."};
inline constexpr Invariant leaders_block{
    "theorem-1-leaders-block", "An honest leader's block is confirmed, with every transaction sent Delta before it."};
inline constexpr Invariant block_rate{"theorem-1-block-rate",
                                      "A block is not the empty one with probability at least 1/2."};

inline constexpr Situation different_views{"different-views"};
inline constexpr Situation wide_views{"sleepers-views-beyond-n"};
inline constexpr Situation waking{"waking"};
inline constexpr Situation most_asleep{"most-stake-asleep"};
inline constexpr Situation late_corruption{"late-corruption"};
inline constexpr Situation grown_budget{"budget-grew"};
inline constexpr Situation partly_accepted{"accepted-by-some"};
inline constexpr Situation coin_used{"coin-used"};
inline constexpr Situation contested_iteration{"majority-seen-by-some"};
inline constexpr Situation grade_zero{"grade-0"};
inline constexpr Situation grade_one{"grade-1"};
inline constexpr Situation grade_two{"grade-2"};
inline constexpr Situation empty_block{"empty-block"};
inline constexpr Situation transaction_confirmed{"transaction-confirmed"};

}  // namespace touchstone::instant
