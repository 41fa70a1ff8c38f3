#include "spec/instant/claims.hpp"

#include "spec/crypto/hash.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::instant {

std::optional<Digest> digest_of(const Claims& annex) {
  if (annex.empty()) return std::nullopt;
  Bytes all;
  for (const auto& claim : annex) {
    const Digest& digest = claim.checked({}, [&] { return hash({encode(*claim)}); });
    all.insert(all.end(), digest.begin(), digest.end());
  }
  return hash({all});
}

std::optional<Statement> make_statement(Content content, Claims annex, const Rules& rules, Keys& keys) {
  content.annex = digest_of(annex);
  auto signature = keys.sign_ephemeral({content.round, content.step}, encode(content));
  if (!signature) return std::nullopt;
  Ticket ticket = keys.prove(ticket_input(content.round, rules.ticket_step(content.step)));
  return Statement{Shared(Claim{std::move(content), std::move(ticket), std::move(*signature)}), std::move(annex)};
}

Seats tickets_needed(Step step, const Rules& rules) {
  return rules.purpose(step).act == Act::election ? Seats{1} : rules.committee;
}

Hearing::Hearing(Round round, Step step, const Rules& rules)
    : round_(round),
      step_(step),
      rules_(&rules),
      tickets_(rules.stakes.size()),
      claims_(tickets_.size()),
      statements_(tickets_.size()) {}

const Tickets* Hearing::tickets_of(const Shared<Claim>& claim, Verifier& verifier) const {
  const Content& content = claim->content;
  if (content.round != round_ || content.step != step_) return nullptr;
  const auto& tickets = claim.checked({}, [&]() -> std::optional<Tickets> {
    const auto draw = verifier.verify(content.speaker, ticket_input(round_, rules_->ticket_step(step_)), claim->ticket);
    if (!draw || !verifier.verify(content.speaker, {round_, step_}, encode(content), claim->signature))
      return std::nullopt;
    return draw_tickets(*draw, rules_->stakes[content.speaker.value], tickets_needed(step_, *rules_));
  });
  return tickets ? &*tickets : nullptr;
}

bool Hearing::hear(const Shared<Claim>& claim, Verifier& verifier) {
  const NodeId speaker = claim->content.speaker;
  if (speaker.value >= claims_.size()) return false;
  std::optional<Shared<Claim>>& first = claims_[speaker.value];
  if (first && &**first == &*claim) return true;
  const Tickets* tickets = tickets_of(claim, verifier);
  if (tickets == nullptr) return false;
  if (!first) {
    first = claim;
    tickets_[speaker.value] = tickets;
  } else if ((*first)->content != claim->content) {
    equivocators_.insert(speaker);
  }
  return true;
}

bool Hearing::hear(const Shared<Statement>& statement, Verifier& verifier) {
  const Content& content = statement->claim->content;
  if (!statement.checked({}, [&] { return content.annex == digest_of(statement->annex); })) return false;
  if (!hear(statement->claim, verifier)) return false;
  if (!statements_[content.speaker.value]) statements_[content.speaker.value] = statement;
  return true;
}

Claims Hearing::claims_of(const View& members) const {
  Claims claims;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (members[i] > Seats{0}) claims.push_back(claims_[i].value());
  }
  return claims;
}

}  // namespace touchstone::instant
