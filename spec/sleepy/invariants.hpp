#pragma once

#include "spec/model/findings.hpp"

// The theorems are asymptotic. So each run is held to what the lemmas force, given its own lottery, and the rates are
// claims over many runs. C counts convergence opportunities, and A the steps with a corrupt leader (5.2, 5.4).

namespace touchstone::sleepy {

inline constexpr Invariant ideal_tree{"figure-2-ideal-tree",
                                      "Every chain that an alert node holds is in the ideal tree."};
inline constexpr Invariant ideal_protocol{
    "figure-3-ideal-protocol",
    "An alert node takes each longer valid chain and no other, and extends its own just when it leads."};
inline constexpr Invariant consistent_length{"section-3.2.1-consistent-length",
                                             "No alert node's chain is shorter than another's was Delta steps before."};
inline constexpr Invariant least_growth{"fact-1-growth",
                                        "In any window, chains grow by its convergence opportunities."};
inline constexpr Invariant most_growth{"lemma-8-growth", "No chain is longer than the number of steps with a leader."};
inline constexpr Invariant most_growth_anywhere{
    "lemma-8-every-window",
    "In any window, chains grow by at most its steps with a leader, and the blocks that could be withheld before it."};
inline constexpr Invariant quality{"lemma-4-quality", "After any honest block, a chain holds at least C - A more."};
inline constexpr Invariant no_divergence{"lemma-5-pivot", "Chains do not diverge before a strong pivot."};
inline constexpr Invariant consistency{
    "theorem-6-consistency", "A chain without its last T blocks is a prefix of every alert chain from then on."};
inline constexpr Invariant log_consistency{
    "section-3.1-log-consistency",
    "A log is the chain without its last T blocks, and of any two logs one extends the other."};
inline constexpr Invariant log_liveness{
    "section-3.1-liveness", "The chain of an honest block holds every transaction sent Delta steps before it."};
inline constexpr Invariant confirmation{
    "lemma-1-confirmation",
    "A transaction is in every alert log once the lottery has given a later anchor, and T blocks of growth after it."};

inline constexpr Invariant convergence_rate_claim{"lemma-2-convergence-rate",
                                                  "A step is a convergence opportunity with probability (1 - (2 Delta "
                                                  "+ 1) pN) alpha; as published, without the + 1."};
inline constexpr Invariant least_growth_rate{
    "theorem-3-least-growth-rate", "Over a run, chains grow at g_0 or more, with the calculated probability."};
inline constexpr Invariant most_growth_rate{"theorem-3-most-growth-rate",
                                            "Over a run, chains grow at g_1 or less, with the calculated probability."};
inline constexpr Invariant quality_rate{"theorem-3-quality-rate",
                                        "A share mu of the last chain is honest, with the calculated probability."};
inline constexpr Invariant consistency_rate{
    "theorem-3-consistency-rate",
    "Runs lose consistency at depth T no more often than calculated, nor more often than 'risk'."};
inline constexpr Invariant confirmation_rate{
    "lemma-1-confirmation-rate",
    "A transaction is in every alert log from T_confirm steps on, with the calculated probability."};

inline constexpr Invariant no_room_for_forks{
    "theorem-6-margin", "The run's leaders leave no adversary room for a fork that is more than T blocks deep."};

inline constexpr Situation pivot{"strong-pivot"};
inline constexpr Situation block_confirmed{"block-confirmed"};
inline constexpr Situation transaction_confirmed{"transaction-confirmed"};
inline constexpr Situation corrupt_block_confirmed{"corrupt-block-confirmed"};
inline constexpr Situation deep_fork{"fork-of-3-blocks"};
inline constexpr Situation slot_reused{"slot-reused"};
inline constexpr Situation invalid_chain{"invalid-chain"};
inline constexpr Situation future_block{"future-block"};
inline constexpr Situation waking{"waking"};
inline constexpr Situation spawning{"late-spawning"};
inline constexpr Situation clock_offset{"clock-offset"};
inline constexpr Situation late_corruption{"late-corruption"};

}  // namespace touchstone::sleepy
