#pragma once

#include "spec/algorand/chain/certificate.hpp"

// What a user tells its environment. Members left out of `fields` are evidence for the observer.

namespace touchstone::algorand {

// The user has a certificate.
struct Certified {
  static constexpr std::string_view kind = "certified";
  Round round;
  Digest block{};
  bool empty = false;
  Header header;
  Certificate certificate;

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("block", self.block);
    field("empty", self.empty);
  }
};

// The user has a certified block and all before it, and so the balances after it.
struct Applied {
  static constexpr std::string_view kind = "applied";
  Round round;
  Digest block{};
  SharedStatus status;

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("block", self.block);
  }
};

// The user follows this block from now on.
struct Began {
  static constexpr std::string_view kind = "began";
  Round round;
  Digest parent{};
  std::shared_ptr<const RoundBasis> basis;  // Null after the last round.

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("parent", self.parent);
  }
};

// The user will finish this step of its current round within this time.
struct Waiting {
  static constexpr std::string_view kind = "waiting";
  static constexpr bool routine = true;
  Step step;
  Time at_most;

  static void fields(auto& self, auto&& field) {
    field("step", self.step);
    field("at_most", self.at_most);
  }
};

}  // namespace touchstone::algorand
