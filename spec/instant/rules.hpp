#pragma once

#include "spec/model/settings.hpp"

namespace touchstone::instant {

// Which algorithm runs; `committee` is Algorithm 1 and then Algorithm 2. A round is one execution.
enum class Algorithm : std::uint8_t { committee, gradecast, bba, gc, blocks };

// What a step is for. Algorithm 2 takes a speech and a forward, and Algorithm 3 takes both twice.
enum class Act : std::uint8_t { election, speech, forward, echo };
enum class Topic : std::uint8_t { value, endorsement, endorsement_set, bit };
struct Purpose {
  Act act;
  Topic topic;
};

struct Rules {
  Algorithm algorithm{};
  Variant variant{};
  bool strawman = false;  // The committee selection that 5.1 rejects.
  std::vector<Stake> stakes;
  Seats committee;           // n
  std::uint32_t iterations;  // k
  Time delta;
  Round rounds;

  // The model, for the observer alone.
  double corrupt;     // At most, as a share of the awake stake.
  Stake corruptible;  // When only `least_awake` is.
  Stake least_awake;
  bool budget_can_grow;
  bool trusted_bootstrap;

  [[nodiscard]] bool as_published() const { return variant == Variant::as_published; }
  // Footnote 4 leaves out the other case.
  [[nodiscard]] bool fills_committee() const { return least_awake.value >= committee.value; }
  // Steps are numbered from 1 in each round, and each takes Delta.
  [[nodiscard]] Step steps() const;
  [[nodiscard]] Time round_time() const { return std::int64_t{steps().value} * delta; }
  [[nodiscard]] Purpose purpose(Step step) const;
  // The step whose tickets a speaker shows. Fault 6: as published, an echo reuses those of its speech.
  [[nodiscard]] Step ticket_step(Step step) const {
    return as_published() && purpose(step).act == Act::echo ? step - Step{2} : step;
  }
};

}  // namespace touchstone::instant
