// Attacks on who is in a committee.

#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/generic/sleep.hpp"
#include "impl/attacks/instant/rusher.hpp"

namespace touchstone::attacks::instant {
namespace {

// Appendix A: one group is shown the best corrupt tickets and the others the rest, and each a different value. Where
// it may, the adversary has that group sleep through the forward, so that the others never learn of those tickets,
// and at times backs both groups' views with its echoes.
class TwoViews final : public Rusher {
 private:
  void before_step() override {
    if (purpose().act == Act::forward) {
      powers().set_roster(powers().now(), can_sleep_ && powers().leaves_enough_alert(group_) ? group_ : NodeSet{});
      return;
    }
    powers().set_roster(powers().now(), {});
    if (purpose().act == Act::echo) return;
    group_ = all_but_enough(in_random_order(powers().honest(), choices()), powers());
    can_sleep_ = !group_.empty();
    if (!can_sleep_) group_ = honest_half(powers(), choices());
  }

  void after_honest() override {
    if (purpose().act == Act::forward) {
      if (!own_.empty()) forward_all(own_, group_);
      return;
    }
    Claims all = claims_of(step());
    if (all.empty()) return;
    const Claims annex = purpose().act == Act::echo ? claims_of(step() - Step{2}) : Claims{};
    if (purpose().act == Act::echo && choices().chance(1, 2)) {
      own_.clear();
      claim_all(std::nullopt, annex, powers().honest());
      return;
    }
    const auto value = choices().pick(all)->content.value;
    const std::vector<Statement> first = statements(step(), value, annex);
    const std::vector<Statement> second = statements(step(), choices().pick(all)->content.value, annex);
    own_.clear();
    for (const Statement& statement : first) own_.push_back(statement.claim);
    all.insert(all.end(), own_.begin(), own_.end());
    const View best = committee_of(all);
    for (std::size_t i = 0; i < first.size(); ++i) {
      const bool is_best = best[first[i].claim->content.speaker.value] > Seats{0};
      send(is_best ? first[i] : second[i], is_best ? group_ : powers().honest() - group_);
    }
    claims_of(step()) = all;
  }

  NodeSet group_;
  bool can_sleep_ = false;
  Claims own_;
};

// Fault 6: for the echo, it keeps awake only the honest nodes whose tickets in the speech were worst, and echoes
// nothing itself. If the echo has the same tickets, the committee is now its own.
class Ambush final : public Rusher {
 private:
  void before_step() override {
    NodeSet asleep;
    if (purpose().act == Act::echo) {
      std::vector<std::pair<double, NodeId>> ranked;
      for (const auto& claim : claims_of(step() - Step{2})) {
        const NodeId speaker = claim->content.speaker;
        const auto draw =
            powers().verifier().verify(speaker, ticket_input(round(), claim->content.step), claim->ticket);
        ranked.emplace_back(-draw_tickets(draw.value(), rules().stakes[speaker.value], Seats{1}).front(), speaker);
      }
      std::ranges::sort(ranked);
      std::vector<NodeId> worst_first;
      for (const auto& entry : ranked) worst_first.push_back(entry.second);
      asleep = all_but_enough(worst_first, powers());
    }
    if (asleep != powers().asleep() && powers().leaves_enough_alert(asleep))
      powers().set_roster(powers().now(), asleep);
  }

  void after_honest() override {
    if (purpose().act == Act::echo) claim_all(std::nullopt, {}, powers().honest());
  }
};

// Tells two groups of sleepers different things, which they will not echo, and backs each story with its own echoes.
class Whisper final : public Rusher {
 private:
  void before_step() override {
    if (purpose().act != Act::speech) return;
    powers().set_roster(powers().now(), all_but_enough(in_random_order(powers().honest(), choices()), powers()));
  }

  void after_honest() override {
    if (purpose().act == Act::speech) speak();
    for (auto& [group, claims] : stories_) {
      if (purpose().act == Act::forward && !claims.empty()) forward_all(claims, group);
      if (purpose().act == Act::echo)
        claims = tell(group, std::nullopt, choices().chance(2, 3) ? padded(claims) : claims);
    }
  }

  void speak() {
    const NodeSet some = random_subset(powers().asleep(), choices());
    stories_ = {{{some, {}}, {powers().asleep() - some, {}}}};
    for (std::uint64_t number = 0; auto& [group, claims] : stories_) claims = tell(group, Value{number++}, {});
  }

  Claims tell(const NodeSet& group, const std::optional<Value>& value, const Claims& annex) {
    Claims told;
    for (const Statement& statement : statements(step(), value, annex)) {
      send(statement, group);
      told.push_back(statement.claim);
    }
    return told;
  }

  std::array<std::pair<NodeSet, Claims>, 2> stories_;
};

}  // namespace

std::unique_ptr<Strategy> whisper() { return std::make_unique<Whisper>(); }
std::unique_ptr<Strategy> two_views() { return std::make_unique<TwoViews>(); }
std::unique_ptr<Strategy> ambush() { return std::make_unique<Ambush>(); }

}  // namespace touchstone::attacks::instant
