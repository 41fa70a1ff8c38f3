#pragma once

#include "impl/attacks/generic/specialist.hpp"
#include "spec/enig/ballot.hpp"
#include "spec/enig/instance.hpp"

namespace touchstone::attacks::enig {

using namespace touchstone::enig;

const EnigInstance& enig_instance(const Instance& instance);

// The base of the strategies that know Enig.
class Schemer : public Specialist {
 protected:
  struct Heard {
    Ballot ballot;
    PostId post;
  };

  virtual void on_start() {}
  // Every turn after the start, with the ballots that honest parties have just sent.
  virtual void on_turn(const std::vector<Heard>& fresh) = 0;
  // The first honest party has made a block final.
  virtual void on_final() {}

  [[nodiscard]] const Rules& rules() const { return instance_->rules(); }
  [[nodiscard]] Time delta() const { return instance_->truth().delta; }
  [[nodiscard]] Grower grower() const { return instance_->grower(); }
  [[nodiscard]] Value last_final() const { return last_final_; }

  // A name above `least` that no block has.
  [[nodiscard]] Value unused_name(Value least) const;
  void speak(NodeId corrupt, const Claim& claim, const NodeSet& to, Time arrival) const;
  void all_speak(const Claim& claim, const NodeSet& to, Time arrival) const;
  // The blank double proposals of those corrupt parties whose tickets give the wanted coin.
  void offer_coins(Slot phase, Value wanted, const NodeSet& to, Time arrival) const;
  // To those who lack it.
  void hasten(PostId post, const NodeSet& to, Time arrival) const;

 private:
  void take_turn(Powers& powers) final;

  const EnigInstance* instance_ = nullptr;
  Round finished_;
  Value last_final_ = genesis;
};

}  // namespace touchstone::attacks::enig
