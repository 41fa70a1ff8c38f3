#pragma once

#include "impl/attacks/generic/specialist.hpp"
#include "spec/instant/claims.hpp"

namespace touchstone::attacks::instant {

using namespace touchstone::instant;

// The base of the adversaries that know Instant. It speaks in each step after it has heard the honest nodes, and wakes
// everyone for the end.
class Rusher : public Specialist {
 protected:
  // At the very beginning of a step, while it can still put nodes to sleep.
  virtual void before_step() {}
  virtual void after_honest() = 0;

  [[nodiscard]] const Rules& rules() const { return *rules_; }
  [[nodiscard]] Round round() const { return slot_.round; }
  [[nodiscard]] Step step() const { return slot_.step; }
  [[nodiscard]] Purpose purpose() const { return rules().purpose(step()); }
  // The claims of a step of this round: the honest ones, and then those made with `claim_all`.
  Claims& claims_of(Step step) { return claims_[step]; }
  [[nodiscard]] View committee_of(const Claims& claims) const;

  // With claims that must not count: repeats, forgeries in the honest nodes' names, others of the same step, or stale
  // ones.
  Claims padded(Claims claims);
  // A statement of every corrupt node for a step.
  std::vector<Statement> statements(Step step, const std::optional<Value>& value, const Claims& annex);
  void send(const Statement& statement, const NodeSet& to);
  // Sends such statements for this step.
  void claim_all(const std::optional<Value>& value, const Claims& annex, const NodeSet& to);
  void forward_all(const Claims& claims, const NodeSet& to);

 private:
  void take_turn(Powers& powers) final;

  const Rules* rules_ = nullptr;
  KeySlot slot_{};
  bool has_spoken_ = false;
  std::map<Step, Claims> claims_;
  std::map<Step, Claims> last_round_;
};

std::unique_ptr<Strategy> steering();
std::unique_ptr<Strategy> two_views();
std::unique_ptr<Strategy> ambush();
std::unique_ptr<Strategy> whisper();
std::unique_ptr<Strategy> backdating();

}  // namespace touchstone::attacks::instant
