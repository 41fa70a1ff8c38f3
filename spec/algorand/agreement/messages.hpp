#pragma once

#include "spec/algorand/bit.hpp"
#include "spec/model/keys.hpp"

// Section 3: the network is synchronous and complete, each step takes one tick, and a link vouches for its sender.

namespace touchstone::algorand {

using Value = Unit<struct CandidateTag, std::uint64_t>;

inline constexpr Time one_step{1};

// The vote counts at which a player acts.
struct Quorums {
  std::int64_t strong;
  std::int64_t weak;
  friend bool operator==(const Quorums&, const Quorums&) = default;
};

struct BitVote {
  static constexpr std::string_view kind = "bit";
  Step step;
  Bit bit{};
  bool final = false;  // The paper's 0* and 1*: count this bit in every later step too.
  std::optional<Ticket> coin;

  static void fields(auto& self, auto&& field) {
    field("step", self.step);
    field("bit", self.bit);
    field("final", self.final);
    field("coin", self.coin);
  }
};

struct ValueVote {
  static constexpr std::string_view kind = "value";
  Step step;
  Value value;

  static void fields(auto& self, auto&& field) {
    field("step", self.step);
    field("value", self.value);
  }
};

// Inputs count only before the start. A player that gets none starts with 0.
struct InitialBit {
  static constexpr std::string_view kind = "initial";
  Bit bit{};
  static void fields(auto& self, auto&& field) { field("bit", self.bit); }
};

struct InitialValue {
  static constexpr std::string_view kind = "initial";
  Value value;
  static void fields(auto& self, auto&& field) { field("value", self.value); }
};

struct DecidedBit {
  static constexpr std::string_view kind = "decided";
  Bit bit{};
  static void fields(auto& self, auto&& field) { field("bit", self.bit); }
};

struct DecidedValue {
  static constexpr std::string_view kind = "decided";
  std::optional<Value> value;
  static void fields(auto& self, auto&& field) { field("value", self.value); }
};

struct Graded {
  static constexpr std::string_view kind = "graded";
  std::optional<Value> value;
  std::uint8_t grade = 0;

  friend bool operator==(const Graded&, const Graded&) = default;
  static void fields(auto& self, auto&& field) {
    field("value", self.value);
    field("grade", self.grade);
  }
};

}  // namespace touchstone::algorand
