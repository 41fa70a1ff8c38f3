#include "impl/adapter/nodes/node_server.hpp"

#include <unordered_map>

#include "impl/adapter/nodes/message_json.hpp"
#include "impl/adapter/nodes/vocabulary.hpp"
#include "impl/crypto/fast_sortition.hpp"
#include "impl/files/roomy_object.hpp"
#include "impl/registry.hpp"
#include "impl/sim/scenario.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

std::unique_ptr<Instance> instance_from(const Json& request) {
  Scenario scenario(find_subject(string_field(request, "protocol")));
  if (request.contains("variant")) scenario.settings.variant = parse_variant(string_field(request, "variant"));
  if (request.contains("stake_table")) {
    std::vector<Stake> stakes;
    for (const Json& stake : array_field(request, "stake_table")) stakes.push_back({as_integer(stake)});
    scenario.settings.stake_table = std::make_shared<const std::vector<Stake>>(std::move(stakes));
  }
  const Json& settings = field(request, "settings");
  for (const auto& entry : settings.items()) scenario.settings.set(entry.key(), string_field(settings, entry.key()));
  return plainest_instance(scenario);
}

}  // namespace

class NodeServer::Run final : Context, Keys, Verifier {
 public:
  Run(const Json& request, const Consult& consult)
      : number(integer_field(request, "run")),
        instance_(instance_from(request)),
        words_(find_subject(string_field(request, "protocol")).protocol),
        consult_(consult) {}

  void add(const Json& request) {
    const NodeId node = node_in(request);
    nodes_.insert_or_assign(node, instance_->make_node(node));
  }

  Json step(const Json& request) {
    self_ = node_in(request);
    now_ = {static_cast<std::int64_t>(integer_field(request, "time", std::uint64_t{1} << 53U))};
    const auto node = nodes_.find(self_);
    if (node == nodes_.end()) throw InputError("node ", self_, " has had no node.init in this run");
    const Json& event = field(request, "event");
    const std::string type = string_field(event, "type");
    actions_ = Json::array();
    if (type == "message") {
      node->second.step(Received{node_in(event, "from"), known(field(event, "message"))}, *this);
    } else if (type == "input") {
      node->second.step(Input{message_from(field(event, "message"), words_.inputs, Origin::harness)}, *this);
    } else if (type == "timeout") {
      node->second.step(Timeout{timers_.at(integer_field(event, "timer", timers_.size() - 1))}, *this);
    } else if (type == "start" || type == "wake") {
      node->second.step(type == "start" ? Event(Start{}) : Event(Wake{}), *this);
    } else {
      throw InputError(unknown_name("event", type, {"start", "message", "timeout", "input", "wake"}));
    }
    return {{"actions", std::move(actions_)}};
  }

  const std::uint64_t number;

 private:
  [[nodiscard]] NodeId node_in(const Json& object, const std::string& name = "node") const {
    return {static_cast<std::uint32_t>(integer_field(object, name, instance_->assumptions().stakes.size() - 1))};
  }

  // Nodes keep pointers into messages and share their checks, so each is kept, once, for the whole run.
  const Message& known(const Json& written) const {
    std::string key = print_json(written);
    const auto found = messages_.find(key);
    if (found != messages_.end()) return found->second;
    return messages_.emplace(std::move(key), message_from(written, words_.messages, Origin::harness)).first->second;
  }

  Json ask(const char* type, Json question) const {
    question["type"] = type;
    Json answers =
        consult_({{"actions", std::exchange(actions_, Json::array())}, {"ask", Json::array({std::move(question)})}});
    if (answers.size() != 1) throw InputError("one answer was expected, and ", answers.size(), " came");
    return {{"answer", std::move(answers[0])}};
  }
  // For what is the same whoever asks, and whenever.
  const Json& ask_once(const char* type, const Json& question) {
    std::string key = type + print_json(question);
    const auto found = answers_.find(key);
    return found != answers_.end() ? found->second
                                   : answers_.emplace(std::move(key), ask(type, question)).first->second;
  }
  template <class Evidence>
  static std::optional<Evidence> evidence(const Json& reply) {
    return reply["answer"].is_null() ? std::nullopt : std::optional(Evidence{hex_field(reply, "answer")});
  }
  static Json with(Json fields, const Json& more) {
    fields.update(more);
    return fields;
  }
  static Json slot_json(KeySlot slot) { return {{"round", slot.round.value}, {"step", slot.step.value}}; }
  static Json signed_json(NodeId signer, ByteView content, const Bytes& proof) {
    return {{"node", signer.value}, {"content", to_hex(content)}, {"proof", to_hex(proof)}};
  }
  void act(const char* type, Json fields = Json::object()) {
    fields["type"] = type;
    actions_.push_back(std::move(fields));
  }
  void act_on(const char* type, Json message) {
    Json& action = actions_.emplace_back(roomy_object());
    action["type"] = type;
    action["message"] = std::move(message);
  }
  // The reference's own ids can pass 2^53.
  std::size_t number_of(TimerId timer) {
    const auto [entry, is_new] = timer_numbers_.try_emplace(timer, timers_.size());
    if (is_new) timers_.push_back(timer);
    return entry->second;
  }

