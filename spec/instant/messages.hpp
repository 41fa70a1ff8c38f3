#pragma once

#include "spec/model/keys.hpp"
#include "spec/model/message.hpp"
#include "spec/model/transaction.hpp"

namespace touchstone::instant {

struct Block {
  Digest parent{};
  std::vector<Transaction> transactions;  // In rising order.

  friend bool operator==(const Block&, const Block&) = default;
  static void fields(auto& self, auto&& field) {
    field("parent", self.parent);
    field("transactions", self.transactions);
  }
};

// A bit or another number; or a block, with its proposer as the number. As an input, it is an initial value.
struct Value {
  static constexpr std::string_view kind = "initial";
  std::uint64_t number = 0;
  std::optional<Block> block{};

  friend bool operator==(const Value&, const Value&) = default;
  static void fields(auto& self, auto&& field) {
    field("value", self.number);
    field("block", self.block);
  }
};

struct Content {
  static constexpr std::string_view kind = "content";
  Round round;
  Step step;
  NodeId speaker;
  std::optional<Value> value;
  std::optional<Digest> annex;  // Of the claims that come with it.

  friend bool operator==(const Content&, const Content&) = default;
  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("step", self.step);
    field("speaker", self.speaker);
    field("value", self.value);
    field("annex", self.annex);
  }
};

// VRF(i, r) and sig_i(m_i, r). It covers an annex by its digest, so that messages within messages stay small.
struct Claim {
  static constexpr std::string_view kind = "claim";
  Content content;
  Ticket ticket;
  EphemeralSignature signature;

  friend bool operator==(const Claim&, const Claim&) = default;
  static void fields(auto& self, auto&& field) {
    field("content", self.content);
    field("ticket", self.ticket);
    field("signature", self.signature);
  }
};
using Claims = std::vector<Shared<Claim>>;

// Step 1 of Algorithms 1 and 2. The annex holds an echo's messages, or a set of signatures.
struct Statement {
  static constexpr std::string_view kind = "statement";
  Shared<Claim> claim;
  Claims annex;

  static void fields(auto& self, auto&& field) {
    field("claim", self.claim);
    field("claims", self.annex);
  }
};

// Step 2 of Algorithm 2: the sender's temporary committee.
struct Forward {
  static constexpr std::string_view kind = "forward";
  Round round;
  Step step;
  Claims claims;

  static void fields(auto& self, auto&& field) {
    field("round", self.round);
    field("step", self.step);
    field("claims", self.claims);
  }
};

}  // namespace touchstone::instant
