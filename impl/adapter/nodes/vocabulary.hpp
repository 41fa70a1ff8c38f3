#pragma once

#include "impl/adapter/nodes/interface.hpp"

// The events, actions and questions of docs/adapters.md. Whatever reads JSON here throws InputError.

namespace touchstone {

// The kinds of record that one protocol's nodes exchange.
struct Vocabulary {
  explicit Vocabulary(const Protocol& of);

  const Protocol& protocol;
  const NodeInterface& interface;
  std::vector<Message> messages;
  std::vector<Message> inputs;
  std::vector<Message> required_outputs;
  std::vector<Message> outputs;
  std::vector<Message> encodable;
};

template <class Kinds>
bool has_kind(const Kinds& kinds, const Message& message) {
  return std::ranges::find(kinds, message.kind(), &Message::kind) != kinds.end();
}

Json event_json(const Event& event);
Json puzzle_json(const Puzzle& puzzle);
Puzzle puzzle_from(const Json& written);
KeySlot slot_from(const Json& written);

void perform_action(const Json& action, const Vocabulary& words, const Instance& instance, Context& context);
Json answer_question(const Json& question, const Vocabulary& words, Context& context);

// A JSON Schema whose $defs describe every line, event, action and record of the protocol's nodes.
Json node_schema(const Vocabulary& words);

}  // namespace touchstone
