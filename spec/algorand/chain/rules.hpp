#pragma once

#include "spec/algorand/bit.hpp"
#include "spec/algorand/risks.hpp"
#include "spec/algorand/thresholds.hpp"
#include "spec/model/settings.hpp"

namespace touchstone::algorand {

enum class Embodiment : std::uint8_t { first, second };

// How stake becomes seats (8).
enum class Weighting : std::uint8_t { binomial, copies };

// The parameters that all users share (4.2, 5.1, 6.1).
struct Rules {
  Embodiment embodiment{};
  Variant variant{};
  Weighting weighting{};
  Seats committee;    // n
  Seats leaders;      // n_1
  Seats threshold;    // t_H
  Time lambda;        // For a small message.
  Time block_lambda;  // The paper's capital lambda.
  Round look_back;    // k
  Round notice;       // Section 7's 2,000: how many rounds ahead a user knows its seats.
  Round validity;     // How long a payment stays valid after its first round.
  Round rounds;       // Users stop after this many.
  Round fork_depth;   // Users keep the messages of this many past rounds, any of which may yet fork (9).
  Step stash;         // mu: the steps of each round whose keys are made in advance.
  Step last_step;     // m + 3 in Algorand'1. In Algorand'2, where keys and so the simulation give out.
  std::vector<Stake> genesis;

  [[nodiscard]] bool as_published() const { return variant == Variant::as_published; }
  // Whether a user who changes branch within a round goes on from the step that it is in (fault 16).
  [[nodiscard]] bool takes_each_step_once() const { return embodiment == Embodiment::second && !as_published(); }
  [[nodiscard]] double quorum_share() const {
    if (embodiment == Embodiment::first) return first_quorum_share;
    return static_cast<double>(threshold.value) / static_cast<double>(committee.value);
  }
  [[nodiscard]] Time deadline(Step step) const {
    return {step_deadline<std::int64_t>(step.value, lambda.value, block_lambda.value)};
  }
};

inline constexpr Step proposal_step{1};
inline constexpr Step first_grading_step{2};
inline constexpr Step second_grading_step{3};
inline constexpr Step first_binary_step{4};

inline constexpr Step first_coin_step{7};
inline constexpr Step steps_in_loop{3};

// For steps from 5 on.
constexpr Coin coin_of(Step step) { return static_cast<Coin>((step.value - 2) % 3); }

}  // namespace touchstone::algorand
