#pragma once

#include "spec/algorand/chain/messages.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::algorand {

// Whether a voter who has made two different choices counts for each of them or for neither.
enum class Equivocators : std::uint8_t { counted, dropped };

// The seats behind each choice in one step. A repeated vote counts once.
class Tally {
 public:
  struct Leading {
    std::optional<BlockRef> value;
    Seats seats;
  };

  // False if this voter's choice was already in.
  bool add(NodeId voter, const Choice& choice, Seats seats);

  [[nodiscard]] Seats total(Equivocators policy) const { return all_.seats_if(policy); }
  [[nodiscard]] Seats seats_for(Bit bit, Equivocators policy) const { return by_bit_[bit].seats_if(policy); }
  [[nodiscard]] Seats seats_for(const Choice& choice, Equivocators policy) const;
  // The block with the most seats among the votes with this bit.
  [[nodiscard]] Leading leading_block(std::optional<Bit> bit, Equivocators policy) const;
  // 5.4: the majority vote of the values, whatever their bits. Equivocators are dropped.
  [[nodiscard]] std::optional<BlockRef> commonest_value() const;
  [[nodiscard]] const NodeSet& equivocators() const { return equivocators_; }

 private:
  struct Column {
    NodeSet voters;
    Seats seats;
    Seats equivocal_seats;

    void add(NodeId voter, Seats more, bool equivocal);
    void discredit(NodeId voter, Seats its_seats);
    [[nodiscard]] Seats seats_if(Equivocators policy) const {
      return policy == Equivocators::counted ? seats : seats - equivocal_seats;
    }
  };

  std::vector<std::pair<Choice, Column>> by_choice_;
  PerBit<Column> by_bit_;
  Column all_;
  NodeSet equivocators_;
};

}  // namespace touchstone::algorand
