#pragma once

#include "spec/algorand/observer/history.hpp"
#include "spec/model/findings.hpp"

// What the lottery must have given for the paper's guarantees to bind.

namespace touchstone::algorand::chain {

// A verifier is good in a step if the adversary never held its key for that step.
struct Composition {
  Seats good;
  Seats bad;
};
Composition composition(const History& history, const BlockLog& block, Step step);

enum class Concern : std::uint8_t { safety, progress };

// The first condition of 5.1 or 6.1 that failed in a step used, in this round or an earlier one.
std::optional<std::string> failed_premise(const History& history, Round round, Concern concern);

// 10.1: the seats of two branches together, each honest user counted on one of them, stay below 2 t_H.
std::optional<std::string> failed_branch_premise(const History& history, const BlockLog& one, const BlockLog& other);

}  // namespace touchstone::algorand::chain
