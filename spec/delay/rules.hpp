#pragma once

#include "spec/delay/timetable.hpp"
#include "spec/model/settings.hpp"

namespace touchstone::delay {

enum class Task : std::uint8_t { consensus, clock, agreement };

struct Rules {
  Task task{};
  Variant variant{};
  std::int64_t n = 0;  // Nodes.
  std::int64_t f = 0;
  Stake replicas{1};  // For each node.
  Seats committee{};  // The expected seats of a step; 0 if every replica speaks.
  Share leaders{};    // Expected in an epoch.
  std::int64_t quorum = 0;
  std::int64_t weak_quorum = 0;

  // Figure 2.
  Timetable timetable{};
  bool pads = false;                // Corollary 6.3: every replica takes as long as the slowest.
  bool needs_honest_input = false;  // Section 3's validity, as printed.

  // Figures 3 to 6.
  Time delay{};  // Delta + Phi.
  std::int64_t ack_quorum = 0;
  std::int64_t commit_after = 0;  // K.
  bool halts = false;             // On its commit.
  bool follows_text = false;      // The steps of B.1, rather than Figure 5.
  Share drop{};                   // p, where losses are random.
  std::int64_t repeats = 1;
  std::int64_t outer_repeats = 1;  // Of announcements and confirming votes.

  [[nodiscard]] bool as_published() const { return variant == Variant::as_published; }
  [[nodiscard]] bool draws_committees() const { return committee > Seats{0}; }
  [[nodiscard]] bool has_ticket(Stage stage) const { return draws_committees() || is_proposal(stage); }
  [[nodiscard]] Stage first_vote() const {
    return draws_committees() || follows_text ? Stage::tentative_vote : Stage::initial_vote;
  }
  [[nodiscard]] bool has(Stage stage) const {
    if (task == Task::consensus) return has_vdf(stage) || (stage == Stage::done && !as_published());
    if (has_vdf(stage) || stage == Stage::done) return false;
    if (stage == Stage::initial_vote) return stage == first_vote();
    return !has_bit(stage) || task == Task::agreement;
  }
  [[nodiscard]] std::int64_t repeats_of(Stage stage) const {
    return stage == Stage::announcement || stage == Stage::confirm_vote ? outer_repeats : repeats;
  }

  // The waits of Figures 3 and 5, and the delta of Figures 4 and 6.
  [[nodiscard]] Time wait() const { return 2 * delay; }
  // Step (j) of Figures 4 and 6.
  [[nodiscard]] Time agreement_time() const { return task == Task::agreement ? 5 * wait() : Time{0}; }
};

}  // namespace touchstone::delay
