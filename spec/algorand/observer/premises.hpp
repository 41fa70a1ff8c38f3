#pragma once

#include "spec/algorand/observer/history.hpp"
#include "spec/model/findings.hpp"

// What the lottery must have given for each guarantee to bind. `block` stands for the round after it.

namespace touchstone::algorand::chain {

// Counts the draws of every premise, in the steps that honest users reached.
void evaluate_premises(const History& history, Findings& findings);

// A step up to `through` that breaks 5.1 or 6.1, or a later one whose bad seats are a certificate by themselves.
std::optional<Excuse> unsound_step(const History& history, const BlockLog& block, Step through);

// The honest leader's block was not the one certified.
std::optional<Excuse> excuse_for_lost_block(const History& history, const BlockLog& block);
// The round had no certificate when that of `certifying_step` was due.
std::optional<Excuse> excuse_for_delay(const History& history, const BlockLog& block, Step certifying_step);
std::optional<Excuse> excuse_for_fork(const History& history, const BlockLog& block);
// A round of Algorand'2 went through all of its steps.
std::optional<Excuse> excuse_for_stall(const History& history, const BlockLog& block);
// The round was certified on both of these rival blocks.
std::optional<Excuse> excuse_for_two_branches(const History& history, const BlockLog& one, const BlockLog& other);

}  // namespace touchstone::algorand::chain
