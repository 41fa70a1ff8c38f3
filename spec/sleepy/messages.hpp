#pragma once

#include "spec/model/keys.hpp"
#include "spec/model/transaction.hpp"

namespace touchstone::sleepy {

// What a leader signs (4.1, 6.4).
struct Body {
  static constexpr std::string_view kind = "body";
  Digest parent{};
  std::vector<Transaction> transactions;
  Time time;
  NodeId leader;
  std::optional<Ticket> ticket;  // Figure 4's eta and pi, as one VRF proof (footnote 5).

  static void fields(auto& self, auto&& field) {
    field("parent", self.parent);
    field("transactions", self.transactions);
    field("time", self.time);
    field("leader", self.leader);
    field("ticket", self.ticket);
  }
};

// As a message, it stands for the whole chain that ends in it.
struct Block {
  static constexpr std::string_view kind = "block";
  Body body;
  Signature signature;

  static void fields(auto& self, auto&& field) {
    field("body", self.body);
    field("signature", self.signature);
  }
};

// A node's chain has changed. Its log is the chain up to `confirmed`.
struct Adopted {
  static constexpr std::string_view kind = "chain";
  std::uint64_t length = 0;
  Digest tip{};
  Digest confirmed{};

  static void fields(auto& self, auto&& field) {
    field("length", self.length);
    field("tip", self.tip);
    field("confirmed", self.confirmed);
  }
};

}  // namespace touchstone::sleepy
