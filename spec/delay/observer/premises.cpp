#include "spec/delay/observer/premises.hpp"

#include "spec/delay/ballot.hpp"
#include "spec/delay/thresholds.hpp"
#include "spec/model/text.hpp"

namespace touchstone::delay {
namespace {

// Short tables are quick to make. What they leave out is added to every chance.
constexpr Cutoff short_tables{1e-16};
constexpr double beyond_the_tables = 1e-13;

}  // namespace

Premises::Premises(const Rules& rules, Oracle& oracle, Findings& findings)
    : rules_(rules), oracle_(oracle), findings_(findings), chances_(chances_under(rules, short_tables)) {}

template <class... Words>
void Premises::count(const Invariant& premise, double chance, bool holds, const Claim& claim, const Words&... words) {
  findings_.evaluate(premise, tries_ * (chance + beyond_the_tables), holds);
  if (holds) return;
  const std::string bit = has_bit(claim.stage) ? text(" of ", claim.value) : "";
  const std::string epoch = claim == closing ? "" : text(" in epoch ", claim.epoch);
  flaws_.push_back({claim,
                    {&premise, text("in the committee for ", name_of(claim.stage), bit, epoch, ", whose quorum is ",
                                    rules_.quorum, ", ", words...)}});
}

void Premises::draw(const Claim& claim, const Committee& committee, const NodeSet& honest, double tries) {
  tries_ = tries;
  const Stage stage = claim.stage;
  if (stage == Stage::announcement) return draw_announcers(claim, committee);
  // Only a bit that an honest replica backs needs honest seats.
  if (!has_bit(stage) || !committee.drawers.empty()) draw_seats(claim, committee, honest);
  if (stage == Stage::tentative_vote || stage == Stage::confirm_vote || has_bit(stage))
    draw_first(no_minority_quorum, chances_.minority_quorum, claim, committee, (rules_.n + rules_.f) / 2,
               rules_.quorum);
  if (has_bit(stage)) {
    draw_first(few_dissenters, chances_.too_many_byzantine, claim, committee, rules_.f,
               committee_weak_quorum(rules_.quorum));
  }
}

void Premises::draw_seats(const Claim& claim, const Committee& committee, const NodeSet& honest) {
  const auto [good, bad] = split(claim, committee, honest);
  const bool is_consensus = rules_.task == Task::consensus;
  count(is_consensus ? honest_quorum : live_step, chances_.too_few_honest, good >= rules_.quorum, claim, good,
        " seats were honest");
  if (is_consensus || claim.stage == Stage::tentative_vote || claim.stage == Stage::preconfirm_vote) {
    count(is_consensus ? few_byzantine : guarded_step, chances_.too_many_byzantine, 2 * bad < rules_.quorum, claim, bad,
          " seats were Byzantine");
  }
  if (is_consensus) {
    count(one_quorum, chances_.two_quorums, good + 2 * bad < 2 * rules_.quorum, claim, good, " seats were honest and ",
          bad, " Byzantine");
  }
  if (claim.stage == Stage::preconfirm_vote || claim.stage == Stage::confirm_vote) draw_losses(claim, committee, good);
}

// As published, losses beyond the slack are the rule (fault 9), and excuse nothing.
void Premises::draw_losses(const Claim& claim, const Committee& committee, std::int64_t honest_seats) {
  if (rules_.as_published() || !committee.could_lose) return;
  std::int64_t lost = 0;
  for (const auto& [node, seats] : committee.losses) lost = std::max(lost, seats);
  const bool holds = honest_seats < rules_.quorum || honest_seats - lost >= rules_.quorum;
  count(few_losses, chances_.too_many_losses, holds, claim, "one replica lost ", lost, " of ", honest_seats,
        " honest seats");
}

void Premises::draw_first(const Invariant& premise, double chance, const Claim& claim, const Committee& committee,
                          std::int64_t nodes, std::int64_t limit) {
  nodes = std::min(nodes, std::ssize(committee.entrants));
  std::int64_t seats = 0;
  for (const NodeId node : std::span(committee.entrants).first(static_cast<std::size_t>(nodes)))
    seats += seats_of(node, claim);
  count(premise, chance, seats < limit, claim, "the first ", nodes, " nodes held ", seats, " seats");
}

void Premises::draw_announcers(const Claim& claim, const Committee& committee) {
  const auto majority = static_cast<std::size_t>((rules_.n + rules_.f) / 2 + 1);
  const auto announces = [&](NodeId node) { return committee.drawers.contains(node) && seats_of(node, claim) > 0; };
  const bool holds = committee.entrants.size() < majority ||
                     std::ranges::any_of(std::span(committee.entrants).first(majority), announces);
  count(announced, chances_.unannounced, holds, claim, "none of the first ", majority, " nodes held an honest seat");
}

std::optional<Excuse> Premises::failed(const Invariant& premise, std::initializer_list<Stage> stages, Epochs epochs,
                                       std::optional<Value> bit) const {
  for (const auto& [claim, excuse] : flaws_) {
    if (excuse.premise != &premise || claim.epoch < epochs.first || claim.epoch > epochs.last) continue;
    if (std::ranges::count(stages, claim.stage) > 0 && bit.value_or(claim.value) == claim.value) return excuse;
  }
  return std::nullopt;
}

// A seat that was shown before its replica was corrupted is honest: its vote is on its way, and the VDF or the bit's
// own committee keeps it from a second.
Premises::Split Premises::split(const Claim& claim, const Committee& committee, const NodeSet& honest) const {
  Split seats;
  for (NodeId node; node.value < rules_.n; ++node)
    (honest.contains(node) || committee.speakers.contains(node) ? seats.honest : seats.byzantine) +=
        seats_of(node, claim);
  return seats;
}

std::int64_t Premises::seats_of(NodeId node, const Claim& claim) const {
  return seats_from(oracle_.draw(node, lottery_of(claim)), claim.stage, rules_, oracle_);
}

}  // namespace touchstone::delay
