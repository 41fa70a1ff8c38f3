// A node that is given a pledge signs it and tells everyone. This uses what the example `bracha` does not: keys,
// timers, late inputs, asynchrony, variants and every method that a user may override. MISTAKE names a fault of its
// definition.

#include <cstdlib>
#include <map>

#include <touchstone/protocol.hpp>

using namespace touchstone;

namespace {

bool errs(std::string_view mistake) {
  const char* named = std::getenv("MISTAKE");
  return named != nullptr && named == mistake;
}

struct Pledge {
  static constexpr std::string_view kind = "pledge";
  NodeId by;
  std::uint64_t amount = 0;
  std::optional<Signature> signature{};

  static void fields(auto& self, auto&& field) {
    field("by", self.by);
    field("amount", self.amount);
    field("signature", self.signature);
  }
  [[nodiscard]] Bytes content() const { return concatenate({bytes_of(kind), big_endian(amount)}); }
};

struct Stray {
  static constexpr std::string_view kind = "stray";
  static void fields(auto& /*self*/, auto&& /*field*/) {}
};

constexpr Invariant unforged{"unforged", "Nobody accepts a pledge that an honest node has not made."};
constexpr Situation late_input{"late-input"};
constexpr Situation asynchrony{"asynchrony"};
constexpr Situation slow_timer{"slow-timer"};
constexpr Time think{2};

struct Pledger {
  std::size_t n;
  bool verifies;

  void step(const Event& event, Context& context) const {
    if (const auto* input = std::get_if<Input>(&event)) {
      context.set_timer(think, input->message.known_to_be<Pledge>().amount);
    } else if (const auto* timeout = std::get_if<Timeout>(&event)) {
      Pledge pledge{context.self(), timeout->timer};
      pledge.signature = context.keys().sign(pledge.content());
      context.multicast(pledge);
    } else if (const auto* received = std::get_if<Received>(&event)) {
      const Pledge& pledge = *received->message.as<Pledge>();
      if (pledge.by.value >= n || !pledge.signature) return;
      if (!verifies || context.verifier().verify(pledge.by, pledge.content(), *pledge.signature))
        context.output(pledge);
    }
  }
};

class Witness final : public Observer {
 public:
  void on_input(Time now, NodeId node, const Message& input) override {
    if (now > Time{0}) findings_.reach(late_input);
    given_[node] = {now, input.as<Pledge>()->amount};
  }
  void on_multicast(Time now, NodeId node, const Message& /*message*/) override {
    if (now > given_.at(node).first + think) findings_.reach(slow_timer);
  }
  void on_output(Time /*now*/, NodeId node, const Message& output) override {
    const Pledge& pledge = *output.as<Pledge>();
    if (corrupt_.contains(pledge.by) || (given_.contains(pledge.by) && given_[pledge.by].second == pledge.amount))
      return;
    findings_.breach_once(unforged, text("node ", node, " accepted a forgery"));
  }
  void on_corruption(Time /*now*/, NodeId node) override { corrupt_.insert(node); }
  void on_asynchrony(Time /*now*/, Time /*until*/) override { findings_.reach(asynchrony); }
  void on_delivery(Time /*now*/, NodeId /*node*/, const Message& /*message*/) override {}
  void on_loss(const Message& /*message*/, const NodeSet& /*nodes*/) override {}
  void on_decline(NodeId /*node*/) override {}
  void on_erasure(NodeId /*node*/, KeySlot /*slot*/) override {}
  void on_sleep(Time /*now*/, NodeId /*node*/, Time /*until*/) override {}
  void on_roster(Time /*now*/, const NodeSet& /*asleep*/) override {}
  void on_clock(NodeId /*node*/, Time /*offset*/) override {}
  void on_injection(Time /*now*/, NodeId /*node*/, const Message& /*message*/) override {}
  void on_partition(Time /*now*/, Time /*until*/) override {}
  [[nodiscard]] Time horizon() const override { return Time{60}; }
  Findings judge() override { return findings_; }

