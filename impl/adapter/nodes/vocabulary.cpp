#include "impl/adapter/nodes/vocabulary.hpp"

#include "impl/adapter/nodes/message_json.hpp"
#include "impl/files/roomy_object.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/sortition.hpp"
#include "spec/instant/tickets.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::uint64_t max_delay = std::uint64_t{1} << 48U;
constexpr std::uint64_t max_timer = (std::uint64_t{1} << 53U) - 1;

Time delay_from(const Json& action, const std::string& name) {
  return {static_cast<std::int64_t>(integer_field(action, name, max_delay))};
}

template <class Small>
Small small_from(const Json& object, const std::string& name) {
  return {static_cast<std::uint32_t>(integer_field(object, name, std::numeric_limits<std::uint32_t>::max()))};
}

template <class Evidence>
Json hex_or_null(const std::optional<Evidence>& evidence) {
  return evidence ? Json(to_hex(evidence->bytes)) : Json();
}

// Null for another type of question.
std::optional<Json> answer_with_keys(const std::string& type, const Json& question, Keys& keys) {
  if (type == "draw") return to_hex(keys.draw(hex_field(question, "input")));
  if (type == "prove") return to_hex(keys.prove(hex_field(question, "input")).bytes);
  if (type == "solution") return hex_or_null(keys.solution(puzzle_from(question)));
  if (type != "sign") return std::nullopt;
  const Bytes content = hex_field(question, "content");
  return question.contains("step") ? hex_or_null(keys.sign_ephemeral(slot_from(question), content))
                                   : Json(to_hex(keys.sign(content).bytes));
}

std::optional<Json> answer_in_public(const std::string& type, const Json& question, Verifier& verifier) {
  if (type == "common_string") return to_hex(verifier.common_string());
  if (type == "check_solution") {
    return verifier.verify(digest_field(question, "draw"), puzzle_from(question),
                           DelayProof{hex_field(question, "proof")});
  }
  if (type == "sortition") {
    const Stake stake{integer_field(question, "stake")};
    const Stake total{integer_field(question, "total")};
    const Seats size{integer_field(question, "size")};
    require_sortition_domain(stake, total, size);
    return verifier.sortition(stake, total, size, digest_field(question, "draw")).value;
  }
  if (type != "check_ticket" && type != "check_signature" && type != "registered_key") return std::nullopt;
  const auto node = small_from<NodeId>(question, "node");
  if (type == "registered_key") return verifier.registered_key(node);
  const Bytes proof = hex_field(question, "proof");
  if (type == "check_ticket") {
    const auto draw = verifier.verify(node, hex_field(question, "input"), Ticket{proof});
    return draw ? Json(to_hex(*draw)) : Json();
  }
  const Bytes content = hex_field(question, "content");
  return question.contains("step") ? verifier.verify(node, slot_from(question), content, EphemeralSignature{proof})
                                   : verifier.verify(node, content, Signature{proof});
}

}  // namespace

Vocabulary::Vocabulary(const Protocol& of)
    : protocol(of),
      interface(node_interface(of)),
      messages(of.message_kinds()),
      inputs(of.input_kinds()),
      required_outputs(interface.outputs()),
      outputs(interface.optional_outputs()),
      encodable(interface.parts()) {
  outputs.insert(outputs.begin(), required_outputs.begin(), required_outputs.end());
  encodable.insert(encodable.end(), messages.begin(), messages.end());
}

Json event_json(const Event& event) {
  if (const auto* received = std::get_if<Received>(&event)) {
    Json written = roomy_object();
    written["type"] = "message";
    written["from"] = received->from.value;
    written["message"] = json_of(received->message);
    return written;
  }
  if (const auto* timeout = std::get_if<Timeout>(&event)) return {{"type", "timeout"}, {"timer", timeout->timer}};
  if (const auto* input = std::get_if<Input>(&event)) return {{"type", "input"}, {"message", json_of(input->message)}};
  return {{"type", std::holds_alternative<Start>(event) ? "start" : "wake"}};
}

Json puzzle_json(const Puzzle& puzzle) {
  return {{"lottery", to_hex(puzzle.lottery)}, {"payload", to_hex(puzzle.payload)}, {"difficulty", puzzle.difficulty}};
}

Puzzle puzzle_from(const Json& written) {
  Puzzle puzzle{.lottery = hex_field(written, "lottery"), .payload = {}};
  puzzle.payload = hex_field(written, "payload");
  puzzle.difficulty = integer_field(written, "difficulty", max_difficulty);
  return puzzle;
}

KeySlot slot_from(const Json& written) {
  return {small_from<Round>(written, "round"), small_from<Step>(written, "step")};
}

void perform_action(const Json& action, const Vocabulary& words, const Instance& instance, Context& context) {
  const std::string type = string_field(action, "type");
  const auto message = [&](const std::vector<Message>& kinds, Origin origin) {
    return message_from(field(action, "message"), kinds, origin);
  };
  if (type == "multicast") return context.multicast(message(words.messages, Origin::foreign));
  if (type == "relay") return context.relay(message(words.messages, Origin::harness));
  if (type == "output") return context.output(message(words.outputs, Origin::foreign));
  if (type == "timer") return context.set_timer(delay_from(action, "delay"), integer_field(action, "timer", max_timer));
  if (type == "erase") return context.erase_key(slot_from(action));
  if (type == "erase_before") return context.erase_keys_before(small_from<Round>(action, "round"));
  if (type == "sleep") return context.sleep(delay_from(action, "duration"));
  if (type == "decline") return context.decline();
  if (type == "seal") {
    if (words.interface.seal(message(words.messages, Origin::foreign), instance, context)) return;
    throw InputError(words.protocol.id, " has no sealing; ask for the proofs, and multicast");
  }
  if (type == "vdf") {
    if (instance.assumptions().vdf_paces.empty()) throw InputError(words.protocol.id, " has no VDF");
    return context.start_vdf(puzzle_from(action), integer_field(action, "timer", max_timer));
  }
  throw InputError(unknown_name(
      "action", type,
      {"multicast", "seal", "relay", "output", "timer", "vdf", "erase", "erase_before", "sleep", "decline"}));
}

Json answer_question(const Json& question, const Vocabulary& words, Context& context) {
  const std::string type = string_field(question, "type");
  if (auto answer = answer_with_keys(type, question, context.keys())) return std::move(*answer);
  if (auto answer = answer_in_public(type, question, context.verifier())) return std::move(*answer);
  if (type == "hash") return to_hex(hash({hex_field(question, "input")}));
  if (type == "encode")
    return to_hex(encode(message_from(field(question, "message"), words.encodable, Origin::harness)));
  if (type == "prf")
    return text(
        prf(digest_field(question, "key"), integer_field(question, "first"), integer_field(question, "second")));
  if (type == "fetch") {
    const Message* found = context.fetch(digest_field(question, "address"));
    return found != nullptr ? json_of(*found) : Json();
  }
  if (type == "tickets") {
    const Seats count{integer_field(question, "count", max_committee.value)};
    return instant::draw_tickets(digest_field(question, "draw"), {integer_field(question, "stake")}, count);
  }
  throw InputError(
      unknown_name("question", type,
                   {"draw", "prove", "sign", "solution", "check_ticket", "check_signature", "check_solution",
                    "sortition", "common_string", "registered_key", "hash", "encode", "prf", "fetch", "tickets"}));
}

}  // namespace touchstone
