#pragma once

#include "impl/attacks/generic/specialist.hpp"
#include "spec/delay/ballot.hpp"
#include "spec/delay/instance.hpp"

namespace touchstone::attacks::delay {

using namespace touchstone::delay;

// The base of the strategies that know the paper's protocols.
class Plotter : public Specialist {
 protected:
  virtual void on_start() {}
  // Every turn after the start, before the ballots.
  virtual void on_turn() {}
  // An honest replica has just sent it. Repeats come too.
  virtual void on_ballot(const Ballot& /*ballot*/, PostId /*post*/) {}

  [[nodiscard]] const Rules& rules() const { return *rules_; }

  [[nodiscard]] bool has_seat(NodeId corrupt, const Claim& claim) const;
  // Nothing happens without a seat, or before the VDF's result.
  void speak(NodeId corrupt, const Claim& claim, const NodeSet& to, Time arrival,
             std::optional<Certificate> certificate = {}) const;
  void all_speak(const Claim& claim, const NodeSet& to, Time arrival,
                 const std::optional<Certificate>& certificate = {}) const;
  // Of all the signed votes for the claim that the adversary has seen or can make, whether they suffice or not.
  [[nodiscard]] Certificate best_certificate(const Claim& claim) const;
  // Honest replicas that fall short of a quorum, but reach one with the corrupt ones.
  [[nodiscard]] NodeSet short_of_quorum() const;

 private:
  void take_turn(Powers& powers) final;

  const Rules* rules_ = nullptr;
};

}  // namespace touchstone::attacks::delay
