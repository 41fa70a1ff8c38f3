#include "impl/adapter/nodes/interface.hpp"
#include "spec/delay/instance.hpp"
#include "spec/delay/turn.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

class ReplicaInterface final : public NodeInterface {
 public:
  explicit ReplicaInterface(std::vector<Message> (*kinds)()) : kinds_(kinds) {}
  [[nodiscard]] std::vector<Message> outputs() const override { return kinds_(); }
  [[nodiscard]] std::vector<Message> optional_outputs() const override {
    return blanks<delay::Unspoken, delay::Contradiction>();
  }

  [[nodiscard]] std::string cite(const Message& message) const override {
    constexpr std::array steps{"Figure 2, step (b)",
                               "Figure 2, step (c)",
                               "Figure 2, step (d)",
                               "Figure 2, step (e)",
                               "Figure 5, step 1; Figure 3, step (b)",
                               "Figure 5, step 3",
                               "Figure 5, step 5; Figure 3, step (d)",
                               "Figure 5, step 7; Figure 3, step (f)",
                               "Figure 5, step 9; Figure 3, step (h)",
                               "Figures 4 and 6, step (c)",
                               "Figures 4 and 6, step (d)",
                               "the repair of fault 29",
                               "the repair of fault 7"};
    if (const delay::Ballot* ballot = delay::ballot_in(message))
      return text("Delay, ", steps.at(index_of(ballot->claim.stage)));
    if (message.kind() == "preconfirmed") return "Delay, Figure 5, steps 2 and 8; Figure 3, steps (c) and (g)";
    if (message.kind() == "confirmed") return "Delay, Figure 5, step 10; Figure 3, step (i)";
    return message.kind() == "certified" ? "Delay, Figures 4 and 6, step (e)"
                                         : "Delay, Figure 2, step (f); Figures 4 and 6, step (h)";
  }

  // A run among hundreds of nodes takes hundreds of thousands of lines.
  void simplify(Settings& settings) const override {
    if (settings.defines("scale") && !settings.has("scale")) settings.set("scale", "few");
  }

  [[nodiscard]] std::vector<std::string_view> secrets(const Instance& /*instance*/) const override { return {"gst"}; }

  [[nodiscard]] Json parameters(const Instance& instance) const override {
    const delay::Rules& rules = rules_of(instance);
    Json all{{"quorum", rules.quorum}, {"weak_quorum", rules.weak_quorum}, {"ack_quorum", rules.ack_quorum}};
    if (rules.task != delay::Task::consensus) return all;
    const delay::Timetable& times = rules.timetable;
    all["epoch"] = times.epoch.value;
    all["difficulties"] = times.difficulties;
    for (delay::Stage stage{}; has_vdf(stage); stage = after(stage))
      all["openings"].push_back(times.opening(stage).value);
    return all;
  }

  [[nodiscard]] Json attest(const Received& received, const Instance& instance, Context& context) const override {
    const delay::Examined* vote = valid_ballot(received, rules_of(instance), context);
    return {{"seats", vote != nullptr ? vote->seats : 0},
            {"certified", vote != nullptr && is_certified(received.message, rules_of(instance), context)}};
  }

  bool seal(const Message& message, const Instance& instance, Context& context) const override {
    const delay::Ballot& ballot = *delay::ballot_in(message);
    TimerId unused = 0;
    delay::Turn{rules_of(instance), context, unused}.say(ballot.claim, ballot.certificate);
    return true;
  }

 private:
  static const delay::Rules& rules_of(const Instance& instance) {
    return dynamic_cast<const delay::DelayInstance&>(instance).rules();
  }

  std::vector<Message> (*kinds_)();
};

}  // namespace

const NodeInterface* delay_interface(std::string_view id) {
  using delay::Reached;
  using enum delay::Milestone;
  static const ReplicaInterface consensus(blanks<Reached<committed>>);
  static const ReplicaInterface clock(blanks<Reached<preconfirmed>, Reached<confirmed>>);
  static const ReplicaInterface agreement(
      blanks<Reached<preconfirmed>, Reached<confirmed>, Reached<certified>, Reached<committed>>);
  return id == "vdf-consensus"          ? &consensus
         : id.starts_with("clock-sync") ? &clock
         : id.starts_with("psync-bba")  ? &agreement
                                        : nullptr;
}

}  // namespace touchstone