 private:
  std::map<NodeId, std::pair<Time, std::uint64_t>> given_;
  NodeSet corrupt_;
  Findings findings_;
};

struct Pledging final : Instance {
  explicit Pledging(const Settings& settings)
      : n(errs("no-nodes") ? 0 : settings.count("n")), verifies(settings.variant != Variant::as_published) {}
  std::uint32_t n;
  bool verifies;
  Assumptions model{.stakes = std::vector(n, Stake{1}),
                    .corruptible = Stake{1},
                    .usual_delay = Time{2},
                    .stable_from = Time{20},
                    .corruption = Timing::at_any_time,
                    .processor_delay = Time{1}};

  const Assumptions& assumptions() const override { return model; }
  Propagation propagation(const Message& /*message*/) const override {
    return {.bound = Time{2}, .gossip = Gossip::always, .relay_bound = Time{2}};
  }
  Node make_node(NodeId /*node*/) const override { return Node::of(Pledger{n, verifies}); }
  std::unique_ptr<Observer> make_observer(Oracle& /*oracle*/) const override { return std::make_unique<Witness>(); }
  Workload workload() const override { return {.deliveries = 1.0 * n * n, .tickets = 1.0 * n}; }
  std::vector<std::string> warnings() const override { return {}; }
  Message signed_again(const Message& message, Keys& keys) const override {
    Pledge pledge = *message.as<Pledge>();
    pledge.signature = keys.sign(pledge.content());
    return pledge;
  }
  std::optional<Digest> address(const Message& /*message*/) const override { return std::nullopt; }
  bool deserves_address(const Message& /*message*/, Verifier& /*verifier*/) const override { return true; }
  std::optional<Transfer> transfer(NodeId /*node*/, const Message& /*input*/) const override { return std::nullopt; }
};

void choose_pledges(Environment& environment) {
  const std::uint32_t n = dynamic_cast<const Pledging&>(environment.instance()).n;
  if (errs("stray-input")) environment.give(NodeId{0}, Stray{}, Time{0});
  if (errs("stray-node")) environment.give(NodeId{n}, Pledge{}, Time{0});
  if (errs("early-input")) environment.give(NodeId{0}, Pledge{}, Time{-1});
  for (NodeId node; node.value < n; ++node) {
    const Time when{static_cast<std::int64_t>(environment.below(errs("no-choice") ? 0 : 30))};
    environment.give(node, Pledge{node, 5}, when);
  }
}

}  // namespace

UserProtocol touchstone::user_protocol() {
  const Setting nodes{.name = "n", .meaning = "nodes", .when_open = "3 or 4", .fallback = one_of<3, 4>, .min = 2};
  UserProtocol user{.protocol = {.id = PROMISED_ID,
                                 .source = "a test",
                                 .settings = {nodes},
                                 .invariants = {&unforged},
                                 .situations = {&late_input, &asynchrony, &slow_timer},
                                 .takes_stake_table = false,
                                 .message_kinds = blanks<Pledge>,
                                 .input_kinds = blanks<Pledge>,
                                 .instantiate = [](const Settings& settings) -> std::unique_ptr<Instance> {
                                   return std::make_unique<Pledging>(settings);
                                 }},
                    .choose_inputs = choose_pledges};
  if (errs("built-in-id")) user.protocol.id = "bba";
  if (errs("path-as-id")) user.protocol.id = "../pledge";
  if (errs("no-settings")) user.protocol.settings.clear();
  if (errs("no-fallback")) user.protocol.settings.front().fallback = nullptr;
  if (errs("no-invariants")) user.protocol.invariants.clear();
  if (errs("no-messages")) user.protocol.message_kinds = nullptr;
  if (errs("twin-kinds")) user.protocol.message_kinds = blanks<Pledge, Pledge>;
  if (errs("no-instance")) user.protocol.instantiate = nullptr;
  if (errs("no-inputs")) user.protocol.input_kinds = nullptr;
  if (errs("no-inputs")) user.choose_inputs = nullptr;
  return user;
}
