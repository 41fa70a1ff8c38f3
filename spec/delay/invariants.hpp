#pragma once

#include "spec/model/findings.hpp"

// Where every replica speaks, no run is excused. With committees, a breach is excused only by a failed draw of one of
// the premises below, in a committee on which that guarantee rests.

namespace touchstone::delay {

inline constexpr Invariant entitled{"section-4.1-entitled",
                                    "An honest replica speaks only with a valid ticket, and for one value a step."};

inline constexpr Invariant real_quorum{
    "section-4.1-quorums",
    "An honest replica acts only on a quorum that the honest votes so far, with every Byzantine seat, could make."};

inline constexpr Invariant epoch_safety{"lemma-6.10-safety",
                                        "No two honest replicas commit different values in an epoch."};
inline constexpr Invariant safety{"theorem-6.1-safety",
                                  "No two honest replicas commit different values in different epochs."};
inline constexpr Invariant no_second_vote{
    "lemma-6.2-no-second-vote",
    "No second message counts from a replica that was corrupted after it spoke in that step."};
inline constexpr Invariant good_epoch{"lemma-6.2-honest-leader",
                                      "By the end of an epoch whose only leader is honest, all have committed."};
inline constexpr Invariant commit_rate{
    "lemma-6.11-epochs",
    "All commit within log2 n epochs, as often as one of those has a sole honest leader and sound committees."};
inline constexpr Invariant liveness{"lemma-6.11-liveness",
                                    "All commit before 30 epochs with a sole honest leader are to be expected."};
inline constexpr Invariant few_multicasts{
    "theorem-6.1-multicasts",
    "Honest replicas make under 4L/3 multicasts in a committee's step, for L = log^2 n, and halt within Delta of the "
    "end of the epoch by which all have committed."};
inline constexpr Invariant valid_value{"section-3-validity",
                                       "A committed value is an input, or a corrupt leader's proposal; with "
                                       "validity=honest-input, the input of a forever-honest replica."};

inline constexpr Invariant backed_epoch{
    "lemma-b.2-preconfirmed",
    "When an epoch is confirmed, f + 1 honest replicas have pre-confirmed it or a later one."};
inline constexpr Invariant no_rewinding{"corollary-b.3-no-rewinding",
                                        "A replica's pre-confirmed and confirmed epochs only rise."};
inline constexpr Invariant one_epoch{
    "lemma-b.4-one-epoch", "Soon after GST, every epoch that is pre-confirmed is confirmed by all honest replicas."};
inline constexpr Invariant in_step{
    "lemma-b.4-in-step",
    "After GST, all pre-confirm an epoch within Delta + Phi of the first to announce it (not as published)."};
inline constexpr Invariant linear_multicasts{
    "theorem-b.5-multicasts", "For such an epoch, a replica makes at most 25 multicasts of the clock, repeats aside."};
inline constexpr Invariant clock_advances{
    "lemma-b.6-progress", "After GST, every replica's pre-confirmed epoch rises within O(Delta + Phi)."};
inline constexpr Invariant no_fast_forward{
    "lemmas-b.7-b.8-no-fast-forwarding",
    "The highest pre-confirmed epoch rises by 1 at a time, and takes 2(Delta + Phi) for each."};
inline constexpr Invariant quorum_heard{"lemma-7.4-heard",
                                        "At least 0.9 of 2L/3 honest members of the first voting committee receive the "
                                        "first round, as often as Chernoff's bound says."};
inline constexpr Invariant no_smaller_epoch{
    "lemma-7.5-no-smaller-epoch",
    "Under random drops, no honest replica confirms an epoch below one that another has confirmed."};

inline constexpr Invariant one_certificate{"lemma-b.14-one-bit",
                                           "In no epoch do honest replicas see quorums of ACKs for both bits."};
inline constexpr Invariant consistency{"definition-5.1-consistency", "All honest replicas output the same bit."};
inline constexpr Invariant validity{"definition-5.1-validity",
                                    "If all honest replicas start with one bit, they output it."};
inline constexpr Invariant termination{
    "definition-5.1-termination",
    "After GST, all output before 70 epochs with a sole honest leader are to be expected."};
inline constexpr Invariant agreement_rate{"theorems-b.17-7.11-epochs",
                                          "After GST, all output before 6 epochs with a sole honest leader are to be "
                                          "expected, with probability 0.8 less that of an unsound committee."};

// The premises. A seat is Byzantine if its replica was corrupted without having shown that ticket.
inline constexpr Invariant honest_quorum{"lemma-6.6-honest-quorum",
                                         "Premise: a committee has a quorum of honest seats."};
inline constexpr Invariant few_byzantine{"lemma-6.6-byzantine-seats",
                                         "Premise: a committee's Byzantine seats are below half a quorum."};
inline constexpr Invariant one_quorum{
    "lemma-6.8-one-quorum", "Premise: a committee's honest seats and twice its Byzantine ones are below two quorums."};
inline constexpr Invariant live_step{"lemma-7.6-honest-quorum", honest_quorum.statement};
inline constexpr Invariant guarded_step{"lemma-7.3-byzantine-seats", few_byzantine.statement};
inline constexpr Invariant few_losses{
    "definition-7.1-few-losses", "Premise: random drops leave every replica a quorum of a committee that has one."};
// These three are about the first nodes to draw for a committee or to be corrupted, which the adversary picks blind.
inline constexpr Invariant announced{"lemma-7.4-announced",
                                     "Premise: of the first nodes to reach an epoch, more than (n + f)/2 with the "
                                     "corrupt ones, an honest one may announce it."};
inline constexpr Invariant no_minority_quorum{
    "lemma-7.9-no-minority-quorum", "Premise: the first (n + f)/2 nodes to draw for a committee hold no quorum."};
inline constexpr Invariant few_dissenters{"corollary-7.10-few-dissenters",
                                          "Premise: the first f nodes to draw for a bit hold under half a quorum."};

inline constexpr Situation late_corruption{"late-corruption"};
// A quorum that came from at most a third of the nodes.
inline constexpr Situation hidden_committee{"hidden-committee"};

inline constexpr Situation corrupt_value{"corrupt-value-committed"};
inline constexpr Situation staggered_commit{"commits-in-different-epochs"};
inline constexpr Situation contradiction{"contradiction-counted"};
inline constexpr Situation key_reused{"key-reused"};
inline constexpr Situation unequal_speeds{"unequal-speeds"};

inline constexpr Situation message_lost{"message-lost"};
inline constexpr Situation epoch_before_gst{"epoch-before-gst"};
inline constexpr Situation epoch_skipped{"epoch-skipped"};
inline constexpr Situation same_inputs{"same-inputs"};
inline constexpr Situation mixed_inputs{"mixed-inputs"};
inline constexpr Situation both_bits_certified{"both-bits-certified"};

}  // namespace touchstone::delay
