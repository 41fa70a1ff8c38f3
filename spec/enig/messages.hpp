#pragma once

#include "spec/model/keys.hpp"
#include "spec/model/message.hpp"

namespace touchstone::enig {

// A block's name, or any other proposal. YABBA's bits are the values 0 and 1.
using Value = Unit<struct ValueTag, std::uint64_t>;
// Empty for the paper's bottom.
using Choice = std::optional<Value>;
using Bit = Unit<struct BitTag, bool>;

inline constexpr Value genesis{0};

enum class Stage : std::uint8_t {
  prevote,
  vote,
  qualified_vote,
  proposal,
  filtered,
  freeze_vote,
  bit_proposal,
  double_proposal
};
constexpr Stage last(Stage /*tag*/) { return Stage::double_proposal; }

constexpr std::string_view name_of(Stage stage) {
  constexpr std::array<std::string_view, 8> names{"prevote",  "vote",        "qualified-vote", "proposal",
                                                  "filtered", "freeze-vote", "bit-proposal",   "double-proposal"};
  return names[static_cast<std::size_t>(stage)];
}

// One step, in which each role speaks once. A message rests only on those of lesser slots.
struct Slot {
  Round round;
  Step attempt;  // The loop's i; 0 before the loop.
  Step phase;    // YABBA's k; 0 before YABBA.
  Stage stage{};
  friend auto operator<=>(const Slot&, const Slot&) = default;
};

struct Claim {
  Slot slot;
  Choice value;
  friend auto operator<=>(const Claim&, const Claim&) = default;
};

// A claim as it travels.
template <Stage Which>
struct Signed {
  static constexpr std::string_view kind = name_of(Which);
  static constexpr bool is_binary = Which >= Stage::bit_proposal;
  static constexpr bool may_be_blank = Which == Stage::freeze_vote || Which == Stage::double_proposal;
  using Plain = std::conditional_t<is_binary, Bit, Value>;

  NodeId from;
  Round round;
  Step attempt;
  Step phase;
  std::conditional_t<may_be_blank, std::optional<Plain>, Plain> value;
  std::optional<Ticket> ticket;  // In a step that has a committee or a leader.
  Signature signature;           // By an ephemeral key where committees are drawn.

  friend bool operator==(const Signed&, const Signed&) = default;
  static void fields(auto& self, auto&& field) {
    field("from", self.from);
    field("round", self.round);
    if constexpr (Which != Stage::prevote) field("attempt", self.attempt);
    if constexpr (is_binary) field("phase", self.phase);
    field(is_binary ? "bit" : "value", self.value);
    field("ticket", self.ticket);
    field("signature", self.signature);
  }
};

// An edge of the adversary's tree. The first link on the network with a block's name fixes its parent.
struct Link {
  static constexpr std::string_view kind = "link";
  Value block;
  Value parent;  // Below `block`.

  static void fields(auto& self, auto&& field) {
    field("block", self.block);
    field("parent", self.parent);
  }
};

// ADDNODE, unless the block exists, and then SETPOSITION (3.1).
struct MoveTo : Link {
  static constexpr std::string_view kind = "position";
};

// The input of a sub-protocol that runs alone. It counts only before the start; without one, a party starts with 0.
struct Initial {
  static constexpr std::string_view kind = "initial";
  Value value;
  std::uint16_t start = 0;

  static void fields(auto& self, auto&& field) {
    field("value", self.value);
    field("start", self.start);
  }
};

}  // namespace touchstone::enig
