#pragma once

#include "spec/enig/messages.hpp"
#include "spec/enig/thresholds.hpp"
#include "spec/model/settings.hpp"

namespace touchstone::enig {

enum class Part : std::uint8_t { yabba, freeze, wba, hbd, sps };

// All that a party knows in advance. A hidden delay bound is not among it.
struct Rules {
  Part part{};
  Variant variant{};
  std::int64_t parties = 0;
  Seats committee{};   // The expected seats of a step; 0 if every party speaks in every step.
  std::int64_t n = 0;  // Where committees are drawn, these two count seats.
  std::int64_t t = 0;
  bool knows_delay = false;
  Time delay{};              // Delta if it is known, and otherwise the guess delta.
  std::uint64_t values = 0;  // For a sub-protocol alone, J holds of the values below this.
  Round rounds{1};
  std::size_t buffer = 0;  // The unjustified messages kept for each sender.

  [[nodiscard]] bool as_published() const { return variant == Variant::as_published; }
  [[nodiscard]] bool is_layer() const { return part == Part::hbd || part == Part::sps; }
  [[nodiscard]] bool draws_committees() const { return committee > Seats{0}; }
  [[nodiscard]] bool is_quorum(std::int64_t count) const { return enig::is_quorum(count, n, t); }
  [[nodiscard]] bool includes_honest(std::int64_t count) const { return enig::includes_honest(count, t); }
  [[nodiscard]] std::int64_t ghost_threshold() const {
    return part == Part::sps ? sps_ghost_threshold(n, t) : hbd_ghost_threshold(n, t);
  }

  // Delta_YABBA,k.
  [[nodiscard]] Time phase_delay(Step phase) const { return knows_delay ? delay : phase.value * delay; }
  // The wait for the best ticket in the loop of 5.1 or 5.2.
  [[nodiscard]] Time leader_wait(Step attempt) const { return knows_delay ? 2 * delay : attempt.value * delay; }
  [[nodiscard]] Stage leader_stage() const { return part == Part::sps ? Stage::qualified_vote : Stage::vote; }
  // Fault 23: a ticket that comes with a proposal lets the adversary steer the proposals still to come.
  [[nodiscard]] Stage coin_stage() const { return as_published() ? Stage::bit_proposal : Stage::double_proposal; }

  [[nodiscard]] bool has(const Slot& slot) const;
  [[nodiscard]] bool has_leader(Stage stage) const { return stage == leader_stage() || stage == coin_stage(); }
  [[nodiscard]] bool has_ticket(Stage stage) const { return draws_committees() || has_leader(stage); }
};

}  // namespace touchstone::enig
