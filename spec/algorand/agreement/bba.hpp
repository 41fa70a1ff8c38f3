#pragma once

#include "spec/algorand/agreement/messages.hpp"
#include "spec/model/node.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::algorand {

// BBA* (3.4). Steps are numbered 1, 2, 3, 4, ... through all loops.
class Bba {
 public:
  explicit Bba(Quorums quorums) : quorum_(quorums.strong) {}
  void step(const Event& event, Context& context);

  // The parts of `step`, for BA*.
  void begin(Bit initial, Context& context);
  void receive(const Received& received, Context& context);
  std::optional<Bit> end_step(Context& context);

  static Coin coin_of(Step step) { return static_cast<Coin>((step.value - 1) % 3); }
  // (r, gamma): what a player signs for the coin of this step.
  static Bytes coin_input(Step step);

  // For exhaustive search. Equality decides whether two states are one; the fields only feed a hash.
  friend bool operator==(const Bba&, const Bba&) = default;
  void hash(auto&& field) const {
    field(step_, bit_, counted_, votes_.values, halted_, final_votes_.values, least_coin_);
  }

 private:
  void vote(Context& context);
  std::optional<Bit> halt(Bit bit, Context& context);

  std::int64_t quorum_;
  Step step_{0};  // 0 before the start and after the halt.
  Bit bit_ = Bit::zero;
  NodeSet counted_;
  PerBit<std::int64_t> votes_;
  NodeSet halted_;
  PerBit<std::int64_t> final_votes_;
  std::optional<Digest> least_coin_;
};

}  // namespace touchstone::algorand
