#pragma once

#include "spec/model/findings.hpp"

// What Algorand'1 and Algorand'2 promise. A round is calm if no partition touches it and the one before it did not
// fork; Theorem 5.1 speaks of calm rounds.

namespace touchstone::algorand::chain {

inline constexpr Invariant one_block{"theorem-5.1-one-block", "All honest users agree on the same block of a round."};
inline constexpr Invariant leaders_block{"theorem-5.1-leaders-block",
                                         "When the leader is honest, the round's block is the leader's."};
inline constexpr Invariant maximal_payments{
    "theorem-5.1-maximal-payset",
    "An honest user's block holds a maximal payset of the payments that it has received."};
inline constexpr Invariant honest_time{"theorem-5.1-honest-time",
                                       "With an honest leader, a round takes at most 8 lambda + Lambda."};
inline constexpr Invariant malicious_time{"theorem-5.1-malicious-time",
                                          "With a malicious leader, a round takes at most (6L + 10) lambda + Lambda."};
inline constexpr Invariant within_lambda{"theorem-5.1-within-lambda",
                                         "All honest users know a block within lambda of the first."};
inline constexpr Invariant honest_leader_rate{"theorem-5.1-honest-leader-rate",
                                              "The leader is honest with probability at least p_h: h^2 (1 + h - h^2) "
                                              "as published, and h^2 (1 + h^2 - h^3) corrected."};
inline constexpr Invariant coin_agreement{
    "lemma-5.3-coin-agreement",
    "A coin step that starts without agreement brings it with probability at least q: p_h / 2 as published, and "
    "p_h (h - 2 (1 - t_H / n)) / 2h corrected."};
inline constexpr Invariant few_loops{"theorem-5.1-few-loops",
                                     "With a malicious leader, a round ends within the bound for L = 3 with "
                                     "probability at least 1 - (1 - q)^3, for the q of lemma-5.3-coin-agreement."};

inline constexpr Invariant backed_votes{"lemma-5.5-backed-votes",
                                        "An honest verifier leaves its step's default only for a choice that the "
                                        "honest votes of the step before, with every malicious seat, give a quorum."};

inline constexpr Invariant valid_payset{
    "section-2.3-valid-payset", "Each payment in a certified block is signed, in its window, new, and covered."};
inline constexpr Invariant balances{"section-2.3-balances",
                                    "Every user's balances follow from the paysets, and money is conserved."};
inline constexpr Invariant certificates{
    "section-2.4-certificate",
    "A third party accepts every certificate, and no vote in it is made up in an honest user's name."};
inline constexpr Invariant seed_and_look_back{
    "section-4.2-seed-and-look-back", "Verifiers are drawn with the seed and the balances of the prescribed rounds."};
inline constexpr Invariant keys_erased{"section-5.2-keys-erased",
                                       "An honest user destroys each ephemeral key before it sends what that signed."};
inline constexpr Invariant secret_verifiers{"section-4.1-secret-verifiers",
                                            "No honest credential is public before its step."};
inline constexpr Invariant lazy_honesty{"section-7-lazy-honesty",
                                        "A lazy user is online in every round in which it has a seat."};
inline constexpr Invariant fork_choice{"section-9-fork-choice",
                                       "Users follow the longest chain, and a non-empty block before the empty one. "
                                       "The repair of fault 16 puts a branch with a quorate step before that."};
inline constexpr Invariant old_forks{
    "section-9-old-forks", "Every honest user learns of every branch that another has, however old the fork."};

inline constexpr Invariant block_arrives{"section-6.3-block-arrives",
                                         "Every honest user has a certified block within Lambda of its certificate."};
inline constexpr Invariant one_non_empty{"section-10.1-one-non-empty-block",
                                         "Even under partition, a round has at most one non-empty block."};
inline constexpr Invariant one_branch{"section-10.1-one-branch-grows", "After a fork, at most one branch grows."};
inline constexpr Invariant recovery{"section-10-recovery", "Once a partition heals, all honest users go on."};

// The premises.
inline constexpr Invariant first_committees{"section-5.1-sound-committees",
                                            "A step has good > 2 bad and good + 4 bad < 2n, as often as calculated."};
inline constexpr Invariant honest_quorum{"footnote-19-honest-quorum",
                                         "A step of BBA* has good >= t_H, as often as calculated."};
inline constexpr Invariant second_committees{"section-6.1-sound-committees",
                                             "A step has good > t_H and good + 2 bad < 2 t_H, as often as calculated."};
inline constexpr Invariant lucky_coin{
    "lemma-5.3-lucky-coin",
    "In a round with a malicious leader, all c coins before the last step fail with probability at most (1 - q)^c."};
inline constexpr Invariant coin_after_healing{
    "section-10-coin-after-healing",
    "After a partition or a fork, the c coins that are left once clocks have had time to meet all fail with "
    "probability at most (1 - q)^c."};
inline constexpr Invariant branch_seats{
    "section-10.1-seats-of-two-branches",
    "Two branches together have under 2 t_H seats, each honest user counted on one, as often as calculated."};

inline constexpr Situation honest_leader{"honest-leader"};
inline constexpr Situation malicious_leader{"malicious-leader"};
inline constexpr Situation empty_block{"empty-block"};
inline constexpr Situation grade_one{"grade-1"};
inline constexpr Situation coin_flip{"coin-flip"};
inline constexpr Situation equivocation{"equivocation"};
inline constexpr Situation late_corruption{"late-corruption"};
inline constexpr Situation payment_made{"payment-made"};
inline constexpr Situation payment_left_out{"payment-left-out"};
inline constexpr Situation newcomer_votes{"newcomer-votes"};
inline constexpr Situation lazy_rest{"lazy-rest"};
inline constexpr Situation last_step{"last-step"};
inline constexpr Situation key_cascade{"key-cascade"};
inline constexpr Situation certificate_first{"certificate-before-block"};
inline constexpr Situation partition_survived{"partition-survived"};
inline constexpr Situation fork{"fork"};
inline constexpr Situation growth_after_fork{"growth-after-fork"};
inline constexpr Situation late_change_of_branch{"late-change-of-branch"};

}  // namespace touchstone::algorand::chain
