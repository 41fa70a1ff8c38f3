#include "impl/adapter/nodes/interface.hpp"
#include "spec/enig/instance.hpp"
#include "spec/enig/session.hpp"
#include "spec/enig/settings.hpp"
#include "spec/enig/witness.hpp"
#include "spec/model/text.hpp"
#include "spec/sleepy/messages.hpp"

namespace touchstone {
namespace {

class PartyInterface final : public NodeInterface {
 public:
  PartyInterface(std::vector<Message> (*kinds)(), std::vector<Message> (*optional_kinds)())
      : kinds_(kinds), optional_kinds_(optional_kinds) {}
  [[nodiscard]] std::vector<Message> outputs() const override { return kinds_(); }
  [[nodiscard]] std::vector<Message> optional_outputs() const override { return optional_kinds_(); }
  [[nodiscard]] std::vector<Message> parts() const override { return blanks<sleepy::Body>(); }

  [[nodiscard]] std::string cite(const Message& message) const override {
    constexpr std::array steps{"5.1 and 5.2, step 2",
                               "5.1, step 5; 5.2, step 4",
                               "5.2, steps 7 and 8",
                               "7.1, step 1",
                               "7.1, step 2",
                               "7.1, step 3",
                               "6, step 1, with the bit from step 3",
                               "6, step 2"};
    if (const auto claim = enig::claim_in(message))
      return text("Enig, ", steps.at(static_cast<std::size_t>(claim->slot.stage)));
    if (message.kind() == "frozen") return "Enig, 7.1, step 4";
    if (message.kind() == "agreed") return "Enig, 6, Closing Down";
    return message.kind() == "decided" || message.kind() == "final" ? "Enig, 7.2, step 3" : "Enig, 3.1";
  }

  [[nodiscard]] bool is_as_good(const Message& expected, const Message& actual, const Instance& instance,
                                Context& context) const override {
    const auto* ours = expected.as<enig::Final>();
    const auto* theirs = actual.as<enig::Final>();
    return ours != nullptr && ours->round == theirs->round && ours->block == theirs->block &&
           !witness_flaw(*theirs, rules_of(instance), context.verifier());
  }

  void simplify(Settings& settings) const override {
    if (!settings.has("buffer")) settings.set("buffer", text(enig::largest_buffer));
  }

  [[nodiscard]] std::vector<std::string_view> secrets(const Instance& instance) const override {
    return {"asynchrony", rules_of(instance).knows_delay ? "guess" : "delta"};
  }

  [[nodiscard]] Json parameters(const Instance& instance) const override {
    const auto& own = dynamic_cast<const enig::EnigInstance&>(instance);
    Json all{{"n", own.rules().n}, {"t", own.rules().t}};
    for (std::size_t node = 0; own.truth().sleepy && node < own.sleepy_rules().difficulty.size(); ++node) {
      all["difficulties"].push_back(text(own.sleepy_rules().difficulty[node]));
    }
    return all;
  }

  [[nodiscard]] Json attest(const Received& received, const Instance& instance, Context& context) const override {
    const enig::Ballot* ballot =
        examine(received.message, rules_of(instance), context.verifier(), enig::Examiner::party);
    const enig::Office office = ballot != nullptr ? ballot->office : enig::Office{0, 0};
    return {{"seats", office.seats}, {"priority", text(office.priority)}};
  }

  bool seal(const Message& message, const Instance& instance, Context& context) const override {
    if (const auto claim = enig::claim_in(message)) {
      play_role(*claim, rules_of(instance), context);
    } else {
      context.multicast(instance.signed_again(message, context.keys()));
    }
    return true;
  }

 private:
  static const enig::Rules& rules_of(const Instance& instance) {
    return dynamic_cast<const enig::EnigInstance&>(instance).rules();
  }

  std::vector<Message> (*kinds_)();
  std::vector<Message> (*optional_kinds_)();
};

}  // namespace

const NodeInterface* enig_interface(std::string_view id) {
  using enig::Unspoken;
  using Frozen = enig::Conclusion<enig::Ending::frozen>;
  using Agreed = enig::Conclusion<enig::Ending::agreed>;
  using Decided = enig::Conclusion<enig::Ending::decided>;
  static const PartyInterface yabba(blanks<Agreed>, blanks<Unspoken>);
  static const PartyInterface freeze(blanks<Frozen>, blanks<Unspoken>);
  static const PartyInterface wba(blanks<Frozen, Agreed, Decided>, blanks<Unspoken>);
  static const PartyInterface layer(blanks<Frozen, Agreed, Decided, enig::Final, enig::Position>,
                                    blanks<Unspoken, sleepy::Adopted>);
  return id == "yabba"             ? &yabba
         : id == "freeze"          ? &freeze
         : id == "wba"             ? &wba
         : id.starts_with("enig-") ? &layer
                                   : nullptr;
}

}  // namespace touchstone
