// Section 2.5: justifications are monotone, and an honest message is justified by what its sender has received.

#include "impl/registry.hpp"
#include "impl/sim/scenario.hpp"
#include "properties/suites.hpp"
#include "spec/enig/instance.hpp"
#include "spec/enig/observer/observer.hpp"

namespace touchstone::properties {
namespace {

using enig::Stage;

constexpr std::uint64_t polled_blocks = 4;
constexpr Situation ballot_overheard{"ballot-overheard"};

// Every predicate of Definitions 7 to 19, on every value of the first attempt.
std::vector<bool> verdicts(const enig::Knowledge& known) {
  const Step attempt{1};
  std::vector<bool> all{j_freeze_vote(known, attempt, {}), j_dec(known, attempt, {}), j_fin(known, attempt, {})};
  for (enig::Value value; value.value < polled_blocks; ++value) {
    all.insert(all.end(), {j_prevote(known, value), j_vote(known, value), j_qualified_vote(known, value),
                           j_prop(known, value), j_filt(known, attempt, value), j_freeze_vote(known, attempt, value),
                           j_dec(known, attempt, value), j_fin(known, attempt, value)});
  }
  for (const enig::Value bit : {enig::Value{0}, enig::Value{1}}) {
    all.insert(all.end(), {j_in(known, attempt, bit), j_out(known, attempt, bit), j_proposal(known, attempt, {1}, bit),
                           j_proposal(known, attempt, {2}, bit), j_double_proposal(known, attempt, {1}, bit),
                           j_double_proposal(known, attempt, {1}, {})});
  }
  return all;
}

enig::Ballot any_ballot(std::int64_t parties, SeededChoices& choices) {
  const auto stage = static_cast<Stage>(choices.among({0, 0, 1, 3, 3, 4, 5, 6, 7}));
  const bool is_binary = stage >= Stage::bit_proposal;
  enig::Choice value = enig::Value{choices.below(is_binary ? 2 : polled_blocks)};
  if ((stage == Stage::freeze_vote || stage == Stage::double_proposal) && choices.chance(1, 3)) value.reset();
  const enig::Slot slot{{1}, {stage <= Stage::vote ? 0U : 1U}, {is_binary ? 1U : 0U}, stage};
  return {{slot, value}, {static_cast<std::uint32_t>(choices.below(static_cast<std::uint64_t>(parties)))}, {}};
}

// Any ballots at all, justified or not, and from any number of equivocators.
void predicates_are_monotone(Variant variant) {
  const std::int64_t n = draw(4, 8);
  const enig::Rules rules{.part = draw(0, 1) == 0 ? enig::Part::hbd : enig::Part::sps,
                          .variant = variant,
                          .n = n,
                          .t = draw(1, (n - 1) / 3)};
  SeededChoices choices(static_cast<std::uint64_t>(draw(0, 1 << 30)));
  enig::BlockTree tree;
  enig::Record record({1}, enig::genesis);
  std::vector<bool> before = verdicts({rules, record, tree});
  enig::Value newest;
  for (std::int64_t left = draw(0, 20 * n); left > 0; --left) {
    const enig::Ballot ballot = any_ballot(n, choices);
    if (ballot.claim.slot.stage > Stage::vote || tree.contains(*ballot.claim.value)) {
      record.add(ballot, enig::Link{});
    } else {
      const enig::Value parent{choices.below(newest.value + 1)};
      tree.add(++newest, parent);
    }
    const std::vector<bool> after = verdicts({rules, record, tree});
    for (std::size_t i = 0; i < after.size(); ++i) RC_ASSERT(after[i] >= before[i]);
    before = after;
  }
}

// Keeps Msgs(P) for each party. The ordinary observer asks only that all messages sent so far justify an honest one.
class Eavesdropper final : public Observer {
 public:
  Eavesdropper(const enig::Rules& rules, Oracle& oracle)
      : rules_(rules),
        oracle_(oracle),
        forest_(0),
        parties_(static_cast<std::size_t>(rules.parties), {enig::Inbox(rules, ~std::size_t{0}), {{1}, enig::genesis}}) {
  }

  void on_injection(Time now, NodeId /*node*/, const Message& message) override {
    forest_.take_note(now, message, false);
  }
  void on_delivery(Time /*now*/, NodeId node, const Message& message) override {
    auto& [inbox, record] = parties_[node.value];
    if (const auto* ballot = examine(message, rules_, oracle_, enig::Examiner::outsider)) {
      inbox.offer(*ballot, message, record, forest_.tree());
    }
  }
  void on_multicast(Time now, NodeId node, const Message& message) override {
    forest_.take_note(now, message, true);
    auto& [inbox, record] = parties_[node.value];
    inbox.release(record, forest_.tree());
    const auto claim = enig::claim_in(message);
    if (claim) findings_.reach(ballot_overheard);
    if (claim && !is_justified({rules_, record, forest_.tree()}, *claim)) findings_.violate(enig::justified, "");
  }
  void on_output(Time /*now*/, NodeId node, const Message& output) override {
    if (const auto* final = output.as<enig::Final>()) parties_[node.value].second = {final->round.next(), final->block};
  }
  [[nodiscard]] Time horizon() const override { return {150}; }
  Findings judge() override { return findings_; }

 private:
  const enig::Rules& rules_;
  Oracle& oracle_;
  enig::Forest forest_;
  std::vector<std::pair<enig::Inbox, enig::Record>> parties_;
  Findings findings_;
};

template <enig::Part Which>
struct Overheard final : enig::EnigInstance {
  explicit Overheard(const Settings& settings) : EnigInstance(Which, settings) {}
  [[nodiscard]] std::unique_ptr<Observer> make_observer(Oracle& oracle) const override {
    return std::make_unique<Eavesdropper>(rules(), oracle);
  }
};

template <enig::Part Which>
void honest_messages_are_justified(const char* id, Variant variant) {
  Subject subject = find_subject(id);
  subject.protocol.instantiate = [](const Settings& settings) -> std::unique_ptr<Instance> {
    return std::make_unique<Overheard<Which>>(settings);
  };
  Scenario scenario(subject);
  scenario.settings.variant = variant;
  scenario.settings.set("n", std::to_string(draw(4, 8)));
  const Findings findings = run_seeded(scenario, 1, static_cast<std::uint64_t>(draw(0, 1 << 30))).outcome.findings;
  RC_ASSERT(findings.has_reached(ballot_overheard));
  RC_ASSERT(findings.breaches.empty());
}

}  // namespace

bool check_justifications(Variant variant) {
  bool passed = rc::check("every justification is monotone", [=] { predicates_are_monotone(variant); });
  passed &= rc::check("every honest message is justified for its sender", [=] {
    honest_messages_are_justified<enig::Part::wba>("wba", variant);
    honest_messages_are_justified<enig::Part::hbd>("enig-hbd", variant);
    honest_messages_are_justified<enig::Part::sps>("enig-sps", variant);
  });
  return passed;
}

}  // namespace touchstone::properties
