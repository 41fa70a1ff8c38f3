#include "impl/attacks/instant/rusher.hpp"

#include "spec/instant/instance.hpp"

namespace touchstone::attacks::instant {

void Rusher::take_turn(Powers& powers) {
  if (rules_ == nullptr) rules_ = dynamic_cast<const InstantInstance&>(powers.instance()).rules().get();
  const bool at_the_end = powers.now() == powers.assumptions().duration && powers.wave() == 0;
  if (at_the_end && !powers.asleep().empty()) powers.set_roster(powers.now(), {});
  if (powers.now().value % rules().delta.value != 0 || powers.now() >= powers.assumptions().duration) return;
  if (powers.wave() == 0) {
    const auto index = static_cast<std::uint32_t>(powers.now().value / rules().delta.value);
    slot_ = {{index / rules().steps().value}, {index % rules().steps().value + 1}};
    if (step() == Step{1}) last_round_ = std::exchange(claims_, {});
    has_spoken_ = false;
    before_step();
  }
  for (const PostId id : powers.fresh_posts()) {
    if (const auto* statement = powers.post(id).message.as<Statement>()) claims_of(step()).push_back(statement->claim);
  }
  if (powers.quiet() && !std::exchange(has_spoken_, true)) after_honest();
}

View Rusher::committee_of(const Claims& claims) const {
  if (claims.empty()) return View(rules().stakes.size());
  Hearing hearing(round(), claims.front()->content.step, rules());
  for (const auto& claim : claims) hearing.hear(claim, powers().verifier());
  return hearing.committee();
}

Claims Rusher::padded(Claims claims) {
  if (claims.empty()) return claims;
  const Step spoken = claims.front()->content.step;
  Claims padding;
  switch (choices().below(5)) {
    case 0:
      for (int copies = 0; copies < 8; ++copies) padding.insert(padding.end(), claims.begin(), claims.end());
      break;
    case 1:
      for (const auto& real : claims_of(spoken)) {
        Claim forged = *real;
        forged.content.value = claims.back()->content.value;
        padding.emplace_back(std::move(forged));
      }
      break;
    case 2:
      padding = claims_of(spoken);
      break;
    case 3:
      padding = last_round_[spoken];
      break;
    default:
      padding = std::next(claims_.begin(), static_cast<std::ptrdiff_t>(choices().below(claims_.size())))->second;
  }
  claims.insert(claims.begin(), padding.begin(), padding.end());
  if (claims.size() > max_list_length) claims.erase(claims.begin(), claims.end() - max_list_length);
  return claims;
}

std::vector<Statement> Rusher::statements(Step step, const std::optional<Value>& value, const Claims& annex) {
  std::vector<Statement> all;
  for (const Captive& captive : powers().captives()) {
    auto statement = make_statement({round(), step, captive.id, value, {}}, annex, rules(), powers().keys(captive.id));
    if (statement) all.push_back(std::move(*statement));
  }
  return all;
}

void Rusher::send(const Statement& statement, const NodeSet& to) {
  if (!to.empty()) powers().send(statement.claim->content.speaker, statement, to, powers().now());
}

void Rusher::claim_all(const std::optional<Value>& value, const Claims& annex, const NodeSet& to) {
  if (to.empty()) return;
  for (const Statement& statement : statements(step(), value, annex)) {
    send(statement, to);
    claims_of(step()).push_back(statement.claim);
  }
}

void Rusher::forward_all(const Claims& claims, const NodeSet& to) {
  const Message forward = Forward{round(), step(), claims};
  for (const Captive& captive : powers().captives()) powers().send(captive.id, forward, to, powers().now());
}

}  // namespace touchstone::attacks::instant
