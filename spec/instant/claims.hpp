#pragma once

#include "spec/instant/messages.hpp"
#include "spec/instant/rules.hpp"
#include "spec/instant/tickets.hpp"
#include "spec/model/node_set.hpp"

namespace touchstone::instant {

// Nothing if the key for the step is gone.
std::optional<Statement> make_statement(Content content, Claims annex, const Rules& rules, Keys& keys);
std::optional<Digest> digest_of(const Claims& annex);

// An election needs only each holder's best ticket.
Seats tickets_needed(Step step, const Rules& rules);

// What one node has heard from the speakers of one step.
class Hearing {
 public:
  Hearing() = default;
  Hearing(Round round, Step step, const Rules& rules);

  // These ignore whatever is not a valid claim of this step, and say whether it was one.
  bool hear(const Shared<Claim>& claim, Verifier& verifier);
  bool hear(const Shared<Statement>& statement, Verifier& verifier);
  [[nodiscard]] bool is_valid(const Shared<Claim>& claim, Verifier& verifier) const {
    return tickets_of(claim, verifier) != nullptr;
  }

  [[nodiscard]] Step step() const { return step_; }
  // The holders of the least n tickets heard.
  [[nodiscard]] View committee() const { return least_tickets(tickets_, tickets_needed(step_, *rules_)); }
  // The first of each that came from a speaker.
  [[nodiscard]] const std::optional<Shared<Claim>>& claim(NodeId speaker) const { return claims_[speaker.value]; }
  [[nodiscard]] const std::optional<Shared<Statement>>& statement(NodeId speaker) const {
    return statements_[speaker.value];
  }
  [[nodiscard]] Claims claims_of(const View& members) const;
  [[nodiscard]] bool has_equivocated(NodeId speaker) const { return equivocators_.contains(speaker); }

 private:
  [[nodiscard]] const Tickets* tickets_of(const Shared<Claim>& claim, Verifier& verifier) const;

  Round round_;
  Step step_;
  const Rules* rules_ = nullptr;
  std::vector<const Tickets*> tickets_;
  std::vector<std::optional<Shared<Claim>>> claims_;
  std::vector<std::optional<Shared<Statement>>> statements_;
  NodeSet equivocators_;
};

}  // namespace touchstone::instant
