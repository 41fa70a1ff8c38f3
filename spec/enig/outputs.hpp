#pragma once

#include "spec/enig/messages.hpp"

namespace touchstone::enig {

// The three sub-protocols.
enum class Ending : std::uint8_t { frozen, agreed, decided };

template <Ending Which>
struct Conclusion {
  static constexpr std::string_view kind = Which == Ending::frozen   ? "frozen"
                                           : Which == Ending::agreed ? "agreed"
                                                                     : "decided";
  Round round;
  Step attempt;
  Choice value;

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("attempt", self.attempt);
    field(Which == Ending::agreed ? "bit" : "value", self.value);
  }
};

// SETFINAL, with the witness of Remark 3.
struct Final {
  static constexpr std::string_view kind = "final";
  Round round;
  Value block;
  std::vector<Shared<Signed<Stage::freeze_vote>>> votes;
  std::vector<Shared<Signed<Stage::double_proposal>>> doubles;

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("block", self.block);
    field("votes", self.votes);
    field("doubles", self.doubles);
  }
};

struct Position {
  static constexpr std::string_view kind = "position";
  static constexpr bool routine = true;
  Value block;
  static void fields(auto& self, auto&& field) { field("block", self.block); }
};

// What a party without a seat would have said.
struct Unspoken {
  static constexpr std::string_view kind = "unspoken";
  static constexpr bool routine = true;
  Claim claim;

  static void fields(auto& self, auto&& field) {
    field("round", self.claim.slot.round);
    field("attempt", self.claim.slot.attempt);
    field("phase", self.claim.slot.phase);
    field("stage", self.claim.slot.stage);
    field("value", self.claim.value);
  }
};

}  // namespace touchstone::enig
