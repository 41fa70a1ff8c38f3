#pragma once

#include "spec/algorand/bit.hpp"
#include "spec/model/keys.hpp"

// Each message of a round names the block that it builds on, so that it can be checked on the right branch.

namespace touchstone::algorand {

// 2.3. Given to a user as input, it is an instruction to pay.
struct PaymentOrder {
  static constexpr std::string_view kind = "order";
  NodeId payer;
  NodeId payee;
  Stake amount;
  Round first_round;
  std::uint32_t note = 0;  // Tells equal payments apart.

  friend auto operator<=>(const PaymentOrder&, const PaymentOrder&) = default;
  static void fields(auto& self, auto&& field) {
    field("payer", self.payer);
    field("payee", self.payee);
    field("amount", self.amount);
    field("first_round", self.first_round);
    field("note", self.note);
  }
};

struct Payment {
  static constexpr std::string_view kind = "payment";
  PaymentOrder order;
  Signature signature;

  static void fields(auto& self, auto&& field) {
    field("order", self.order);
    field("signature", self.signature);
  }
};

// A potential leader's small message (6.3, step 1).
struct Credential {
  static constexpr std::string_view kind = "credential";
  Round round;
  Digest parent{};
  NodeId leader;
  Ticket ticket;      // sigma^{r,1}
  Ticket seed_proof;  // SIG(Q^{r-1})

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("parent", self.parent);
    field("leader", self.leader);
    field("ticket", self.ticket);
    field("seed_proof", self.seed_proof);
  }
};

// A non-empty block (4.2), though its payset may be empty. Payments are in rising order.
struct Block {
  static constexpr std::string_view kind = "block";
  Credential credential;
  std::vector<Payment> payset;

  static void fields(auto& self, auto&& field) {
    field("credential", self.credential);
    field("payset", self.payset);
  }
};

struct Proposal {
  static constexpr std::string_view kind = "proposal";
  Block block;
  EphemeralSignature signature;

  static void fields(auto& self, auto&& field) {
    field("block", self.block);
    field("signature", self.signature);
  }
};

// The value that users agree on: (H(B), leader).
struct BlockRef {
  Digest hash{};
  NodeId leader;

  friend bool operator==(const BlockRef&, const BlockRef&) = default;
  static void fields(auto& self, auto&& field) {
    field("block", self.hash);
    field("leader", self.leader);
  }
};

struct Choice {
  std::optional<Bit> bit;         // From step 4 on.
  std::optional<BlockRef> value;  // Nothing stands for both "bottom" and the empty block.

  friend bool operator==(const Choice&, const Choice&) = default;
  static void fields(auto& self, auto&& field) {
    field("bit", self.bit);
    field("block", self.value);
  }
};

struct Ballot {
  static constexpr std::string_view kind = "ballot";
  Round round;
  Digest parent{};
  Step step;
  NodeId voter;
  Choice choice;

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("parent", self.parent);
    field("step", self.step);
    field("voter", self.voter);
    field("choice", self.choice);
  }
};

struct Vote {
  static constexpr std::string_view kind = "vote";
  Ballot ballot;
  Ticket ticket;  // sigma^{r,s}
  EphemeralSignature signature;

  static void fields(auto& self, auto&& field) {
    field("ballot", self.ballot);
    field("ticket", self.ticket);
    field("signature", self.signature);
  }
};

}  // namespace touchstone::algorand