  [[nodiscard]] NodeId self() const override { return self_; }
  [[nodiscard]] Time now() const override { return now_; }
  Keys& keys() override { return *this; }
  Verifier& verifier() override { return *this; }
  [[nodiscard]] const Message* fetch(const Digest& address) const override {
    const Json reply = ask("fetch", {{"address", to_hex(address)}});
    return reply["answer"].is_null() ? nullptr : &known(reply["answer"]);
  }
  void multicast(Message message) override {
    Json written = json_of(message);
    messages_.try_emplace(print_json(written), message);
    sent_.push_back(std::move(message));
    act_on("multicast", std::move(written));
  }
  void relay(const Message& message) override { act_on("relay", json_of(message)); }
  void decline() override { act("decline"); }
  void set_timer(Time delay, TimerId timer) override {
    act("timer", {{"delay", delay.value}, {"timer", number_of(timer)}});
  }
  void start_vdf(const Puzzle& puzzle, TimerId timer) override {
    act("vdf", with(puzzle_json(puzzle), {{"timer", number_of(timer)}}));
  }
  void erase_key(KeySlot slot) override { act("erase", slot_json(slot)); }
  void erase_keys_before(Round round) override { act("erase_before", {{"round", round.value}}); }
  void sleep(Time duration) override { act("sleep", {{"duration", duration.value}}); }
  void output(Message message) override {
    if (has_kind(words_.outputs, message)) act_on("output", json_of(message));
  }

  Digest draw(ByteView input) override { return digest_field(ask("draw", {{"input", to_hex(input)}}), "answer"); }
  Ticket prove(ByteView input) override { return {hex_field(ask("prove", {{"input", to_hex(input)}}), "answer")}; }
  Signature sign(ByteView content) override {
    return {hex_field(ask("sign", {{"content", to_hex(content)}}), "answer")};
  }
  std::optional<EphemeralSignature> sign_ephemeral(KeySlot slot, ByteView content) override {
    return evidence<EphemeralSignature>(ask("sign", with(slot_json(slot), {{"content", to_hex(content)}})));
  }
  std::optional<DelayProof> solution(const Puzzle& puzzle) override {
    return evidence<DelayProof>(ask("solution", puzzle_json(puzzle)));
  }

  std::optional<Digest> verify(NodeId holder, ByteView input, const Ticket& ticket) override {
    const Json& reply =
        ask_once("check_ticket", {{"node", holder.value}, {"input", to_hex(input)}, {"proof", to_hex(ticket.bytes)}});
    return reply["answer"].is_null() ? std::nullopt : std::optional(digest_field(reply, "answer"));
  }
  bool verify(NodeId signer, ByteView content, const Signature& signature) override {
    return ask_once("check_signature", signed_json(signer, content, signature.bytes))["answer"] == true;
  }
  bool verify(NodeId signer, KeySlot slot, ByteView content, const EphemeralSignature& signature) override {
    return ask_once("check_signature",
                    with(signed_json(signer, content, signature.bytes), slot_json(slot)))["answer"] == true;
  }
  bool verify(const Digest& draw, const Puzzle& puzzle, const DelayProof& proof) override {
    return ask("check_solution",
               with(puzzle_json(puzzle), {{"draw", to_hex(draw)}, {"proof", to_hex(proof.bytes)}}))["answer"] == true;
  }
  Digest common_string() override { return digest_field(ask_once("common_string", Json::object()), "answer"); }
  std::uint32_t registered_key(NodeId node) override {
    return static_cast<std::uint32_t>(integer_field(ask_once("registered_key", {{"node", node.value}}), "answer"));
  }
  Seats sortition(Stake stake, Stake total, Seats size, const Digest& draw) override {
    return fast::sortition(stake, total, size, draw);
  }

  std::unique_ptr<Instance> instance_;
  Vocabulary words_;
  const Consult& consult_;
  mutable std::unordered_map<std::string, Message> messages_;
  std::vector<Message> sent_;
  std::unordered_map<std::string, Json> answers_;
  std::map<NodeId, Node> nodes_;
  std::vector<TimerId> timers_{0};
  std::unordered_map<TimerId, std::size_t> timer_numbers_{{0, 0}};
  NodeId self_;
  Time now_;
  mutable Json actions_;
};

NodeServer::NodeServer(Consult consult) : consult_(std::move(consult)) {}
NodeServer::~NodeServer() = default;

Json NodeServer::init(const Json& request) {
  if (!run_ || run_->number != integer_field(request, "run")) run_ = std::make_unique<Run>(request, consult_);
  run_->add(request);
  return Json::object();
}

// A step that fails half way leaves its node in no defined state, and so does an event that no harness would send.
Json NodeServer::step(const Json& request) {
  if (!run_) throw InputError("node.init must come first");
  try {
    return run_->step(request);
  } catch (const std::exception& error) {
    run_.reset();
    throw InputError(error.what(), "; the run is over");
  }
}

}  // namespace touchstone
