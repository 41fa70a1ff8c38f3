#pragma once

#include "spec/instant/messages.hpp"
#include "spec/instant/tickets.hpp"

// What each algorithm returns. `step` is the step in which its messages were sent. Members left out of `fields` are
// evidence for the observer.

namespace touchstone::instant {

struct Elected {
  static constexpr std::string_view kind = "elected";
  static constexpr bool routine = true;
  Step step;
  std::optional<Value> value;

  static void fields(auto& self, auto&& field) {
    field("step", self.step);
    field("value", self.value);
  }
};

struct Selected {
  static constexpr std::string_view kind = "selected";
  static constexpr bool routine = true;
  Step step;
  View view;

  static void fields(auto& self, auto&& field) {
    field("step", self.step);
    field("view", self.view);
  }
};

struct Accepted {
  static constexpr std::string_view kind = "accepted";
  static constexpr bool routine = true;
  Step step;
  View seats;
  Claims claims;

  static void fields(auto& self, auto&& field) {
    field("step", self.step);
    field("seats", self.seats);
  }
};

// One iteration of Algorithm 4.
struct Iterated {
  static constexpr std::string_view kind = "iterated";
  Step step;
  std::uint8_t bit = 0;
  bool by_majority = false;

  static void fields(auto& self, auto&& field) {
    field("step", self.step);
    field("bit", self.bit);
    field("by_majority", self.by_majority);
  }
};

struct Graded {
  static constexpr std::string_view kind = "graded";
  std::optional<Value> value;
  std::uint8_t grade = 0;

  static void fields(auto& self, auto&& field) {
    field("value", self.value);
    field("grade", self.grade);
  }
};

// The end of a round: the bit of Algorithm 4, or the block of Algorithm 6, with nothing for the empty one.
struct Halted {
  static constexpr std::string_view kind = "halted";
  Round round;
  std::optional<Value> value;

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("value", self.value);
  }
};

}  // namespace touchstone::instant
