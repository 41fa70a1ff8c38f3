// Bracha's reliable broadcast from node 0, among n nodes of which t may be corrupt.

#include <map>

#include <touchstone/protocol.hpp>

using namespace touchstone;

namespace {

// Encoding, narration and the adversaries' forgeries all follow from a message's kind and fields.
constexpr std::array<std::string_view, 4> kinds{"propose", "echo", "ready", "deliver"};
template <std::size_t Kind>
struct Valued {
  static constexpr std::string_view kind = kinds[Kind];
  std::uint32_t value = 0;
  static void fields(auto& self, auto&& field) { field("value", self.value); }
};
using Propose = Valued<0>;
using Echo = Valued<1>;
using Ready = Valued<2>;
using Deliver = Valued<3>;

constexpr NodeId sender{0};
constexpr Time delay{3};
constexpr Invariant agreement{"agreement", "No two honest nodes deliver different values."};
constexpr Invariant validity{"validity", "Every honest node delivers an honest sender's value."};
constexpr Invariant totality{"totality", "If one honest node delivers, all do within two delays."};
constexpr Situation despite_sender{"delivery-from-corrupt-sender"};

struct Party {
  std::size_t t, quorum;
  std::optional<Propose> proposal{};
  std::map<std::uint32_t, NodeSet> echoes{}, readies{};
  bool echoed = false, ready = false, delivered = false;

  void step(const Event& event, Context& context) {
    if (const auto* input = std::get_if<Input>(&event)) proposal = *input->message.as<Propose>();
    if (std::holds_alternative<Start>(event) && proposal) context.multicast(*proposal);
    const auto* got = std::get_if<Received>(&event);
    if (got == nullptr) return;
    if (const auto* propose = got->message.as<Propose>(); propose && got->from == sender) {
      if (!std::exchange(echoed, true)) context.multicast(Echo{propose->value});
    } else if (const auto* echo = got->message.as<Echo>(); echo && echoes[echo->value].insert(got->from)) {
      if (echoes[echo->value].size() >= quorum && !std::exchange(ready, true)) context.multicast(Ready{echo->value});
    } else if (const auto* vote = got->message.as<Ready>(); vote && readies[vote->value].insert(got->from)) {
      const std::size_t votes = readies[vote->value].size();
      if (votes > t && !std::exchange(ready, true)) context.multicast(Ready{vote->value});
      if (votes > 2 * t && !std::exchange(delivered, true)) context.output(Deliver{vote->value});
    }
  }
};

struct Judge final : Observer {
  explicit Judge(std::size_t n) : honest(NodeSet::first(n)) {}
  NodeSet honest, done;
  NodeId first;
  std::optional<std::uint32_t> proposed, delivered;
  Time end = 10 * delay;
  Findings findings;

  void on_input(Time, NodeId, const Message& input) override { proposed = input.as<Propose>()->value; }
  void on_corruption(Time, NodeId node) override { honest.erase(node); }
  void on_output(Time now, NodeId node, const Message& output) override {
    const std::uint32_t value = output.as<Deliver>()->value;
    if (!delivered) first = node;
    if (!delivered) end = now + 2 * delay;
    if (delivered && delivered != value)
      findings.breach_once(agreement,
                           text("node ", node, " delivered ", value, " and node ", first, " delivered ", *delivered));
    if (!honest.contains(sender)) findings.reach(despite_sender);
    delivered = value;
    done.insert(node);
  }
  Time horizon() const override { return end; }
  Findings judge() override {
    const NodeSet waiting = honest - done;
    if (delivered && !waiting.empty()) findings.violate(totality, text(name_nodes(waiting), " delivered nothing"));
    if (honest.contains(sender) && delivered != proposed) findings.violate(validity, "the sender's value was lost");
    return findings;
  }
};

struct Broadcast final : Instance {
  explicit Broadcast(const Settings& given) : n(given.count("n")), t(given.count("t")), quorum(given.count("echoes")) {
    if (t >= n) throw InputError("t = ", t, " leaves no honest node among n = ", n);
  }
  std::size_t n, t, quorum;
  Assumptions model{.stakes = std::vector(n, Stake{1}), .corruptible = {t}, .least_delay = {1}, .usual_delay = delay};

  const Assumptions& assumptions() const override { return model; }
  Propagation propagation(const Message&) const override { return {delay}; }
  Node make_node(NodeId) const override { return Node::of(Party{t, quorum}); }
  std::unique_ptr<Observer> make_observer(Oracle&) const override { return std::make_unique<Judge>(n); }
  Workload workload() const override { return {.deliveries = static_cast<double>(2 * n * n)}; }
  std::vector<std::string> warnings() const override {
    if (n > 3 * t && 2 * quorum > n + t && quorum + t <= n) return {};
    return {"the guarantees need n > 3t and (n + t) / 2 < echoes <= n - t"};
  }
};

}  // namespace

UserProtocol touchstone::user_protocol() {
  const auto most_corrupt = [](const Settings& known, Picker&) { return (known["n"] - 1) / 3; };
  const auto least_safe = [](const Settings& known, Picker&) { return (known["n"] + known["t"]) / 2 + 1; };
  return {
      {.id = "bracha",
       .source = "Bracha's reliable broadcast",
       .settings = {{"n", "nodes", "4, 5, 7 or 10", one_of<4, 5, 7, 10>, Setting::Kind::integer, 1, 1000},
                    {"t", "nodes that may be corrupted", "the most with n > 3t", most_corrupt},
                    {"echoes", "the echoes that make a node ready", "just over (n + t) / 2", least_safe}},
       .invariants = {&agreement, &validity, &totality},
       .situations = {&despite_sender},
       .message_kinds = blanks<Propose, Echo, Ready>,
       .input_kinds = blanks<Propose>,
       .instantiate = [](const Settings& s) -> std::unique_ptr<Instance> { return std::make_unique<Broadcast>(s); }},
      [](Environment& run) { run.give(sender, Propose{static_cast<std::uint32_t>(run.below(3))}, Time{0}); }};
}
